# ISO-2022-JP (RFC 1468) and its kin: EUC-JP's character sets in seven bits, chosen by escapes.
package Encode::JP::JIS7;

use strict;
use Encode ();

our $VERSION = '2.08';
our @ISA     = ('Encode::Encoding');

__PACKAGE__->Define($_) for qw(7bit-jis iso-2022-jp iso-2022-jp-1);

sub needs_lines { 1 }

sub _to_euc {
    my ($escape, $run) = @_;
    return $run if $escape =~ /^\([BJ]/;
    $run =~ tr/\x21-\x7e/\xa1-\xfe/;
    return $run =~ s/([\xa1-\xdf])/\x8e$1/gr    if $escape eq '(I';
    return $run =~ s/([\xa1-\xfe]{2})/\x8f$1/gr if $escape eq '$(D';
    return $run;
}

sub _from_euc {
    my ($escape, $run) = @_;
    return "\e$escape" . $run =~ tr/\xa1-\xfe\x8e\x8f/\x21-\x7e/dr;
}

sub decode {
    my (undef, $bytes, $check) = @_;
    return undef if !defined $bytes;
    $bytes =~ s/\e(\$[\@B]|\$\(D|\([BJI])([^\e]*)/_to_euc("$1", "$2")/ge;
    my $text = Encode::decode('euc-jp', $bytes, $check);
    $_[1] = $bytes if $check && !ref $check && !($check & Encode::LEAVE_SRC);
    return $text;
}

sub encode {
    my $euc = Encode::encode('euc-jp', $_[1], $_[2]) // return undef;
    $euc =~ s/([\x80-\xff]+)/$1\e(B/g;
    $euc =~ s{((?:\x8e.)+)|((?:\x8f..)+)|((?:[\xa1-\xfe].)+)}
             {_from_euc(defined $1 ? '(I' : defined $2 ? '$(D' : '$B', "$+")}gse;
    return $euc;
}

1;
