use strict;
use warnings;
use Test::More;
use IO::Select;

pipe my $reader, my $writer or die;
my $select = IO::Select->new($reader, [ $writer, 'label' ]);
is $select->count, 2, 'two members';
is_deeply [ $select->can_read(0) ], [], 'nothing to read';
is +($select->can_write(1))[0][1], 'label', 'a member comes back as it was added';
syswrite $writer, 'x';
is_deeply [ IO::Select->select($select, undef, undef, 1) ], [ [$reader], [], [] ], 'select';
close $reader;
is $select->remove($reader), 1, 'a closed handle can be removed';

done_testing;
