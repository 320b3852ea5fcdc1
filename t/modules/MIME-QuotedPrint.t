use strict;
use warnings;
use Test::More;
use MIME::QuotedPrint;

is encode_qp("caf\xe9 = \n"),    "caf=E9 =3D=20\n",       'escapes';
is encode_qp('x' x 74 . "\xe9y\n"), 'x' x 74 . "=\n=E9y\n", 'a break never splits an escape';
is decode_qp("a=\r\nb=3d \n"),   "ab=\n",                 'decoding';

done_testing;
