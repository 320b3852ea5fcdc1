package deprecate;

# Warns when a module that is leaving the core is loaded from the core's own library.

use strict;
use warnings ();

our $VERSION = '0.04';
our %Config;

if (!%Config) {
    require Config;
    *Config = \%Config::Config;
}

sub _is_from_core {
    my ($path, $file) = @_;
    for my $kind (qw(arch lib)) {
        my ($site, $core) = @Config{ "site${kind}exp", $kind eq 'lib' ? 'privlibexp' : 'archlibexp' };
        return 1 if $site ne $core && $path eq ($core =~ s{/*\z}{/$file}r);
    }
    return 0;
}

sub import {
    my ($package, $path) = caller;
    my $file = "$package.pm" =~ s{::}{/}gr;
    return if !_is_from_core($path, $file);

    for (my $level = 1; my @call = caller $level; $level++) {
        next if !$call[7] || $call[6] ne $file;
        warn "$package will be removed from the Perl core distribution in the next major release. "
          . "Please install it from CPAN. It is being used at $call[1], line $call[2].\n"
          if warnings::enabled_at_level('deprecated', $level);
        last;
    }
    return;
}

1;
