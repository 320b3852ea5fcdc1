use strict;
use warnings;
use Test::More;
use Compress::Zlib;
use File::Temp 'tempdir';
use IO::Zlib;

my $text = join '', map {"line $_ of some text\n"} 1 .. 20_000;
my $path = tempdir(CLEANUP => 1) . '/lines.gz';

is unpack('H*', compress('hello hello hello')), '789ccb48cdc9c957c84090003a2e067d',
    "the bytes are zlib's";
is uncompress(compress($text)),                               $text,      'a round trip';
is uncompress(substr compress($text), 0, 1000),               undef,      'data that is cut short';
is Compress::Zlib::memGunzip(Compress::Zlib::memGzip($text)), $text,      'gzip in memory';
is crc32('123456789'),                                        0xcbf43926, 'crc32';
is adler32('Wikipedia'),                                      0x11e60398, 'adler32';
is Compress::Raw::Zlib::crc32_combine(crc32('1234'), crc32('56789'), 5), 0xcbf43926, 'CRCs combine';
is Compress::Raw::Zlib::adler32_combine(adler32('Wiki'), adler32('pedia'), 5), 0x11e60398,
    'and so do Adler sums';

subtest 'raw streams' => sub {
    my $deflater = Compress::Raw::Zlib::Deflate->new(-AppendOutput => 1, -Dictionary => 'line');
    my $packed   = '';
    $deflater->deflate($text, $packed);
    is $deflater->deflateParams(-Level => 1) + 0, Z_OK, 'the level changes in mid-stream';
    $deflater->deflate($text, $packed);
    $deflater->flush($packed);

    my $input    = "${packed}rest";
    my $inflater = Compress::Raw::Zlib::Inflate->new(-LimitOutput => 1, -Dictionary => 'line');
    my ($all, $calls, $status) = ('', 0);
    do {
        $status = $inflater->inflate($input, my $piece);
        $all .= $piece;
        $calls++;
    } while $status == Z_OK || $status == Z_BUF_ERROR;
    is "$status", 'stream end', 'a status is also a message';
    ok $all eq $text x 2, 'the data';
    cmp_ok $calls, '>', 10, 'came in limited pieces';
    is $input, 'rest', 'what follows is left in the input';

    $inflater = Compress::Raw::Zlib::Inflate->new;
    is $inflater->inflate(my $junk = 'not zlib', my $out) + 0, Z_DATA_ERROR, 'junk is an error';
    is $inflater->msg, 'incorrect header check',                             'with a reason';
};

subtest 'files' => sub {
    my $file = gzopen($path, 'wb9');
    is $file->gzwrite($text), length $text, 'gzwrite';
    is $file->gzclose,        0,            'gzclose';
    $file = gzopen($path, 'rb');
    $file->gzreadline(my $line);
    is $line, "line 1 of some text\n", 'gzreadline';
    1 while $file->gzread(my $block) > 0;
    is $gzerrno + 0, Z_STREAM_END, '$gzerrno at the end';

    my $handle = IO::Zlib->new($path, 'rb');
    is scalar(my @lines = <$handle>), 20_000, 'IO::Zlib reads lines';
    is(IO::Zlib->new("$path.absent", 'rb'), undef, 'and fails without a file');
};

done_testing;
