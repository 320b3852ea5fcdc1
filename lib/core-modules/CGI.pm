# Requests and responses for CGI scripts, as methods or as plain functions.
#
# A script is compiled for every request, so this file holds only what nearly all of them use:
# parameters, the header and HTML elements. The rest of the package is in CGI/Part/, and is loaded
# by the first call that needs it.
package CGI;

use strict;
use warnings;
use CGI::Util qw(escape unescape);

our $VERSION  = '4.55';
our $revision = $VERSION;
our $CRLF     = "\015\012";
our ($AUTOLOAD, $DefaultClass, $Q) = (undef, __PACKAGE__);

# Settings, which scripts assign to directly or through the pragmas of "use CGI".
our ($POST_MAX, $DISABLE_UPLOADS, $DEBUG, $XHTML, $USE_PARAM_SEMICOLONS) = (-1, 0, 1, 1, 1);
our ($NPH, $NOSTICKY, $TABINDEX, $HEADERS_ONCE, $NO_UNDEF_PARAMS, $PARAM_UTF8) = (0) x 6;
our ($APPEND_QUERY_STRING, $ALLOW_DELETE_CONTENT, $PUTDATA_UPLOAD, $CLOSE_UPLOAD_FILES) = (0) x 4;
our ($LIST_CONTEXT_WARN, $UNLINK_TMP_FILES, $ENCODE_ENTITIES) = (1, 1, q{&<>"'});
our ($ANY_TAG, $DEFAULT_DTD, %IS_TAG);

# The request's body can be read once, so later objects start from a copy of the first.
our $first_request;

my %PARTS = (
    Parameters => 'add_parameter append delete Delete delete_all Delete_all import_names keywords
        param_fetch query_string env_query_string url_param save save_parameters restore_parameters
        Vars ReadParse SplitParam all_parameters initialize_globals _reset_globals upload uploadInfo
        tmpFileName upload_hook _initialize_from',
    Request => 'Accept auth_type content_type cookie http https path_info path_translated protocol
        raw_cookie referer remote_addr remote_host remote_ident remote_user request_method url
        request_uri script_name self_url server_name server_port server_protocol server_software
        state user_agent user_name virtual_host virtual_port MethGet MethPost MyBaseUrl MyFullUrl',
    Response => 'redirect cache nph put print multipart_init multipart_start multipart_end
        multipart_final PrintHeader _optional_headers',
    Document =>
        'start_html end_html comment Dump as_string unescapeHTML default_dtd HtmlTop HtmlBot',
    Forms => 'start_form startform end_form endform start_multipart_form end_multipart_form
        textfield password_field filefield textarea hidden submit reset defaults button isindex
        image_button checkbox checkbox_group radio_group popup_menu scrolling_list optgroup
        autoEscape URL_ENCODED MULTIPART',
    Body    => '_read_body _command_line_query',
    Exports => '_import _known_tag compile',
);

# Declared now, so that they parse as functions and can be found as methods.
my %PART_OF = map {
    my $part = $_; map { $_ => $part } split ' ', $PARTS{$part}
} keys %PARTS;
() = \&$_ for keys %PART_OF;

sub import {
    my ($class, @names) = @_;
    $class->_import(scalar caller, @names) if @names;
}

# Defines the function $name if this package is meant to have it.
sub _load {
    my ($name) = @_;
    no strict 'refs';
    return \&$name if defined &$name;
    if (my $part = $PART_OF{$name}) {
        local ($@, $!);
        require "CGI/Part/$part.pm";
        return \&$name;
    }
    my ($half, $tag) = $name =~ /^(start_|end_)?(\w+)\z/ or return undef;
    return undef
        if $tag !~ /^(?:h[1-6]|[abip]|[bh]r|[ou]l|li|t[dh]|Tr|table)\z/ && !_known_tag($tag);
    *$name = sub { my $self = &_self; _element(lc $tag, $half // '', $self, @_) };
    return \&$name;
}

sub AUTOLOAD {
    my $name = $AUTOLOAD;
    my $code = _load($name =~ s/.*:://r);
    goto &$code if $code;
    require Carp;
    Carp::croak("Undefined subroutine $name");
}

sub can     { UNIVERSAL::can($_[0], $_[1]) || _load($_[1]) }
sub DESTROY { }
sub version {$VERSION}

# Called as &_self: takes the object off the caller's @_, or else gives the default object.
sub _self {
    return shift if ref $_[0] && UNIVERSAL::isa($_[0], __PACKAGE__);
    shift if defined $_[0] && !ref $_[0] && $_[0] eq __PACKAGE__;
    return $Q //= $DefaultClass->new;
}

sub self_or_default { my $self = &_self; wantarray ? ($self, @_) : $self }
sub self_or_CGI     {&self_or_default}

sub new {
    my ($class, @source) = @_;
    my $self = bless { param => {}, '.parameters' => [], '.charset' => 'ISO-8859-1', escape => 1 },
        ref $class || $class || $DefaultClass;
    $self->upload_hook(splice @source) if ref $source[0] eq 'CODE';
    $self->init(@source);
    return $self;
}

sub init {
    my ($self, $source) = @_;
    if (defined $source) {
        my $is_query = !ref $source && ref \$source ne 'GLOB' && $source !~ /^[\w:]+\z/;
        $is_query ? $self->_parse_query($source) : $self->_initialize_from($source);
    }
    elsif ($first_request) { return $self->_adopt($first_request) }
    else                   { $self->_read_request }

    my $values = $self->{param};
    $self->delete_all if $values->{'.defaults'};
    $self->{'.fieldnames'}{$_} = 1 for @{ $values->{'.cgifields'} // [] };
    $self->delete('.submit', '.cgifields')     if $values->{'.submit'} || $values->{'.cgifields'};
    ($first_request = bless {})->_adopt($self) if !defined $source;
    return;
}

sub _adopt {
    my ($self, $other) = @_;
    $self->{$_} = $other->{$_} for qw(.cgi_error .fieldnames .uploads);
    defined fileno $_ and seek $_, 0, 0 for @{ $self->{'.uploads'} // [] };
    $self->{'.parameters'} = [ @{ $other->{'.parameters'} } ];
    $self->{param} = { map { $_ => [ @{ $other->{param}{$_} } ] } keys %{ $other->{param} } };
    return;
}

sub _read_request {
    my ($self) = @_;
    my $method = $ENV{REQUEST_METHOD} // '';
    return $self->cgi_error('413 Request entity too large')
        if $POST_MAX > 0 && ($ENV{CONTENT_LENGTH} || 0) > $POST_MAX;
    return $self->_read_body($method)
        if $method =~ /^(?:POST|PUT|PATCH)\z/ || $method eq 'DELETE' && $ALLOW_DELETE_CONTENT;

    # Apache moves the query aside each time that it redirects a request internally.
    my ($query) = grep {length} map { $ENV{ 'REDIRECT_' x $_ . 'QUERY_STRING' } } 0 .. 5;
    return $self->_parse_query($query)                     if $method;
    return $self->_parse_query($self->_command_line_query) if $DEBUG;
}

# A query with no "=" in it is a list of keywords, from the days of <isindex>.
sub _parse_query {
    my ($self, $query) = @_;
    return                                                      if !length $query;
    return $self->_add(keywords => split ' ', unescape($query)) if $query !~ /[&=;]/;
    return $self->parse_params($query);
}

sub parse_params {
    my ($self, $query) = @_;
    for my $pair (split /[&;]/, $query) {
        my ($name, $value) = split /=/, $pair, 2;
        next if !defined $name || $NO_UNDEF_PARAMS && !defined $value;
        $self->_add(unescape($name), unescape($value // ''));
    }
    return;
}

sub _add {
    my ($self, $name, @values) = @_;
    push @{ $self->{'.parameters'} }, $name if !$self->{param}{$name};
    push @{ $self->{param}{$name} },  @values;
    return;
}

sub multi_param {
    local $LIST_CONTEXT_WARN = 0;
    return &param;
}

sub param {
    my $self = &_self;
    return @{ $self->{'.parameters'} } if !@_;
    my ($name, @values) = @_;
    if (@_ > 1) {
        if ($name =~ /^-/) {
            ($name, my $value) = CGI::Util::rearrange([ 'name', [qw(default value values)] ], @_);
            @values = $value // ();
        }
        @values = @{ $values[0] } if ref $values[0] eq 'ARRAY';
        if (@values || ref $_[-1] eq 'ARRAY') {
            $self->_add($name);
            $self->{param}{$name} = \@values;
        }
    }
    elsif (wantarray
        && $LIST_CONTEXT_WARN == 1
        && (my ($package, $file, $line) = caller)[0] ne 'CGI')
    {
        $LIST_CONTEXT_WARN++;
        warn "CGI::param called in list context from $file line $line,"
            . ' this can lead to vulnerabilities. '
            . 'See the warning in "Fetching the value or values of a single named parameter"';
    }
    @values = @{ defined $name && $self->{param}{$name} || return };
    if ($PARAM_UTF8 && $name !~ /^(?:PUT|POST|PATCH)DATA\z/) {
        ref or utf8::is_utf8($_) or utf8::decode($_) for grep {defined} @values;
    }
    return wantarray ? @values : $values[0];
}

sub _setting {
    my ($field, $self, $value) = @_;
    $self->{$field} = $value if defined $value;
    return $self->{$field};
}

sub cgi_error { my $self = &_self; _setting('.cgi_error', $self, @_) }
sub charset   { my $self = &_self; _setting('.charset',   $self, @_) }

sub header {
    my $self = &_self;
    return '' if $self->{'.header_printed'}++ && $HEADERS_ONCE;
    my $order = [
        [qw(type content_type content-type)], 'status',
        [qw(cookie cookies set-cookie)],      qw(target expires nph charset attachment p3p),
    ];
    my ($given, $other) = CGI::Util::sort_arguments($order, @_);
    my $type    = $given->{type} // 'text/html';
    my $charset = $self->charset($given->{charset});
    $type .= "; charset=$charset" if $type ne '' && $charset ne '' && $type !~ /\bcharset\b/;

    my $is_plain =
        !%$other && !$NPH && !$self->{cache} && !grep { !/^(?:type|charset)\z/ } keys %$given;
    my @lines = $is_plain ? () : $self->_optional_headers($given, $other);
    push @lines, "Content-Type: $type" if $type ne '';
    return join($CRLF, map { _unfolded($_) } @lines) . $CRLF . $CRLF;
}

# A line break in a value would let it add headers of its own.
sub _unfolded {
    my $line = shift =~ s/$CRLF([ \t])/$1/gr;
    return $line if $line !~ /[\015\012]/;
    $line = substr($line, 0, 72) . '...' if length $line > 72;
    die "Invalid header value contains a newline not followed by whitespace: $line";
}

my %ENTITIES = ('&' => '&amp;', '<' => '&lt;', '>' => '&gt;', '"' => '&quot;');

sub escapeHTML {
    &_self if @_ > 1 || ref $_[0];
    my ($text) = @_;
    return undef if !defined $text;
    my $unsafe = $ENCODE_ENTITIES // '^\n\r\t !#$%(-;=?-~';
    return $text =~ s{([$unsafe])}{$ENTITIES{$1} // '&#' . ord($1) . ';'}ger;
}

# $half is 'start_' or 'end_' for one of the two tags alone. A list of contents gives an element
# for each of them.
sub _element {
    my ($tag, $half, $self, @content) = @_;
    return "</$tag>" if $half eq 'end_';
    my $given = ref $content[0] eq 'HASH' ? shift @content : undef;
    my $open = join ' ', "<$tag", $given ? CGI::Util::make_attributes($given, $self->{escape}) : ();
    return "$open>" if $half;
    return $XHTML ? "$open />" : "$open>" if !@content;
    my @bodies = ref $content[0] eq 'ARRAY' ? @{ $content[0] } : join $", map { $_ // '' } @content;
    return join $", map { "$open>" . ($_ // '') . "</$tag>" } @bodies;
}

1;
