use strict;
use warnings;
use Test::More;

is 2**3**2, 512, 'exponentiation groups to the right';
is -2**2, -4, 'and binds tighter than a sign';
is 1 + 2 . 3, 33, 'sums and joins group to the left';
is + (not 1 || 1), '', 'not takes in the whole expression';
is not(1) || 2, 2, 'unless it has parentheses';
ok 1 < 2 <= 2 != 0, 'comparisons chain';
is length 'abc' . 'd', 4, 'a named unary operator takes in a join';
is + (length 'abc' < 4), 1, 'but not a comparison';
is -bareword, '-bareword', 'a negated word is a string';
is_deeply [ y => 1, print => 2, -e => 3 ], [ 'y', 1, 'print', 2, '-e', 3 ], '=> quotes keywords';
is sub { shift // 'none' }->(), 'none', '// after shift is an operator';

is ref eval '{ a => 1 }', 'HASH', 'a word and => open a hash';
is ref eval '{ "a", 1 }', 'HASH', 'as do a string and a comma';
is eval '{; "a" . "b" }', 'ab', 'a semicolon opens a block';
is_deeply [ map { $_ => 1 } 'a' ], [ a => 1 ], 'map takes a block';
is_deeply [ map +{ name => $_ }, 'a' ], [ { name => 'a' } ], 'or a hash';
is_deeply [ map { { $_ => 1 } } 'a' ], [ { a => 1 } ], 'a brace first in its block opens a hash';
is scalar(keys %{ { %ENV, %ENV } }), scalar(keys %ENV), 'as in a dereferencing block';

sub NEVER () { 0 }
if (NEVER) { Unknown::NAME }
is NEVER ? Unknown::NAME : 1, 1, 'strict overlooks barewords in a branch that cannot run';

sub descending { reverse sort @_ }
is join('', sort(descending(1, 2))), 12, 'sort(NAME(LIST)) sorts what NAME gives';
ok pipe(my ($reader, $writer)), 'a lone list gives a built-in its operands';
ok open(my $copy, '>&', STDOUT), 'open takes a bareword to duplicate';
for (my $passes = 0, pass 'a modifier in a three-part loop' if 1; 0;) { }

sub one ()        { 1 }
sub unary ($)     { "<@_>" }
sub topical (_)   { $_[0] }
sub apply (&@)    { my $code = shift; map { $code->() } @_ }
sub refs (\@\[$%]) { join ' ', map ref, @_ }
my (@three, %empty) = (7, 8, 9);
is one + 1, 2, 'an empty prototype takes nothing';
is_deeply [ unary @three, 'next' ], [ '<3>', 'next' ], '$ takes one scalar';
is topical, $_, '_ supplies $_' for 'it';
is_deeply [ apply { $_ * 2 } 1, 2 ], [ 2, 4 ], '& takes a block';
is refs(@three, %empty), 'ARRAY HASH', 'a backslash takes a reference';
is &unary(@three), '<7 8 9>', '& turns the prototype off';

package Animal {
    sub new { bless [ @_[ 1 .. $#_ ] ], $_[0] }
}
is_deeply new Animal(1, 2), [ 1, 2 ], 'an indirect method call';
is +Animal::->new(3)->[0], 3, 'a class name that ends in ::';

my $outer = 'outer';
{
    my $outer = "in $outer";
    is $outer, 'in outer', 'a name is in sight only after its statement';
}
{
    my sub length { 'mine' }
    is length('abc'), 'mine', 'a lexical sub hides a built-in';
}
{
    package Overriding;
    use subs 'hex';
    sub hex { 'overridden' }
    ::is hex('f') . CORE::hex('f'), 'overridden15', 'an imported sub overrides a built-in';
}
BEGIN { *upper = \&CORE::uc }
is upper('a') . &CORE::lc('B'), 'Ab', 'built-ins as subs';
is prototype('CORE::splice'), '\@;$$@', 'the prototype of a built-in';

is eval qq{\n# line 70 "elsewhere"\n__FILE__ . __LINE__}, 'elsewhere70', 'a line directive';
is eval "1;\n=pod\n\nnot code\n\n=cut\n2", 2, 'POD between statements';
is eval "3;\n__END__\nnot code", 3, '__END__';

sub caller_line { (caller)[2] }
my $first = __LINE__ + 1;
is caller_line(1,
    2), $first, 'a statement is on its first line';
my $noted;
sub note_line { $noted = (caller)[2] }
if ($noted) { }
note_line(
    1);
is $noted, __LINE__ - 1, 'but on that of its second term after a block that could have gone on';

{
    use utf8;
    my $größe = 'é';
    is length $größe, 1, 'Unicode names and strings';
}
is length 'é', 2, 'and bytes again after the block';

sub Crate::pack_up { join '+', @_ }
my @crated = qw(Crate nails);
is + (pack_up {@crated} 'glue'), 'Crate+nails+glue', "an indirect object's block gives a list";
is + (pack_up {} @crated), 'Crate+nails', 'which may be empty';
ok !eval { pack_up {}; 1 }, 'but something has to be the invocant';
{
    our sub pack_up { 'function' }
    is + (pack_up Crate), 'Crate', 'our sub does not hide an indirect call';
}

package Versioned 1.20 { }
is ref($Versioned::VERSION) . " $Versioned::VERSION", 'version 1.20', 'the version of a package is an object';
my $locked = 1;
is \lock $locked, \$locked, 'lock gives its variable';
is eval "<<'';\nlast line\n", "last line\n", 'the end of an eval ends a here-document with an empty terminator';

is join('|', 'a' CORE::eq 'a', 'b' CORE::x 2, (0 CORE::or 1 CORE::cmp 2)), '1|bb|-1', 'CORE:: before an infix word';

my @flagged = map { '-'
    , $_ } 1, 2;
is "@flagged", '- 1 - 2', 'a comma on the next line does not make a hash of a block';

my (undef(), $after_undef) = (1, 2);
is $after_undef, 2, 'undef may have brackets in a declaration';

done_testing;
