use strict;
use warnings;
use Test::More;

{
    my @asked;
    local @INC = sub { push @asked, $_[1]; \'"from the hook"' };
    is do '/no/such/file', 'from the hook', 'a hook is asked about an absolute name';
    my $request = [];
    do $request;
    is $asked[1], $request, 'and gets a reference as it is';
}

{
    BEGIN { $^H{doubler} = sub { 2 * shift } }
    our $doubled;
    eval 'BEGIN { $doubled = $^H{doubler}->(4) }';
    is $doubled, 8, 'a string eval sees the references in %^H';
}

BEGIN {
    my $value = 'fixed';
    no strict 'refs';
    *{'FIXED'} = sub () { $value };
}
my $inlined = sub { FIXED };
{
    no warnings;
    *FIXED = sub () { 'other' };
}
is $inlined->(), 'fixed', 'a closure over one variable is a constant';

sub Witness::DESTROY { ${ $_[0][0] } = $@ }
eval { my $witness = bless [ \our $seen ], 'Witness'; die "unwinding\n" };
is our $seen, "unwinding\n", 'a destructor sees the error that is on its way';

use feature 'defer';
no warnings 'experimental::defer';
my $leaves = sub { defer { return 1 } 2 };
ok !eval { $leaves->() }, 'return does not leave a defer block';
like $@, qr/^Can't "return" out of a "defer" block/, 'and says so when it is run';

is scalar <DATA>, "first\n", 'DATA starts on the line after its mark';

done_testing;

__DATA__
first
