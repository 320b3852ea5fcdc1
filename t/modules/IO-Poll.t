use strict;
use warnings;
use Test::More;
use IO::Poll;

pipe my $reader, my $writer or die;
my $poll = IO::Poll->new;
$poll->mask($reader => POLLIN);
is $poll->poll(0), 0, 'nothing yet';
syswrite $writer, 'x';
is $poll->poll(1),         1,      'then one handle';
is $poll->events($reader), POLLIN, 'with input';
is_deeply [ $poll->handles(POLLIN) ], [$reader], 'handles picks by event';
$poll->remove($reader);
ok !$poll->handles, 'remove';

done_testing;
