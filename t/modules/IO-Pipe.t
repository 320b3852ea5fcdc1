use strict;
use warnings;
use Test::More;
use IO::Pipe;

my $pipe = IO::Pipe->new->reader('echo', 'a $word');
is $pipe->getline, "a \$word\n", 'reading from a command';
ok $pipe->close, 'close';

$pipe = IO::Pipe->new;
if (!(fork // die)) {
    $pipe->writer;
    $pipe->print('through');
    exit;
}
$pipe->reader;
is $pipe->getline, 'through', 'each process takes one end';
wait;

done_testing;
