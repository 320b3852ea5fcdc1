use strict;
use warnings;
use Test::More;
use Digest::SHA qw(sha1_hex hmac_sha1_hex);

is sha1_hex('abc'), 'a9993e364706816aba3e25717850c26c9cd0d89d', 'the function';
is hmac_sha1_hex('', ''), 'fbdb1d1b18aa6c08324b7d64b71fb76370690e1d', 'HMAC';
for my $algorithm (1, 224, 256, 384, 512, 512224, 512256) {
    my $sha = Digest::SHA->new($algorithm)->add('x' x 200)->add_bits('011');
    my $resumed = Digest::SHA->putstate($sha->getstate)->add_bits('11000')->add('y' x 46);
    is $resumed->hexdigest, Digest::SHA->can("sha${algorithm}_hex")->('x' x 201, 'y' x 46),
      "SHA-$algorithm by bits, through a saved state";
}
is +Digest::SHA->new(42), undef, 'an unknown algorithm';

for my $length (0, 55, 56, 64, 119, 120, 240, 241) {
    my $data    = join '', map { chr $_ % 256 } 1 .. $length;
    my $by_bits = Digest::SHA->new(256)->add_bits(unpack 'B*', $data);
    my $resumed = Digest::SHA->putstate(Digest::SHA->new(256)->add($data)->getstate);
    is_deeply [ map { $_->hexdigest } $by_bits, $resumed ], [ (Digest::SHA::sha256_hex($data)) x 2 ],
        "every way agrees on $length bytes";
}

done_testing;
