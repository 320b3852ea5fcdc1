use strict;
use warnings;
use Test::More;
use Math::Trig qw(:DEFAULT :radial :great_circle);

sub near { cmp_ok abs($_[0] - $_[1]), '<', 1e-9, $_[2] }

near tan(pi / 4),        1,      'tan';
near deg2rad(450),       pi / 2, 'angles wrap';
near rad2deg(3 * pi, 1), 540,    'unless asked not to';
near((cartesian_to_spherical(0, 3, 4))[0], 5, 'radial coordinates');
near great_circle_distance(0, pi / 2, pi / 2, pi / 2, 2), pi, 'a quarter of the equator';
near((great_circle_midpoint(0, pi / 2, 1, pi / 2))[0], 0.5, 'a midpoint');

done_testing;
