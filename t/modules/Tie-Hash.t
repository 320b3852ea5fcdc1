use strict;
use warnings;
use Test::More;
use Tie::Hash;

for my $class (qw(Tie::StdHash Tie::ExtraHash)) {
    tie(my %hash, $class);
    %hash = (a => 1, b => 2, c => 3);
    is delete $hash{b}, 2, "$class: delete";
    is_deeply {%hash}, { a => 1, c => 3 }, "$class: iteration";
    is scalar(%hash), 2, "$class: size";
}
is_deeply tie(my %extra, 'Tie::ExtraHash', 'note'), [ {}, 'note' ], 'extra arguments are kept';

package Queue {
    our @ISA = 'Tie::Hash';
    sub TIEHASH  { bless { keys => [qw(x y)] } }
    sub FIRSTKEY { $_[0]{keys}[0] }
    sub NEXTKEY  { $_[1] eq 'x' ? 'y' : undef }
    sub DELETE   { $_[0]{deleted} .= $_[1] }
}
my $object = tie my %queue, 'Queue';
%queue = ();
is $object->{deleted}, 'xy', 'the default CLEAR deletes each key';
eval { exists $queue{x} };
like $@, qr/^Queue doesn't define an EXISTS method/, 'no EXISTS';

done_testing;
