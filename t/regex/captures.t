use strict;
use warnings;
use Test::More;

sub groups { return join ',', map { $_ // 'undef' } @_ }

ok 'one two' =~ /(\w+) (x)?(\w+)/, 'a match with an optional group';
is groups($1, $2, $3, $4), 'one,undef,two,undef', 'numbered groups';
is groups(@-), '0,0,undef,4', '@- has the starts';
is groups(@+), '7,3,undef,7', '@+ has the ends';
is groups(@{^CAPTURE}), 'one,undef,two', '@{^CAPTURE} has the texts';

'<abc>' =~ /((a)(b))c/;
is "$`|$&|$'", '<|abc|>', 'what is before, in and after the match';
is "$+ $^N", 'b ab', '$+ is the last group opened, and $^N the last closed';
is ${^MATCH}, undef, '${^MATCH} needs /p';

'abc' =~ /(b)/;
{ 'xyz' =~ /(y)/ }
is $1, 'b', 'a match in a block ends with it';
'abc' =~ /(q)/;
is $1, 'b', 'a failed match leaves the last one';

is groups('ab' =~ /(?:(a)|(b))+/), 'a,b', 'a group keeps its value from an earlier round';
is groups('aba' =~ /^(a(b)?)+$/), 'a,undef', 'unless it is simple and repeated no times';
is groups('b' =~ /(a*)*/), '', 'a round may match nothing';
is groups('b' =~ /(a*)?/), '', 'and so may an optional group';
ok 'b' !~ /(a)?b\1/, 'a reference to an unset group fails';
is groups('b' =~ /(?|(a)|(b))/), 'b', 'a branch reset shares numbers';
is groups('aab' =~ /(?>(a+))(b)/), 'aa,b', 'an atomic group takes no number';

'k=v' =~ /(?<name>x)?(?<name>\w)=(?<value>\w)(?<rest>;)?/;
is groups(map { $_, $+{$_} } sort keys %+), 'name,k,value,v', '%+ has the groups that are set';
is groups(@{ $-{name} }), 'undef,k', '%- has every group of a name';
ok !eval { $+{name} = 1; 1 }, '%+ is read-only';

"\x{1F42A}ab" =~ /(b)/;
is groups($-[1], $+[1]), '2,3', 'offsets count characters';

subtest '$1 as an operand' => sub {
    sub rematch { 'other' =~ /(o)/; $_[0] }
    sub matched { $_[0] =~ /(\w)/; $1 }
    'ab' =~ /(a)(b)/;
    is rematch($1) . rematch("$1") . $1, 'oaa', 'an argument is an alias, and follows the match in the sub';
    is join('', $1, matched('x'), matched('y'), $2), 'axyb', 'a returned one is a copy';
    my $read = sub { join '', $1, "$1", length $1 };
    'ab' =~ /(a)/;
    is $read->() . do { local *1 = \'own'; $read->() } . $read->(), 'aa1ownown3aa1', 'local *1';
    my $subject = 'ab';
    $subject =~ /(b)/;
    $subject = 'changed';
    is $1, 'b', 'it outlives the subject';
    ok !eval { $_ = 1 for $1; 1 }, 'and is read-only';
};

done_testing;
