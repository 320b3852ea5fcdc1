use strict;
use warnings;
use Test::More;

my @cases = (
    [ '%5s|%-5s|%05s',    [qw(a b c)],               '    a|b    |0000c' ],
    [ '%.2s',             ["\x{1F42A}bc"],           "\x{1F42A}b" ],
    [ '%d %d %u',         [ 3.9, -3.9, -1 ],         '3 -3 18446744073709551615' ],
    [ '%+d|% d|%+.3d',    [ 1, 1, 1 ],               '+1| 1|+001' ],
    [ '%#x %#o %#B',      [ 255, 8, 5 ],             '0xff 010 0B101' ],
    [ '%hhd %hd',         [ 257, 65535 ],            '1 -1' ],
    [ '%2$s %1$s',        [qw(a b)],                 'b a' ],
    [ '%*d|%.*f',         [ -3, 1, 1, 0.25 ],        '1  |0.2' ],
    [ '%.0f %.0f %.2f',   [ 0.5, 1.5, 2.675 ],       '0 2 2.67' ],
    [ '%.0f',             [1e22],                    '10000000000000000000000' ],
    [ '%e %.0e',          [ 1234.5, 25 ],            '1.234500e+03 2e+01' ],
    [ '%g %g %g %#g',     [ 1e5, 1e6, 1e-5, 1 ],     '100000 1e+06 1e-05 1.00000' ],
    [ '%a %.1A',          [ 0.5, 1.03125 ],          '0x1p-1 0X1.0P+0' ],
    [ '%d %+f %s',        [ 9**9**9, 9**9**9, 1e15 ], 'Inf +Inf 1e+15' ],
    [ '%vd %*vx',         [ v1.22, ':', '12' ],     '1.22 31:32' ],
    [ '%c%c',             [ 65, 0x263a ],            "A\x{263a}" ],
);
is sprintf($_->[0], @{ $_->[1] }), $_->[2], $_->[0] for @cases;

sub warning_of {
    my ($format, @args) = @_;
    my $warning = '';
    local $SIG{__WARN__} = sub { $warning .= $_[0] =~ s/ at .*//sr };
    my $text = sprintf $format, @args;
    return $warning;
}
is warning_of('%s'),       'Missing argument in sprintf',         'too few arguments';
is warning_of('%s', 1, 2), 'Redundant argument in sprintf',       'too many';
is warning_of('%y'),       'Invalid conversion in sprintf: "%y"', 'an unknown letter';

my $text = sprintf "\x{100}b%n", my $count;
is $count, 2, '%n stores the characters so far';

done_testing;
