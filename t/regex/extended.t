use strict;
use warnings;
use Test::More;

our ($REGMARK, $REGERROR);

sub found { return $_[0] =~ $_[1] ? $& : 'none' }

is found('x(a(b)c)y', qr/(\((?:[^()]++|(?1))*\))/), '(a(b)c)', 'recursion';
is found('1,2', qr/(?&n),(?&n)(?(DEFINE)(?<n>\d))/), '1,2', 'named subpatterns';
is found('<a> b>', qr/(<)?\w(?(1)>|!)/), '<a>', 'a condition on a group';
is found('ab', qr/(?(?=a)ab|c)/), 'ab', 'a condition that looks ahead';
is found('xfoo bar', qr/(?<=fo|xfoo )\w+/), 'o', 'a lookbehind of varying length';
is found('aaa', qr/a++a/), 'none', 'a possessive quantifier';
is found('aaab', qr/a{,2}b/), 'aab', 'a quantifier with no minimum';
is found('abc', qr/${\ join '|', 'd' .. 'z', qw(abd a abc ab)}/i), 'a', 'many words keep their order';
is found('be', qr/(?[ [a-z] - [b-d] ])/), 'e', 'set operations';

is found('aaab', qr/a+(*COMMIT)c|b/), 'none', '(*COMMIT)';
is found('"a" a!', qr/"\w"(*SKIP)(*FAIL)|a./), 'a!', '(*SKIP)';
is found('ac', qr/a(*PRUNE)b|ac/), 'none', '(*PRUNE)';
is found('ac', qr/\w(*THEN)b|ac/), 'ac', '(*THEN)';
is found('abc', qr/(a(*ACCEPT)b)c/), 'a', '(*ACCEPT)';
'b' =~ /a(*:first)|b(*:second)/;
is $REGMARK, 'second', '(*MARK)';

eval { 'a' =~ /((?1))/ };
like $@, qr/^Infinite recursion in regex/, 'left recursion is an error';

done_testing;
