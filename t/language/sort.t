# `sort` gives what running the comparator would, on lists long enough to be sorted by their keys.
use strict;
use warnings;
no warnings qw(redefine once);
use Hash::Util qw(lock_keys);
use Scalar::Util qw(dualvar);
use Test::More;
use Tie::Hash;

package Backwards {
    use overload '<=>' => sub { $_[1][0] <=> $_[0][0] }, 'cmp' => sub { $_[1][0] cmp $_[0][0] },
        '""' => sub { $_[0][0] }, '%{}' => sub { +{ rank => -$_[0][0] } };
}

package Negating {
    our @ISA = 'Tie::StdHash';
    sub FETCH { -$_[0]{ $_[1] } }
}

my @digits = (3, 1, 4, 0, 5, 9, 2, 6, 8, 7);
my ($rising, $falling) = ('0123456789', '9876543210');
my %rank = map { $_ => $_ } @digits;
sub by_rank { join '', sort { $rank{$a} <=> $rank{$b} } @digits }

is by_rank, $rising, 'by a hash';
{
    local $rank{0} = 10;
    is by_rank, '1234567890', 'a local element';
}
tie %rank, 'Negating';
%rank = map { $_ => $_ } @digits;
is by_rank, $falling, 'the hash is tied';
untie %rank;

our %weight = map { $_ => $_ } @digits;
sub by_weight { join '', sort { $weight{$a} <=> $weight{$b} } @digits }
is by_weight . do { local %weight = map { $_ => -$_ } @digits; by_weight }, $rising . $falling, 'a local hash';

my @objects = map { bless [$_], 'Backwards' } @digits;
is join('', sort { $a <=> $b } @objects), $falling, 'overloaded <=>';
is join('', sort @objects), $falling, 'overloaded cmp';
is join('', sort { $a->{rank} <=> $b->{rank} } @objects), $falling, 'an overloaded dereference';
is join('', map { $_->[0] } sort { $a->[0] <=> $b->[0] } map { [$_] } @objects), $falling, 'overloaded keys';
is join('', sort { lc $a cmp lc $b } @objects), $rising, 'an overloaded string';
is join('', sort { $a <=> $b } map { dualvar -$_, $_ } @digits), $falling, 'dual values';

is join('', map { $_->[1] } sort { $b->[0] <=> $a->[0] } map { [$_ % 2, $_] } @digits), '3159740268',
    'equal keys keep their order';
is join('', map { $_->[1] } reverse sort { $a->[0] <=> $b->[0] } map { [$_ % 2, $_] } @digits), '7951386204',
    'and reverse turns that round';
is join(' ', sort { length $b <=> length $a or lc $a cmp lc $b } qw(b A ccc Bb aa C dd a Ccd)),
    'ccc Ccd aa Bb dd A a b C', 'two keys';
is join(' ', sort { $a <=> $b } qw(10 9 1e1 0.5 -1 010 +3 2. .1)), '-1 .1 0.5 2. +3 9 10 1e1 010',
    'numeric strings';
is join('', map { substr $_, -1 } sort { $a <=> $b } map {"1844674407370955160$_"} @digits), $rising,
    'integers that no double tells apart';
is join('', map { substr $_, -1 } sort { $a <=> $b } map { 9_007_199_254_740_990 + $_ } @digits), $rising,
    'on both sides of 2**53';
is join('', map { $_->[1] } do { use integer; sort { $a->[0] <=> $b->[0] } map { ["0.$_", $_] } @digits }),
    join('', @digits), 'use integer';
is join(' ', map { sprintf '%x', ord } sort map {chr} 0x10000, 0xffff, 0x100, 0xff, 0x61, 0xe000, 0x7f, 0xd7ff, 1),
    '1 61 7f ff 100 d7ff e000 ffff 10000', 'by code point';

my @warnings;
local $SIG{__WARN__} = sub { push @warnings, @_ };
%rank = map { $_ => $_ } 1 .. 9;
is by_rank, $rising, 'a missing key';
like $warnings[0], qr/^Use of uninitialized value.* in (?:numeric comparison|sort)/, 'warns';
@warnings = ();
$rank{0} = 'none';
by_rank;
like $warnings[0], qr/^Argument "none" isn't numeric/, 'so does a key that is no number';

my %nested = map { $_ => { rank => $_ } } 1 .. 9;
@_ = sort { $nested{$a}{rank} <=> $nested{$b}{rank} } @digits;
ok exists $nested{0}, 'the comparator vivifies';
lock_keys %rank;
eval { @_ = sort { $rank{$a} cmp $rank{$b} } @digits, 'other' };
like $@, qr/^Attempt to access disallowed key 'other'/, 'and respects a locked hash';

my @copy = map { [$_] } @digits;
$_ = 'changed' for sort { $a->[0] <=> $b->[0] } @copy;
is "@copy[0, -1]", 'changed changed', 'the results are aliases';

sub order { $a <=> $b }
sub by_name { join '', sort order @digits }
is by_name . do { local *order = sub { $b <=> $a }; by_name }, $rising . $falling, 'a sort sub is replaced';

{
    my @rows = map { [ $_, 'g' . $_ * 31 % 17, $_ * 7919 % 101 - 50, $_ * 37 % 11 * 2**50, $_ % 7 / 2 ] } 1 .. 600;
    my $ids = sub { join ' ', map { $_->[0] } @_ };
    for my $order (
        '$a->[1] cmp $b->[1]', '$b->[2] <=> $a->[2]', '$b->[1] cmp $a->[1] || $a->[2] <=> $b->[2]',
        '$a->[3] <=> $b->[3] || $b->[2] <=> $a->[2]', '$a->[4] <=> $b->[4]', '$a->[0] cmp $b->[0]',
    ) {
        is $ids->(eval "sort { $order } \@rows"), $ids->(eval "sort { my \$order = ($order); \$order } \@rows"),
            "a long list by $order";
    }
}

{
    sub by_text    { $a cmp $b }
    sub descending { $b <=> $a }
    sub truncating { use integer; $a <=> $b }
    package Elsewhere { sub by_text { no warnings; $a cmp $b } }
    is "@{[ sort by_text qw(c a b a) ]}",         'a a b c',     'a sub that only compares';
    is "@{[ sort descending 1, 10, '9' ]}",       '10 9 1',      'the other way round';
    is "@{[ sort truncating 1.5, 1.25, 0.5 ]}",   '0.5 1.5 1.25', 'under its own pragmas';
    is "@{[ sort Elsewhere::by_text qw(c a b) ]}", 'c a b',      'with the $a and $b of its own package';
}

done_testing;
