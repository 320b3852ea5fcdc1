# Part of CGI: what the server says about the request, the script's own URL, and cookies.
package CGI;

use strict;
use warnings;

my %FROM_ENVIRONMENT = (
    remote_addr     => [ REMOTE_ADDR     => '127.0.0.1' ],
    server_name     => [ SERVER_NAME     => 'localhost' ],
    server_port     => [ SERVER_PORT     => 80 ],
    server_protocol => [ SERVER_PROTOCOL => 'HTTP/1.0' ],
    server_software => [ SERVER_SOFTWARE => 'cmdline' ],
    map { $_ => [uc] }
        qw(auth_type content_type path_translated remote_ident remote_user request_method
        request_uri),
);
for my $name (keys %FROM_ENVIRONMENT) {
    my ($variable, $default) = @{ $FROM_ENVIRONMENT{$name} };
    no strict 'refs';
    *$name = sub { defined $default ? $ENV{$variable} || $default : $ENV{$variable} };
}

sub referer     { scalar((&_self)->http('referer')) }
sub remote_host { $ENV{REMOTE_HOST} || $ENV{REMOTE_ADDR}  || 'localhost' }
sub user_name   { $ENV{HTTP_FROM}   || $ENV{REMOTE_IDENT} || $ENV{REMOTE_USER} }
sub MethGet     { ($ENV{REQUEST_METHOD} // '') eq 'GET' }
sub MethPost    { ($ENV{REQUEST_METHOD} // '') eq 'POST' }
sub MyBaseUrl   { url() }
sub MyFullUrl   { url(-path_info => 1, -query => 1) }

sub _variable {
    my ($prefix, $name) = @_;
    $name = uc $name =~ tr/-/_/r;
    return $ENV{ $name =~ /^$prefix(?:_|\z)/ ? $name : "${prefix}_$name" };
}

sub http {
    &_self;
    return defined $_[0] ? _variable(HTTP => $_[0]) : grep {/^HTTP(?:_|\z)/} sort keys %ENV;
}

sub https {
    &_self;
    return _variable(HTTPS => $_[0]) if defined $_[0];
    return wantarray ? grep {/^HTTPS(?:_|\z)/} sort keys %ENV : $ENV{HTTPS};
}

sub user_agent {
    &_self;
    my $agent = $ENV{HTTP_USER_AGENT};
    return defined $agent && defined $_[0] ? $agent =~ /$_[0]/i : $agent;
}

sub Accept {
    &_self;
    my ($wanted) = @_;
    my %quality = map { m{([^\s/]+/[^;\s]+)} ? ("$1" => /\bq=(\d+(?:\.\d+)?)/ ? "$1" : 1) : () }
        split /,/, $ENV{HTTP_ACCEPT} // '';
    return keys %quality if !$wanted;
    return $quality{$wanted} // $quality{ $wanted =~ s{/.*}{/*}sr } // $quality{'*/*'} // '';
}

sub protocol {
    return 'https' if uc($ENV{HTTPS} // '') eq 'ON' || server_port() == 443;
    return lc server_protocol() =~ s{/.*}{}sr;
}

# The last proxy in the list is the nearest one.
sub _host_header { ($ENV{HTTP_X_FORWARDED_HOST} || $ENV{HTTP_HOST} || '') =~ s/^.*,\s*//sr }

sub virtual_host { (_host_header() || server_name()) =~ s/:\d+\z//r }

sub virtual_port {
    my $host = _host_header() or return server_port();
    return $host =~ /:(\d+)\z/ ? $1 : protocol() eq 'https' ? 443 : 80;
}

# CGI::PSGI wraps this, to supply an environment of its own.
sub _name_and_path_from_env { map { $_ // '' } @ENV{qw(SCRIPT_NAME PATH_INFO)} }

sub script_name {
    my $self = &_self;
    $self->{'.script_name'} = shift if @_;
    return $self->{'.script_name'} // ($self->_name_and_path_from_env)[0];
}

sub path_info {
    my $self = &_self;
    $self->{'.path_info'} = $_[0] =~ s{^(?=[^/])}{/}r if defined $_[0];
    return $self->{'.path_info'} // ($self->_name_and_path_from_env)[1];
}

sub url {
    my $self  = &_self;
    my $order = [
        qw(relative absolute full), [qw(path path_info)],
        [qw(query query_string)],   qw(base rewrite)
    ];
    my ($relative, $absolute, $full, $with_path, $with_query, $base, $rewrite) =
        CGI::Util::rearrange($order, @_);
    return _origin() if $base;

    # What the client asked for is the better guide when the server has rewritten the request.
    my $url = $self->script_name;
    if (($rewrite // 1) && $ENV{REQUEST_URI}) {
        $url = unescape($ENV{REQUEST_URI} =~ s/\?.*//sr =~ s/\+/%2B/gr);
        $url =~ s/\Q$ENV{PATH_INFO}\E\z// if defined $ENV{PATH_INFO};
    }
    $url =~ s{.*/}{}s        if $relative && !$full;
    $url .= $self->path_info if $with_path;
    $url =~ s{([^a-zA-Z0-9_.%;&?/\\:+=~-])}{escape("$1")}ge;
    $url = _origin() . $url if $full || !$relative && !$absolute;
    my $query = $with_query ? $self->query_string : '';
    return length $query ? "$url?$query" : $url;
}

sub _origin {
    my ($protocol, $port) = (protocol(), virtual_port());
    my $is_usual = $port == ($protocol eq 'https' ? 443 : 80);
    my $host     = virtual_host() =~ s{([^\w.:\[\]-])}{escape("$1")}gaer;
    return "$protocol://$host" . ($is_usual ? '' : ":$port");
}

sub self_url { (&_self)->url(-path_info => 1, -query => 1, -full => 1, @_) }
sub state    {&self_url}

sub raw_cookie {
    &_self;
    return $ENV{HTTP_COOKIE} || $ENV{COOKIE} || '' if !defined $_[0];
    require CGI::Cookie;
    return CGI::Cookie->raw_fetch->{ $_[0] } // ();
}

# With a value, makes a cookie. Without one, reads a cookie of the request, or lists their names.
sub cookie {
    my $self = &_self;
    require CGI::Cookie;
    my $order = [
        'name', [qw(value values)],
        qw(path domain secure expires httponly max-age samesite priority)
    ];
    my ($given) = CGI::Util::sort_arguments($order, @_);
    my $name = $given->{name};
    return length $name ? CGI::Cookie->new($given) : undef if defined $given->{value};
    my $received = CGI::Cookie->fetch;
    return keys %$received if !length $name;
    return $received->{$name} ? $received->{$name}->value : ();
}

1;
