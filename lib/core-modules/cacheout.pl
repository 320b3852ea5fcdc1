# Perl 4 library: &cacheout($path) opens the handle named $path for writing, keeping no more than
# $cacheout::maxopen of them open. A file is truncated the first time only.
use strict;
use warnings;

$cacheout::maxopen ||= 16;

my (%written, @open);

sub cacheout {
    my ($path) = @_;
    no strict 'refs';
    my $handle = \*{ caller() . "::$path" };
    if (!defined fileno $handle) {
        close shift @open while @open >= $cacheout::maxopen;
        open $handle, $written{$path}++ ? '>>' : '>', $path or die "Can't create $path: $!\n";
    }
    @open = ((grep { $_ != $handle } @open), $handle);
    return 1;
}

1;
