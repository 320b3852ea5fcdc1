use strict;
use warnings;
use Test::More;
use Digest::MD5 qw(md5_hex);

is md5_hex('a', 'bc'), '900150983cd24fb0d6963f7d28e17f72', 'the function';
for my $length (0, 55, 56, 64, 200) {
    my $md5 = Digest::MD5->new;
    $md5->add('x') for 1 .. $length;
    is +Digest::MD5->new->context($md5->context)->hexdigest, md5_hex('x' x $length), "$length bytes";
}

done_testing;
