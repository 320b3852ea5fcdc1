# Integer arithmetic that passes 2**53 and comes back stays exact.
use strict;
use warnings;
use Test::More;

my ($large, $factor) = (4_294_967_291, 1_103_515_245);
my $product = $large * $factor;
is $product, '4739561882394851295', 'a product';
is $product + 12_345, '4739561882394863640', 'a sum';
is $product - $large * ($factor - 1), $large, 'a difference';
is $product % 2_147_483_647, 984_421_559, 'a remainder';
is $product & 0xFFFF_FFFF, 3_072_358_367, 'a mask';
is $product >> 32, 1_103_515_243, 'a shift';
ok $product < $product + 1 && $product != $product - 1, 'comparisons';
is -$large * $factor % 1000, 705, 'a negative remainder';
is do { use integer; $product / 1_000_000_000 }, 4_739_561_882, 'integer division';
is $product * 4, '1.89582475295794e+19', 'overflow to a float';
is sprintf('%x', $product), '41c64e6bb72077df', 'formatting';

done_testing;
