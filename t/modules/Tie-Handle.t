use strict;
use warnings;
use Test::More;
use Tie::Handle;

package Buffer {
    our @ISA = 'Tie::Handle';
    sub TIEHANDLE { bless \(my $text = '') }
    sub WRITE     { ${ $_[0] } .= $_[1]; 1 }
    sub READ      { length($_[1] = substr ${ $_[0] }, 0, $_[2], '') }
}

my $buffer = tie *BUFFER, 'Buffer';
{ local ($,, $\) = ('-', '!'); print BUFFER 'a', 'b' }
printf BUFFER '%03d', 7;
is $$buffer,    'a-b!007', 'print and printf go through WRITE';
is getc BUFFER, 'a',       'getc goes through READ';
eval { readline BUFFER };
like $@, qr/^Buffer doesn't define a READLINE method/, 'no READLINE';

tie *REAL, 'Tie::StdHandle', '+>', \my $file;
print REAL "one\ntwo\n";
seek REAL, 0, 0;
is scalar <REAL>, "one\n", 'Tie::StdHandle reads back';
is tell REAL,     4,       'and tells';
ok close REAL, 'and closes';

done_testing;
