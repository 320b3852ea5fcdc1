use strict;
use warnings;
use Config;
use Test::More;
use Thread::Queue;
use Thread::Semaphore;
use threads::shared;

SKIP: {
    skip 'this perl has threads', 1 if $Config{useithreads};
    eval { require threads };
    like $@, qr/^This Perl not built to support threads$/m, 'there are no threads';
}

my $data = [1];
is shared_clone($data), $data, 'nothing is cloned';
is share(@$data),       $data, 'share gives a reference';
is is_shared($data),    undef, 'and nothing is shared';

my $queue = Thread::Queue->new(1, 2);
$queue->enqueue(3, 4);
$queue->insert(-1, 'x');
is join(' ', $queue->pending, $queue->peek(-2), $queue->dequeue(2)), '5 x 1 2', 'a queue';
is join(' ', $queue->extract(-5, 4)), '3 x', 'extracting from before its head';
$queue->end;
is_deeply [ $queue->dequeue(3), scalar $queue->pending ], [ 4, undef ], 'an ended queue';
eval { $queue->enqueue(1) };
like $@, qr/^'enqueue' method called on queue that has been 'end'ed at \Q$0/, 'takes no more';
eval { $queue->dequeue_nb(0) };
like $@, qr/^Invalid 'count' argument \(0\) to 'dequeue_nb' method/, 'a bad count';

my $semaphore = Thread::Semaphore->new(2);
$semaphore->down;
ok !$semaphore->down_nb(2), 'a semaphore does not go below zero';
$semaphore->down_force(3);
$semaphore->up;
is $$semaphore, -1, 'unless forced';

done_testing;
