use warnings;
use Test::More;

# Each line of the table is a program, and then the first warning that compiling it gives.
while (my $row = <DATA>) {
    chomp $row;
    my ($program, $expected) = split /\s+==>\s*/, $row;
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, $_[0] =~ s/ at \(eval.*//sr };
    eval "return; $program; 1";
    is $@ || $warnings[0] // '', $expected, $program;
}
done_testing;

__DATA__
my $x; my $x                     ==> "my" variable $x masks earlier declaration in same scope
my $x; { my $x }                 ==>
our $y; our $y                   ==> "our" variable $y redeclared
sub f { my $x; sub g { $x } }    ==> Variable "$x" will not stay shared
"text"                           ==> Useless use of a constant ("text") in void context
$a + $b                          ==> Useless use of addition (+) in void context
0; 1                             ==>
if ($a = 1) { }                  ==> Found = in conditional, should be ==
$a = @b[0]                       ==> Scalar value @b[0] better written as $b[0]
$a = @b[$?]                      ==>
$a = $b & $a == 1                ==> Possible precedence problem on bitwise & operator
sub { return 1 or die }->()      ==> Possible precedence issue with control flow operator
my $x, $y = @_                   ==> Parentheses missing around "my" list
@a = qw(a, b)                    ==> Possible attempt to separate words with commas
$a = "me@nowhere"                ==> Possible unintended interpolation of @nowhere in string
$a = "\q"                        ==> Unrecognized escape \q passed through
$a = 1__0                        ==> Misplaced _ in number
$a =+ 1                          ==> Reversed += operator
print (1) * 2                    ==> print (...) interpreted as function
sub h { } sub h { }              ==> Subroutine h redefined
sub p (x) { }                    ==> Illegal character in prototype for main::p : x
$a = length @b                   ==> length() used on @b (did you mean "scalar(@b)"?)
sub i { j(1) } sub j ($) { }     ==>
k(1); sub k ($) { }              ==> main::k() called too early to check prototype
our $z; sub l { our $z }         ==>
use v5.36; sub ($x) { shift }    ==> Implicit use of @_ in shift with signatured subroutine is experimental
$a = %b{1, 2}                    ==> %b{...} in scalar context better written as $b{...}
each %{ +{} }                    ==> each on anonymous hash will always start from the beginning
sub { die if return or 1 }->()   ==> Possible precedence issue with control flow operator
sub m1; sub m1 ($);              ==> Prototype mismatch: sub m1: none vs ($)
sub n ($) { } n -1               ==>
$a = 0x1.00000000000000p0        ==> Hexadecimal float: mantissa overflow
