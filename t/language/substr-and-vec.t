use strict;
use warnings;
use Test::More;

my $text = "a\x{1F42A}cdef";
is substr($text, 1, 2),  "\x{1F42A}c", 'positions count characters';
is substr($text, -2),    'ef',         'from the end';
is substr($text, 2, -1), 'cde',        'leaving some off';
is substr($text, 0, 2, 'AB'), "a\x{1F42A}", 'replacing gives the old part';

for (substr $text, 1, 2) { $_ = 'xyz'; $_ = '-' }
is $text, 'A-def', 'an lvalue follows what was assigned to it';
ok !eval { substr($text, 9, 1) = ''; 1 }, 'assigning outside dies';

subtest 'a long string that keeps changing' => sub {
    my ($buffer, $tails) = ('', '');
    for my $i (1 .. 3000) {
        $buffer .= chr 97 + $i % 26;
        $tails  .= substr $buffer, -1;
    }
    is $buffer, $tails, 'reads see each append';
    substr $buffer, 2000, 3, 'NEEDLE';
    is index($buffer, 'NEEDLE'),        2000, 'index';
    is rindex($buffer, 'NEEDLE'),       2000, 'rindex';
    is rindex($buffer, 'NEEDLE', 1999), -1,   'rindex stops at its position';
    my $copy = $buffer;
    substr($buffer, 1, 1) = "\x{263a}";
    is length $buffer,     3003, 'it can still take a wide character';
    is substr($copy, 1, 1), 'c', 'and copies are apart';
};

subtest 'a long string used as a queue and as a stack' => sub {
    my ($queue, $sum) = ('-' x 2000, 0);
    for my $i (1 .. 50) {
        $queue .= pack('n', $i) . "x\n";
        chomp $queue;
        chop $queue;
        $sum += unpack('n', $queue) + ord($queue) + vec($queue, 1, 8) + rindex $queue, chr $i;
        substr $queue, 0, 2, '';
    }
    is $queue, '-' x 1900 . pack('n*', 1 .. 50), 'each end was kept up';
    is $sum, 50 * (0x2d2d + 2 * 45 + 2001), 'and each read saw it';
    substr($queue, $_, 1) = 'E' for 0, -1;
    is substr($queue, 0, 2) . substr($queue, -1), 'E-E', 'its ends can be replaced';
};

my $bits;
vec($bits, $_, 1) = 1 for 0, 9, 999;
is length $bits,                            125,       'vec extends the string';
is join('', map vec($bits, $_, 1), 8 .. 10), '010',    'single bits';
vec($bits, 1, 16) = 0x4142;
is substr($bits, 2, 2), 'AB', 'wide fields are big-endian';
is vec('abc', 1, 16),   0x6300, 'a field that is cut short is filled with zeros';

done_testing;
