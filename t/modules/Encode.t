use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/../io/lib";
use Scratch;
use Test::More;

use Encode qw(:all);
use Encode::Alias;
use Encode::Guess;

my $japanese = "a\x{65e5}";
my %encoded  = (
    'UTF-8'       => "a\xe6\x97\xa5",
    'UTF-16'      => "\xfe\xff\0a\x65\xe5",
    'UTF-32LE'    => "a\0\0\0\xe5\x65\0\0",
    'UTF-7'       => 'a+ZeU-',
    'shift_jis'   => "a\x93\xfa",
    'EUC-JP'      => "a\xc6\xfc",
    'iso-2022-jp' => "a\e\$BF|\e(B",
    'MIME-Header' => '=?UTF-8?B?YeaXpQ==?=',
);
for my $name (sort keys %encoded) {
    is encode($name, $japanese),       $encoded{$name}, "to $name";
    is decode($name, $encoded{$name}), $japanese,       "from $name";
}
is encode('UTF-16LE', "\x{1f600}"), "\x3d\xd8\0\xde", 'a surrogate pair';

is_deeply [ map { encode('ascii', "\xe9", $_) } FB_DEFAULT, FB_PERLQQ, FB_HTMLCREF, FB_XMLCREF ],
    [ '?', '\x{00e9}', '&#233;', '&#xe9;' ], 'fallbacks';
is encode('ascii', "\xe9", sub { "<$_[0]>" }), '<233>', 'a fallback sub';
is decode('UTF-8', "a\xffb"), "a\x{fffd}b", 'malformed bytes are replaced';
eval { decode('UTF-8', my $bytes = "\xed\xa0\x80", FB_CROAK) };
like $@, qr/^UTF-8 "\\xED\\xA0\\x80" does not map to Unicode/, 'or refused';
my $buffer = "a\xe6\x97";
is_deeply [ decode('UTF-8', $buffer, FB_QUIET), $buffer ], [ 'a', "\xe6\x97" ], 'or left over';

my $bytes = "\xe9";
is_deeply [ from_to($bytes, 'latin1', 'utf8'), $bytes ], [ 2, "\xc3\xa9" ], 'from_to';
is_deeply [ map { scalar resolve_alias $_ } qw(UTF-8 Latin-9 windows-1251 nonesuch) ],
    [ qw(utf-8-strict iso-8859-15 cp1251), undef ], 'names';
define_alias(western => 'latin1');
is find_encoding('western')->mime_name, 'ISO-8859-1', 'an alias of our own';
is guess_encoding("a\x93\xfa", 'shiftjis')->name, 'shiftjis', 'guessing';

{
    use warnings FATAL => 'utf8';
    open my $in, '<:encoding(UTF-8)', \"caf\xe9 au lait" or die;
    ok !eval { my $line = <$in>; 1 }, 'fatal warnings reach the layer';
}

{
    require Encode::Alias;
    my $target = 'ascii';
    Encode::Alias::define_alias(sub { $_[0] eq 'changeable' ? $target : undef });
    Encode::find_encoding('changeable');
    $target = 'cp1252';
    { no warnings 'once'; delete $Encode::Alias::Alias{changeable} }
    is Encode::find_encoding('changeable')->name, 'cp1252', 'an alias is looked up again once it is forgotten';
}

done_testing;
