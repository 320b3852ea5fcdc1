use strict;
use warnings;
use Test::More;

is length undef,            undef,          'length of undef';
is length "\x{1F42A}",      1,              'length counts characters';
is do { use bytes; length "\x{1F42A}" }, 4, 'or bytes';
is ord chr 0x110000,        0x110000,       'code points beyond Unicode';
is index("\x{1F42A}ab", 'b'), 2,            'index counts characters';
is index('abc', '', 9),     3,              'a position past the end';
is rindex('abc', 'a', -1),  -1,             'a position before the start';
is reverse('a', "\x{1F42A}b") . '', "b\x{1F42A}a", 'reverse in scalar context';

my @lines = ("a\n", "b\n\n", 'c');
is chomp(@lines), 2, 'chomp counts what it removes';
{ local $/ = ''; my $paragraph = "a\n\n"; chomp $paragraph; is $paragraph, 'a', 'paragraph mode' }
is chop(my $word = "a\x{1F42A}"), "\x{1F42A}", 'chop gives the character';

{
    is chomp(my @lines = ("a\n", 'b', "\x{100}\n", 7, "c\n\n")), 3, 'chomp counts over an array';
    is join('|', @lines), "a|b|\x{100}|7|c\n", 'and takes one ending from each';
    my $alias = \$lines[4];
    chomp @lines;
    is $$alias, 'c', 'chomp of an element that has an alias';
    local $/ = 'c';
    chomp @lines;
    is $lines[4], '', 'chomp of an array under another separator';
}

done_testing;
