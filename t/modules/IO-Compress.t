use strict;
use warnings;
use Test::More;
use File::Temp 'tempdir';
use IO::Compress::Deflate 'deflate';
use IO::Compress::Gzip qw(gzip $GzipError);
use IO::Compress::RawDeflate 'rawdeflate';
use IO::Compress::Zip qw(zip :zip_method);
use IO::Uncompress::AnyUncompress 'anyuncompress';
use IO::Uncompress::Gunzip qw(gunzip $GunzipError);
use IO::Uncompress::RawInflate 'rawinflate';
use IO::Uncompress::Unzip 'unzip';

my $folder = tempdir(CLEANUP => 1);
my $text   = join '', map {"line $_\n"} 1 .. 30_000;

for my $pack (\&gzip, \&deflate, \&zip) {
    $pack->(\$text, "$folder/packed");
    anyuncompress("$folder/packed", \my $unpacked);
    ok $unpacked eq $text, 'a round trip through a file';
}
rawdeflate \$text, \my $raw;
rawinflate \$raw, \my $plain;
ok $plain eq $text, 'raw data';

subtest 'handles' => sub {
    my $out = IO::Compress::Gzip->new(\my $packed, Name => 'a.txt', Time => 86400);
    print {$out} "one\n", "two\n";
    printf {$out} "%s\n", 3;
    close $out;
    is unpack('H32', $packed), '1f8b0808805101000003612e74787400', 'the header';

    my $in = IO::Uncompress::Gunzip->new(\"${packed}tail");
    is $in->getHeaderInfo->{Name}, 'a.txt', 'is read back';
    is scalar(<$in>),              "one\n", 'readline';
    is read($in, my $two, 3),      3,       'read';
    is tell($in),                  7,       'tell';
    is_deeply [<$in>], [ "\n", "3\n" ], 'the other lines';
    ok eof($in), 'eof';
    is $in->trailingData, 'tail', 'what follows the stream';

    gunzip \($packed x 2), \my $first;
    gunzip \($packed x 2), \my $both, MultiStream => 1;
    is $both, $first x 2, 'streams are joined only on request';
};

subtest 'zip members' => sub {
    my $out = IO::Compress::Zip->new(\my $archive, Name => 'first');
    $out->print('1' x 100);
    $out->newStream(Name => 'second', Method => ZIP_CM_STORE);
    $out->print('stored');
    $out->close;
    unzip \$archive, \my $content, Name => 'second';
    is $content, 'stored', 'by name';
    my ($in, @names) = IO::Uncompress::Unzip->new(\$archive);
    do { push @names, $in->getHeaderInfo->{Name} } while $in->nextStream > 0;
    is "@names", 'first second', 'in turn';
};

subtest 'errors' => sub {
    ok !gzip("$folder/absent", \my $none), 'a missing file';
    like $GzipError, qr/does not exist/, 'is named';
    gzip \$text, \my $packed;
    my $short = substr $packed, 0, 500;
    ok !gunzip(\$short, \my $part), 'a stream that is cut short';
    is $GunzipError, 'unexpected end of file', 'says so';
    substr($packed, -6, 1) ^= "\1";
    ok !gunzip(\$packed, \my $damaged, Strict => 1), 'a wrong checksum';
    gunzip \'plain', \my $copy;
    is $copy, 'plain', 'other data passes through';
    ok !gunzip(\'plain', \$copy, Transparent => 0), 'unless that is turned off';
};

done_testing;
