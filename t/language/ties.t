# What `tie` ties.
use strict;
use warnings;
use Symbol qw(gensym);
use Test::More;

sub Recorder::TIEHANDLE { bless [], shift }
sub Recorder::PRINT     { push @{ shift() }, @_ }

my $handle = gensym;
tie $$handle, 'Recorder';
print $handle 'text';
is_deeply tied(*$handle), ['text'], 'the scalar behind a glob reference ties its handle';
untie $$handle;
ok !tied *$handle, 'and unties it';

done_testing;
