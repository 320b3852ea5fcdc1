# Part of CGI: what "use CGI LIST" imports and switches on, and the names of the HTML functions.
package CGI;

use strict;
use warnings;

our ($ANY_TAG, %IS_TAG);
our %EXPORT_TAGS = (
    ':html2' => [
        (map {"h$_"} 1 .. 6),
        qw(a address b base blockquote body br charset cite code comment dd dfn dl dt em end_html
            escapeHTML head hr html i img input kbd li Link menu meta nextid ol option p pre samp
            Select start_html strong title tt u ul var),
    ],
    ':html3' => [
        qw(applet Area basefont big caption div embed font frame frameset ilayer layer Map nobr
            Param script small span strike style Sub sup table td th TR Tr)
    ],
    ':html4' => [
        qw(abbr acronym bdo col colgroup del fieldset iframe ins label legend noframes noscript
            object optgroup Q tbody tfoot thead)
    ],
    ':netscape' => [qw(blink center fontsize)],
    ':form'     => [
        qw(autoEscape button checkbox checkbox_group defaults end_form end_multipart_form endform
            filefield hidden image_button isindex MULTIPART password_field popup_menu radio_group
            reset scrolling_list start_form start_multipart_form startform submit textarea textfield
            tmpFileName uploadInfo URL_ENCODED)
    ],
    ':cgi' => [
        qw(Accept append auth_type cgi_error content_type cookie Delete Delete_all Dump
            env_query_string header http import_names multi_param param param_fetch path_info
            path_translated put query_string raw_cookie redirect referer remote_addr remote_host
            remote_ident remote_user request_method request_uri restore_parameters save_parameters
            script_name self_url server_name server_port server_protocol server_software upload url
            url_param user_agent user_name virtual_host virtual_port)
    ],
    ':ssl'      => ['https'],
    ':cgi-lib'  => [qw(HtmlBot HtmlTop PrintHeader ReadParse SplitParam Vars)],
    ':push'     => [ map {"multipart_$_"} qw(init start end final) ],
    ':html'     => [qw(:html2 :html3 :html4 :netscape)],
    ':standard' => [qw(:html2 :html3 :html4 :form :cgi :ssl)],
    ':all'      => [qw(:standard :netscape :push)],
);

# Each pragma gives a setting a value. Those with nothing to set tuned the autoloader of old
# versions, or asked for private temporary files, which are all that there is here.
my %PRAGMAS = (
    any                => [ ANY_TAG              => 1 ],
    nph                => [ NPH                  => 1 ],
    nosticky           => [ NOSTICKY             => 1 ],
    tabindex           => [ TABINDEX             => 1 ],
    unique_headers     => [ HEADERS_ONCE         => 1 ],
    no_undef_params    => [ NO_UNDEF_PARAMS      => 1 ],
    utf8               => [ PARAM_UTF8           => 1 ],
    putdata_upload     => [ PUTDATA_UPLOAD       => 1 ],
    postdata_upload    => [ PUTDATA_UPLOAD       => 1 ],
    patchdata_upload   => [ PUTDATA_UPLOAD       => 1 ],
    close_upload_files => [ CLOSE_UPLOAD_FILES   => 1 ],
    debug              => [ DEBUG                => 2 ],
    no_debug           => [ DEBUG                => 0 ],
    xhtml              => [ XHTML                => 1 ],
    no_xhtml           => [ XHTML                => 0 ],
    newstyle_urls      => [ USE_PARAM_SEMICOLONS => 1 ],
    oldstyle_urls      => [ USE_PARAM_SEMICOLONS => 0 ],
    map { $_ => [] } qw(compile autoload private_tempfiles),
);

sub _expand_names {
    return map {
              $EXPORT_TAGS{$_}           ? _expand_names(@{ $EXPORT_TAGS{$_} })
            : /^(\*|start_|end_)(\w+)\z/ ? ("start_$2", "end_$2", $1 eq '*' ? "$2" : ())
            : s/^[:&]//r
    } @_;
}

sub _import {
    my ($class, $package, @requests) = @_;
    my @names;
    no strict 'refs';
    for my $request (@requests) {
        my $pragma = $request =~ /^[-:](\w+)\z/ && $PRAGMAS{$1};
        if    (!$pragma) { push @names, _expand_names($request) }
        elsif (@$pragma) { ${ $pragma->[0] } = $pragma->[1] }
    }

    # Importing an unknown name makes it an HTML element. The functions are defined when called.
    for my $name (grep {/^\w+\z/} @names) {
        $IS_TAG{ $name =~ s/^(?:start|end)_//r } = 1;
        *{"${package}::$name"} = $class ne __PACKAGE__ && UNIVERSAL::can($class, $name) || \&$name;
    }
    return;
}

sub _known_tag {
    my ($name) = @_;
    return $ANY_TAG || $IS_TAG{$name} || scalar grep { lc eq lc $name } _expand_names(':html');
}

sub compile {
    my (undef, @names) = @_;
    _load($_) for _expand_names(@names ? @names : ':all');
    return 1;
}

1;
