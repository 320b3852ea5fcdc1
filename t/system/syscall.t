use strict;
use warnings;
use Test::More;

require 'syscall.ph';
is syscall(SYS_getpid()), $$, 'getpid';
pipe my $reader, my $writer or die;
my ($text, $buffer) = ('abc', '.....');
is syscall(SYS_write(), fileno $writer, $text, 3), 3, 'write';
syscall SYS_read(), fileno $reader, $buffer, 4;
is $buffer, 'abc..', 'read fills a buffer in place';
ok syscall(99_999) == -1 && $!{ENOSYS}, 'an unknown call fails';

done_testing;
