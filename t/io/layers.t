use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Scratch;
use Test::More;

use Encode ();

sub through {
    my ($layers, $text) = @_;
    open my $fh, ">$layers", 'f' or die $!;
    print {$fh} $text;
    close $fh;
    return slurp 'f';
}

sub lines {
    open my $fh, "<$_[0]", put('f', $_[1]) or die $!;
    return [<$fh>];
}

is through(':crlf',             "a\n"),   "a\r\n",       ':crlf';
is through(':utf8',             "\xe9"),  "\xc3\xa9",    ':utf8';
is through(':encoding(cp1252)', "\x{20ac}"), "\x80",     'a code page';
is through(':encoding(UTF-16)', 'a'),     "\xfe\xff\0a", 'a byte-order mark is written';
is_deeply warnings_of { through('', "\x{100}") }, ['Wide character in print'], 'no layer';

# The same table as other systems save it, long enough to cross several buffers.
my @table = ("caf\xe9;\xa35\n") x 3000;
my $text  = join '', @table;
my $dos   = $text =~ s/\n/\r\n/gr;
my %saved = (
    ':crlf'                      => $dos,
    ':encoding(latin1)'          => $text,
    ':encoding(UTF-8)'           => Encode::encode('UTF-8', $text),
    ':encoding(UTF-16BE)'        => Encode::encode('UTF-16BE', $text),
    ':raw:encoding(UTF-16):crlf' => "\xff\xfe" . Encode::encode('UTF-16LE', $dos),
);
ok join('|', @{ lines($_, $saved{$_}) }) eq join('|', @table), "read with $_" for sort keys %saved;
is_deeply lines('', "a\r\n"), ["a\r\n"], 'CRLF is data without the layer';
is_deeply lines(':encoding(UTF-8)', "\xef\xbb\xbfa"), ["\x{feff}a"], 'so is the mark of UTF-8';

my $read;
like warnings_of { $read = lines(':encoding(UTF-8)', "a\xffb") }->[0],
    qr/"\\xFF" does not map to Unicode/, 'malformed input warns';
is_deeply $read, ['a\xFFb'], 'and is shown escaped';

like warnings_of { lines(':encoding(UTF-16LE)', "a\0b") }->[0], qr/^UTF-16LE:Partial character/,
    'so does a file that is cut short';

subtest 'changing layers while reading' => sub {
    open my $fh, '<:crlf:encoding(latin1)', put 'f', "\xe9\r\nb\r\n";
    is_deeply [ PerlIO::get_layers($fh) ], [qw(unix perlio crlf encoding(iso-8859-1) utf8)], 'stack';
    open $fh, '<:crlf', 'f';
    is scalar <$fh>, "\xe9\n", 'first line';
    is tell $fh,     3,        'tell counts the bytes of the file';
    binmode $fh;
    is scalar <$fh>, "b\r\n", 'the rest is raw';
};

subtest 'use open' => sub {
    use open IO => ':utf8';
    open my $fh, '<', put 'f', "\xc3\xa9";
    is scalar <$fh>, "\xe9", 'applies in its scope';
};

package PerlIO::via::Upper {
    sub PUSHED { bless [], shift }
    sub WRITE  { print { $_[2] } uc $_[1]; length $_[1] }
    sub FILL   { my $line = readline $_[1]; $line && uc $line }
}
is through(':via(Upper)', 'abc'), 'ABC', 'writing through a class';
is_deeply lines(':via(Upper)', "a\nb\n"), [ "A\n", "B\n" ], 'reading through a class';
is_deeply warnings_of { open my $fh, '<:nonesuch', 'f' }, ['Unknown PerlIO layer "nonesuch"'],
    'an unknown layer';

done_testing;
