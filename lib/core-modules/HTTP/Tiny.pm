# A small HTTP/1.1 client. Each request has a connection of its own. A failure that is not the
# server's answer comes back as a response with status 599.
package HTTP::Tiny;

use strict;
use warnings;
use Carp qw(croak);
use HTTP::Tiny::Handle;

our $VERSION = '0.080';

my @ATTRIBUTES = qw(agent cookie_jar default_headers http_proxy https_proxy keep_alive local_address
    max_redirect max_size no_proxy proxy SSL_options timeout verify_SSL);

{
    no strict 'refs';
    for my $name (@ATTRIBUTES) {
        *$name = sub { @_ > 1 ? $_[0]{$name} = $_[1] : $_[0]{$name} }
    }
    for my $name (qw(get head put post patch delete)) {
        *$name = sub {
            my ($self, $url, $options) = @_;
            croak "Usage: \$http->$name(URL, [HASHREF])\n"
                if @_ != 2 && !(@_ == 3 && ref $options eq 'HASH');
            return $self->request(uc $name, $url, $options // {});
        };
    }
}

sub new {
    my ($class, %given) = @_;
    my $self = bless { max_redirect => 5, timeout => 60, keep_alive => 1, verify_SSL => 0 }, $class;

    # In a CGI script HTTP_PROXY comes from the client.
    $self->{http_proxy} = $ENV{http_proxy} || !$ENV{REQUEST_METHOD} && $ENV{HTTP_PROXY} || undef;
    $self->{proxy}      = $ENV{all_proxy}  || $ENV{ALL_PROXY};
    $self->{no_proxy}   = $ENV{no_proxy};
    delete $self->{http_proxy} if exists $given{proxy};
    $self->{$_}       = $given{$_} for grep { exists $given{$_} } @ATTRIBUTES;
    $self->{no_proxy} = [ split /\s*,\s*/, $self->{no_proxy} // '' ] if !ref $self->{no_proxy};
    my $ours = $class =~ s/::/-/gr . '/' . ($class->VERSION // $VERSION);
    $self->{agent} = ($self->{agent} // $ours) =~ s/ \z/ $ours/r;
    return $self;
}

sub connected {return}
sub can_ssl   { wantarray ? (0, "IO::Socket::SSL 1.42 must be installed for https support\n") : 0 }

sub www_form_urlencode {
    my ($self, $data) = @_;
    croak "form data must be a hash or array reference\n"
        if ref $data ne 'HASH' && ref $data ne 'ARRAY';
    my @pairs = ref $data eq 'HASH' ? %$data : @$data;
    croak "form data reference must have an even number of terms\n" if @pairs % 2;
    my @terms;
    while (my ($name, $value) = splice @pairs, 0, 2) {
        push @terms, _escape($name) . '=' . _escape($_)
            for ref $value eq 'ARRAY' ? @$value : $value;
    }
    return join '&', ref $data eq 'HASH' ? sort @terms : @terms;
}

sub _escape {
    utf8::encode(my $bytes = shift // '');
    return $bytes =~ s/([^A-Za-z0-9._~ -])/sprintf '%%%02X', ord $1/ger =~ tr/ /+/r;
}

sub post_form {
    my ($self, $url, $data, $options) = @_;
    my %headers =
        (_lower_keys($options->{headers}), 'content-type' => 'application/x-www-form-urlencoded');
    return $self->request(
        POST => $url,
        { %$options, content => $self->www_form_urlencode($data), headers => \%headers }
    );
}

sub mirror {
    my ($self, $url, $path, $options) = @_;
    my %headers = _lower_keys($options->{headers});
    if (-e $path) {
        my ($weekday, $month, $day, $clock, $year) = split ' ', gmtime((stat _)[9]);
        $headers{'if-modified-since'} //= sprintf '%s, %02d %s %d %s GMT', $weekday, $day, $month,
            $year, $clock;
    }
    require File::Temp;
    my ($out, $partial) = File::Temp::tempfile("$path.XXXXXX");
    binmode $out;
    my $response = $self->request(
        GET => $url,
        { %$options, headers => \%headers, data_callback => sub { print {$out} $_[0] } }
    );
    close $out or croak "Error: Caught error closing temporary file $partial: $!\n";
    if ($response->{success}) {
        chmod 0666 & ~umask, $partial;
        rename $partial, $path or croak "Error replacing $path with $partial: $!\n";
        my $modified = _parse_date($response->{headers}{'last-modified'} // '');
        utime $modified, $modified, $path if $modified;
    }
    unlink $partial;
    $response->{success} ||= $response->{status} eq '304';
    return $response;
}

sub _parse_date {
    my ($day, $month, $year, @clock) = shift =~ /(\d+) (\w{3}) (\d{4}) (\d+):(\d+):(\d+) GMT/
        or return;
    require Time::Local;
    return eval {
        Time::Local::timegm(reverse(@clock), $day,
            index('JanFebMarAprMayJunJulAugSepOctNovDec', $month) / 3, $year);
    };
}

sub _lower_keys {
    map {
        my $hash = $_;
        map { lc() => $hash->{$_} }
            keys %$hash
    } grep {$_} @_;
}

sub request {
    my ($self, $method, $url, $options) = @_;
    croak "Usage: \$http->request(METHOD, URL, [HASHREF])\n"
        if @_ != 3 && !(@_ == 4 && ref $options eq 'HASH');
    my ($response, @redirects);
    while (1) {
        $response =
            eval { $self->_exchange($method, $url, $options // {}) } // _failure($url, "$@");
        my ($status, $location) = ($response->{status}, $response->{headers}{location});
        my $is_followed =
            $status == 303 || $status =~ /^30[1278]\z/ && $method =~ /^(?:GET|HEAD)\z/;
        last if !$is_followed || !$location || @redirects >= $self->{max_redirect};
        push @redirects, $response;
        ($method, $options) = (GET => { %{ $options // {} }, content => undef }) if $status == 303;
        $url = $location =~ m{^/} ? $url =~ s{^([^/]*//[^/?#]*).*}{$1$location}sr : $location;
    }
    $response->{redirects} = \@redirects if @redirects;
    return $response;
}

sub _failure {
    my ($url, $problem) = @_;
    my %headers = ('content-type' => 'text/plain', 'content-length' => length $problem);
    return {
        url     => $url,
        success => '',
        status  => 599,
        reason  => 'Internal Exception',
        content => $problem,
        headers => \%headers
    };
}

sub _split_url {
    my ($url) = @_;
    my ($scheme, $user, $host, $port, $path) =
        $url =~ m{^([^:/?#]+)://(?:([^/?#]*)@)?([^/?#]*?)(?::(\d*))?([/?][^#]*)?(?:#.*)?\z}s
        or die "Cannot parse URL: '$url'\n";
    die((can_ssl())[1])                      if lc $scheme eq 'https';
    die "Unsupported URL scheme '$scheme'\n" if lc $scheme ne 'http';
    return {
        host => lc $host || 'localhost',
        port => $port    || 80,
        path => ($path // '') =~ s{^(?!/)}{/}r,
        user => $user
    };
}

sub _basic_credentials {
    require MIME::Base64;
    return 'Basic ' . MIME::Base64::encode_base64(shift =~ s/%([0-9a-f]{2})/chr hex $1/gier, '');
}

sub _exchange {
    my ($self, $method, $url, $options) = @_;
    my $target = _split_url($url);
    my $proxy  = !grep({ $target->{host} =~ /\Q$_\E\z/ } @{ $self->{no_proxy} })
        && ($self->{http_proxy} || $self->{proxy});
    my $peer = $proxy ? _split_url($proxy) : $target;
    my $jar  = $self->{cookie_jar};

    my %headers = _lower_keys($self->{default_headers}, $options->{headers});
    die "The 'Host' header must not be provided as header option\n" if exists $headers{host};
    $headers{host}       = $target->{host} . ($target->{port} == 80 ? '' : ":$target->{port}");
    $headers{connection} = 'close';
    $headers{'user-agent'}          //= $self->{agent};
    $headers{authorization}         //= _basic_credentials($target->{user}) if $target->{user};
    $headers{'proxy-authorization'} //= _basic_credentials($peer->{user})
        if $proxy && $peer->{user};
    $headers{cookie} //= $jar->cookie_header($url) || undef if $jar;

    my $handle = HTTP::Tiny::Handle->connect($options->{peer} // $peer->{host},
        $peer->{port}, @$self{qw(timeout local_address)});
    $handle->write_request($method, ($proxy ? "http://$headers{host}" : '') . $target->{path},
        \%headers, $options->{content});
    my $response = $handle->read_head;
    @$response{qw(url success content)} = ($url, scalar $response->{status} =~ /^2/, '');
    $jar->add($url, $_)
        for $jar ? map { ref() ? @$_ : $_ // () } $response->{headers}{'set-cookie'} : ();
    return $response if $method eq 'HEAD' || $response->{status} =~ /^[23]04\z/;

    my $callback = $response->{success} && $options->{data_callback};
    $handle->read_body(
        $response->{headers},
        sub {
            return $callback->($_[0], $response) if $callback;
            $response->{content} .= $_[0];
            die "Size of response body exceeds the maximum allowed of $self->{max_size}\n"
                if $self->{max_size} && length $response->{content} > $self->{max_size};
        }
    );
    return $response;
}

1;
