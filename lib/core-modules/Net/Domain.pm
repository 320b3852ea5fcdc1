# This machine's name and domain.
package Net::Domain;

use strict;
use warnings;
use Exporter 'import';
use Net::Config;
use Sys::Hostname ();

our $VERSION   = '3.14';
our @EXPORT_OK = qw(hostname hostdomain hostfqdn domainname);

my $domain;

sub hostname { Sys::Hostname::hostname() =~ s/\..*//sr }

sub _resolver_domain {
    open my $settings, '<', '/etc/resolv.conf' or return;
    local $/ = "\n";
    return (map {/\A\s*(?:domain|search)\s+(\S+)/} <$settings>)[-1];
}

sub _domain_from_names {
    my $name = Sys::Hostname::hostname();
    return $1 if $name =~ /\.(.+)/;
    my ($canonical, $aliases) = gethostbyname $name or return;
    return (map {/\A\Q$name\E\.(.+)/i} $canonical, split ' ', $aliases)[0];
}

sub hostdomain {
    $domain ||=
           $NetConfig{inet_domain}
        || _resolver_domain()
        || _domain_from_names()
        || $ENV{LOCALDOMAIN}
        || $ENV{DOMAIN};
    return $domain && $domain =~ s/\A\.+|\.+\z//gr;
}

sub domainname { join '.', hostname(), hostdomain() || () }
sub hostfqdn   { domainname() }

1;
