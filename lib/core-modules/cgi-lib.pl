# The interface of cgi-lib.pl 2.18, which most CGI scripts of the 1990s require.
use strict;
use warnings;

# Sites edited this library freely, so a copy of theirs further along @INC is used instead.
if (
    my ($own) =
    grep { -f && (stat _)[1] != (stat __FILE__)[1] } map {"$_/cgi-lib.pl"} grep { !ref } @INC
    )
{
    return require($own =~ s{^(?!\.?/)}{./}r);
}

# A required file starts in the package that requires it, which is where the functions belong.
my $user = __PACKAGE__;

package cgi_lib;

our $version = '2.18';
our ($maxdata, $writefiles, $filepre, $headerout) = (131_072, 0, 'cgi-lib', 0);

my $stored_files = 0;

sub _escape { CGI::escapeHTML(shift) }

# Fills %in and @in, or the variables that the globs or references name. The three hashes after the
# first get each upload's name on the client, its type, and its name on the server.
sub ReadParse {
    require CGI;
    no strict 'refs';
    my ($values, $client_names, $types, $server_names) = map { $_ ? \%$_ : {} } $_[0]
        // *{"${user}::in"},
        @_[ 1 .. 3 ];
    my $length = $ENV{CONTENT_LENGTH} || 0;
    CgiDie("cgi-lib.pl: Request to receive too much data: $length bytes\n") if $length > $maxdata;

    my $query = CGI->new;
    CgiDie('cgi-lib.pl: ' . $query->cgi_error . "\n") if $query->cgi_error;
    my @pairs;
    for my $name ($query->param) {
        for my $value ($query->multi_param($name)) {
            if (ref $value) {
                _append($client_names, $name, "$value");
                _append($types,        $name, $query->uploadInfo($value)->{'Content-Type'} // '');
                $value =
                    $writefiles ? _keep_upload($value) : do { local $/; readline($value) // '' };
                _append($server_names, $name, $value) if $writefiles;
            }
            _append($values, $name, $value);
            push @pairs, CGI::escape($name) . '=' . CGI::escape($value);
        }
    }
    my $glob = $_[0] // *{"${user}::in"};
    (${*$glob}, @{*$glob}) = (join('&', @pairs), @pairs) if ref \$glob eq 'GLOB';
    return scalar @pairs;
}

sub _append {
    my ($hash, $name, $value) = @_;
    $hash->{$name} = defined $hash->{$name} ? "$hash->{$name}\0$value" : $value;
    return;
}

sub _keep_upload {
    my ($upload) = @_;
    require Fcntl;
    require File::Copy;
    my $path = (-d $writefiles ? $writefiles : '/tmp') . "/$filepre.$$." . ++$stored_files;
    sysopen my $out, $path, Fcntl::O_WRONLY() | Fcntl::O_CREAT() | Fcntl::O_EXCL(), 0600
        or CgiDie("Couldn't open $path\n");
    File::Copy::copy($upload->filename, $out) && close $out or CgiDie("Couldn't write $path\n");
    return $path;
}

sub PrintHeader {"Content-type: text/html\n\n"}
sub HtmlTop     {"<html>\n<head>\n<title>$_[0]</title>\n</head>\n<body>\n<h1>$_[0]</h1>\n"}
sub HtmlBot     {"</body>\n</html>\n"}
sub MethGet     { ($ENV{REQUEST_METHOD} // '') eq 'GET' }
sub MethPost    { ($ENV{REQUEST_METHOD} // '') eq 'POST' }

sub SplitParam {
    my @values = split /\0/, shift // '';
    return wantarray ? @values : $values[0];
}

sub MyBaseUrl {
    my ($host, $port, $script) = map { $_ // '' } @ENV{qw(SERVER_NAME SERVER_PORT SCRIPT_NAME)};
    return "http://$host" . ($port && $port != 80 ? ":$port" : '') . $script;
}

sub MyURL {&MyBaseUrl}

sub MyFullUrl {
    return
          MyBaseUrl()
        . ($ENV{PATH_INFO} // '')
        . (length $ENV{QUERY_STRING} ? "?$ENV{QUERY_STRING}" : '');
}

sub CgiError {
    my ($title, @paragraphs) =
        @_ ? @_ : 'Error: script ' . MyFullUrl() =~ s/</%3C/gr . " encountered fatal error\n";
    print PrintHeader(), "<html>\n<head>\n<title>$title</title>\n</head>\n<body>\n"
        if !$headerout++;
    print "<h1>$title</h1>\n", map {"<p>$_</p>\n"} @paragraphs;
    return;
}

sub CgiDie {
    CgiError(@_);
    die @_;
}

# Takes a hash, its glob, or nothing for %in.
sub PrintVariables {
    require CGI;
    no strict 'refs';
    my %values = @_ > 1 ? @_ : %{ $_[0] // *{"${user}::in"} };
    my $html   = "\n<dl compact>\n";
    for my $name (sort keys %values) {
        $html .=
            '<dt><b>' . _escape($name) . "</b>\n <dd>:<i>" . _escape($_)
            =~ s/\n/<br>\n/gr . "</i>:<br>\n"
            for split /\0/, $values{$name};
    }
    return "$html</dl>\n";
}

sub PrintEnv { PrintVariables(\%ENV) }

for my $name (qw(
    ReadParse PrintHeader HtmlTop HtmlBot MethGet MethPost SplitParam MyBaseUrl MyURL MyFullUrl
    CgiError CgiDie PrintVariables PrintEnv
))
{
    # A script's own function of the same name was compiled first, and stays.
    no strict 'refs';
    *{"${user}::$name"} = \&$name if !defined &{"${user}::$name"};
}

1;
