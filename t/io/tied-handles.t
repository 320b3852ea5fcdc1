use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Scratch;
use Test::More;

package Recorder {
    our $AUTOLOAD;
    sub TIEHANDLE { bless [], shift }
    sub DESTROY   { }
    sub AUTOLOAD  { shift; join ' ', $AUTOLOAD =~ s/.*:://r, @_, $\ // () }
}

tie *FH, 'Recorder';
my $buffer = 'b';
is print(FH 1, 2),       'PRINT 1 2',    'print';
is CORE::say(FH 1),      "PRINT 1 \n",   'say sets $\\';
is printf(FH '%d', 1),   'PRINTF %d 1',  'printf';
is syswrite(FH, 'abc'),  'WRITE abc 3',  'syswrite';
is read(FH, $buffer, 2), 'READ b 2',     'read';
is scalar <FH>,          'READLINE',     'readline';
is open(FH, '<', 'f'),   'OPEN < f',     'open';
is_deeply [ eof FH, eof ], [ 'EOF 1', 'EOF 0' ], 'eof tells its forms apart';
is_deeply [ getc FH, tell FH, seek(FH, 1, 0), fileno FH, binmode(FH), close FH ],
    [ 'GETC', 'TELL', 'SEEK 1 0', 'FILENO', 'BINMODE', 'CLOSE' ], 'the rest';

done_testing;
