use strict;
use warnings;
use Test::More;

# Each line of the table is a program, and then the start of the error that it gives.
chomp(my @rows = <DATA>);
close DATA;
for my $row (@rows) {
    my ($program, $expected) = split /\s+==>\s+/, $row;
    no warnings;
    local $SIG{__WARN__} = sub { };
    eval "#line 1 t\nreturn; $program";
    is substr($@, 0, length $expected), $expected, $program;
}

sub errors_of {
    local $SIG{__WARN__} = sub { };
    eval "#line 1 t\nreturn; $_[0]";
    return join '; ', $@ =~ /^(.*? line \d+)/mg;
}
is errors_of("my \$x = = 1;\nmy \$y = 1 2;\n\$z;"),
    'syntax error at t line 1; syntax error at t line 2; '
    . 'Global symbol "$z" requires explicit package name (did you forget to declare "my $z"?) at t line 3',
    'the parse goes on after a syntax error';
is errors_of("first 1;\nsecond 2;\n"), 'syntax error at t line 1', 'but keeps quiet about one that follows at once';
is errors_of("\$z;\n'open"), q{Can't find string terminator "'" anywhere before EOF at t line 2},
    'an error that ends an eval loses the queued ones';
is errors_of('BEGIN { my $x = word }'), 'Bareword "word" not allowed while "strict subs" in use at t line 1',
    'a BEGIN block with a bareword is skipped';
is errors_of("exit\n__END__\n"), '', '__END__ is no operand';

done_testing;

__DATA__
1 +;                        ==> syntax error at t line 1, at EOF
if (1) print 2;             ==> syntax error at t line 1, near ") print"
1 == 2 <=> 3;               ==> syntax error at t line 1, near "2 <=>"
{ 1;                        ==> Missing right curly or square bracket at t line 1, at end of line
1; }                        ==> Unmatched right curly bracket at t line 1, at end of line
"abc                        ==> Can't find string terminator '"' anywhere before EOF at t line 1.
<<END;                      ==> Can't find string terminator "END" anywhere before EOF at t line 1.
/abc                        ==> Search pattern not terminated at t line 1.
1 =~ /a/z;                  ==> Unknown regexp modifier "/z" at t line 1
"\x{41";                    ==> Missing right brace on \x{} at t line 1, within string
"\N{NO SUCH NAME}";         ==> Unknown charname 'NO SUCH NAME' at t line 1, within string
09;                         ==> Illegal octal digit '9' at t line 1, at end of line
$nowhere;                   ==> Global symbol "$nowhere" requires explicit package name
my $x = word;               ==> Bareword "word" not allowed while "strict subs" in use at t line 1.
1 = 2;                      ==> Can't modify constant item in scalar assignment at t line 1, at EOF
my @a; @a++;                ==> Can't modify private array in postincrement (++) at t line 1
my $x; local $x;            ==> Can't localize lexical variable $x at t line 1.
my $a::b;                   ==> "my" variable $a::b can't be in a package at t line 1, near "my $a::b"
my $_;                      ==> Can't use global $_ in "my" at t line 1, near "my $_"
substr(1);                  ==> Not enough arguments for substr at t line 1, near "1)"
push my %h, 1;              ==> Type of arg 1 to push must be array (not private hash) at t line 1
sub two ($$) {} two(1);     ==> Not enough arguments for main::two at t line 1, near "1)"
delete $_;                  ==> delete argument is not a HASH or ARRAY element or slice at t line 1.
print STDOUT, 1;            ==> No comma allowed after filehandle at t line 1.
for my x $i (1) {}          ==> No such class x at t line 1
use v5.36; sub ($a=1, $b){} ==> Mandatory parameter follows optional parameter at t line 1
package Foo 1.2.3;          ==> Invalid version format (dotted-decimal versions must begin with 'v')
CORE::nothing();            ==> CORE::nothing is not a keyword at t line 1.
0x.p0;                      ==> No digits found for hexadecimal literal at t line 1
