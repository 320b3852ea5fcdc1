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

my @pairs = (fileno $reader, POLLIN | POLLOUT, fileno $writer, POLLIN);
is IO::Poll::_poll(100, @pairs), 1, 'event loops poll descriptors';
is "@pairs[1, 3]", POLLIN . ' 0', 'and get the events in place of the masks';

done_testing;
