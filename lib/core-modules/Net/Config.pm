# Default hosts and settings of the Net:: clients: Net/libnet.cfg in @INC, then ~/.libnetrc.
package Net::Config;

use strict;
use warnings;
use Exporter ();
use Socket   ();

our $VERSION = '3.14';
our @ISA     = qw(Net::LocalCfg Exporter);
our @EXPORT  = ('%NetConfig');

@Net::LocalCfg::ISA = () unless eval { local $SIG{__DIE__}; require Net::LocalCfg };

our %NetConfig = (
    (map { ("${_}_hosts" => []) } qw(nntp snpp pop3 smtp ph daytime time)),
    inet_domain     => undef,
    ftp_firewall    => undef,
    ftp_ext_passive => 1,
    ftp_int_passive => 1,
    test_hosts      => 1,
    test_exist      => 1,
);

sub _settings_in {
    my ($file) = @_;
    my $settings = eval { local $SIG{__DIE__}; do $file };
    return ref $settings eq 'HASH' ? %$settings : ();
}

%NetConfig = (%NetConfig, _settings_in('Net/libnet.cfg'));

# The user's file is code, which a set-uid program must not run.
if ($< == $> && (my $home = (getpwuid $>)[7] || $ENV{HOME})) {
    %NetConfig = (%NetConfig, _settings_in("$home/.libnetrc"));
}
for my $hosts (@NetConfig{ grep { /_hosts\z/ && $_ ne 'test_hosts' } keys %NetConfig }) {
    $hosts = [$hosts] if defined $hosts && !ref $hosts;
}

sub _is_in_network {
    my ($address, $network) = @_;
    my ($base,    $bits)    = $network =~ m{\A([\d.]+)/(\d+)\z} or return 0;
    return unpack("B$bits", $address) eq unpack("B$bits", Socket::inet_aton($base) // return 0);
}

sub requires_firewall {
    my (undef, $host) = @_;
    return 0 unless defined $NetConfig{ftp_firewall};
    my $address  = Socket::inet_aton($host) or return -1;
    my $networks = $NetConfig{local_netmask} // return 0;
    return (grep { _is_in_network($address, $_) } ref $networks ? @$networks : $networks) ? 0 : 1;
}

*is_external = \&requires_firewall;

1;
