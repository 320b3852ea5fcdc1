# A module that perl's library loads along the way can be called without being asked for.
use strict;
use warnings;
use Test::More;

sub output_of {
    open my $perl, '-|', $^X, '-e', shift or die "cannot start perl: $!";
    return scalar <$perl>;
}

is output_of('use Pod::Usage; print File::Spec->catfile("a", "b")'), 'a/b', 'a method';
is output_of('use File::Find; print List::Util::sum(1, 2) for 1, 2'), 33, 'a function';
is output_of('use POSIX; @My::ISA = "Tie::StdHash"; tie my %h, "My"; $h{a} = 1; print %h'), 'a1',
    'a parent class';
like output_of('eval { File::Spec->curdir }; print $@'), qr/perhaps you forgot/,
    'not without the module that brings it';
like output_of('use File::Find; eval { List::Util::absent() }; print $@'), qr/^Undefined subroutine/,
    'nor what it does not have';
like output_of(q[use Safe; Safe->new->reval('$INC{"Tie/File.pm"} = 1; POSIX::floor(2)'); print $@]),
    qr/^Undefined subroutine/, 'nor inside a compartment';

done_testing;
