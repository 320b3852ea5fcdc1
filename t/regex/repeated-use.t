# An operator takes quicker ways once it has run a few times. Each case here runs often enough.
use strict;
use warnings;
use Test::More;

sub always_gives {
    my ($code, $expected, $name) = @_;
    my %seen = map { $code->() => 1 } 1 .. 40;
    is join('|', sort keys %seen), $expected, $name;
}

always_gives sub { 'say 123 now' =~ /\d+/; "$`<$&>$' @- @+" }, 'say <123> now 4 7',
    'the start of a match is found on demand';
always_gives sub { (my $s = 'a1b22c333d') =~ s/(\d)+/-/g; "$s $& $1 $-[0]" }, 'a-b-c-d 333 3 6',
    's///g leaves its last match behind';
always_gives sub { my @all = 'x 12 345' =~ /\d+/g; "@all $& $+[0]" }, '12 345 345 8',
    'so does /g in list context';
always_gives sub { for (qw(a1 b)) { /(\d)/; return $1 if $_ eq 'b' } }, 1,
    'a failed match leaves the record of the same operator alone';
always_gives sub { join '|', map { $_ // 'U' } split /(,)|;/, ',a;b,,' }, '|,|a|U|b|,||,',
    'split with groups';
always_gives sub { my $s = 'ab'; my $n = 0; $n++ while $s =~ /x*/g; $n }, 3, 'empty matches';
always_gives sub { my $s = 'abc'; $s =~ s/./pos $s/ge; $s }, '012', 'a replacement sees pos';

sub nest {
    my $text = shift;
    $text =~ s/(\w)/$1 eq 'a' ? nest('b') : 'B'/e;
    return "$text$1";
}
always_gives sub { nest('a') }, 'Bba', 'a replacement that runs its own operator';

my @patterns = (qr/(a)/, '(b)', qr/(c)/);
always_gives sub { join '', map { 'abc' =~ $_ ? $1 : '-' } @patterns }, 'abc', 'patterns in turn';
always_gives sub { join '', map { 'abc' =~ /^.*$_/ ? $1 : '-' } @patterns }, 'abc',
    'parts in turn';

{
    my $letter = bless qr/a/, 'Fickle';
    my $try    = sub { join '', map { $_ + 0 } scalar('b' =~ $letter), scalar('b' =~ /^$letter/) };
    always_gives $try, '00', 'a blessed pattern';
    eval 'package Fickle; use overload qr => sub { qr/b/ }, fallback => 1; 1' or die $@;
    always_gives $try, '11', 'is asked again once its class has overloading';
}

{
    my @bytes = ('a', '7', "\n", "\xe9");
    my $each  = sub { my $try = shift; sub { join '|', map { my $byte = $_; $try->($byte) } @bytes } };
    always_gives $each->(sub { my $byte = shift; 'zz' =~ /(z)/; $byte =~ /\d/ ? "$&@-@+" . ($1 // '') : $1 }),
        'z|701|z|z', 'a subject of one byte sets the match variables, or leaves them';
    always_gives $each->(sub { my $byte = shift; $byte =~ /(\w)/ ? $1 : '' }), 'a|7||', 'and captures';
    always_gives $each->(sub { my $byte = shift; $byte =~ /$/ ? $-[0] : '' }), '1|1|0|1',
        'and may match in part';
    always_gives $each->(sub { my $byte = shift; utf8::upgrade $byte if $byte gt 'z'; 0 + $byte =~ /\w/ }),
        '1|1|0|1', 'and may be a character';
    my $runs;
    always_gives $each->(sub { my $byte = shift; $runs = 0; $byte =~ /.(?{ $runs++ })/; $runs }),
        '1|1|0|1', 'and runs code each time';
}

{
    my @subjects = (('no call here') x 3, ('a call() here') x 100, 'none (at) all');
    is scalar(grep { /\b\w+\(\)/ } @subjects), 100, 'subjects with and without the required text';
    is +('A B, C-D x' =~ /^((?:\s?[A-Z]|-|\s?,)*)(?= x)/)[0], 'A B, C-D', 'rounds that begin alike';
    ok +('a' x 60) !~ /^(?:a?a|b)*c/, 'rounds that can be read in many ways take no time';
}

done_testing;
