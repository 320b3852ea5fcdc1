# What the content of an E<...> code stands for.
package Pod::Escapes;

use strict;
use warnings;
use Exporter ();

our $VERSION   = '1.07';
our @ISA       = ('Exporter');
our @EXPORT_OK = qw(e2char e2charnum %Code2USASCII %Name2character %Name2character_number
    %Latin1Code_to_fallback %Latin1Char_to_fallback);
our %EXPORT_TAGS = (ALL => \@EXPORT_OK);

our $FAR_CHAR  = '?';
our $NOT_ASCII = 0;

# HTML 4's entities, and POD's own four. Names follow on from the code point before them.
my $NAMES = <<'END';
34 quot 38 amp apos 47 sol 60 lt 62 gt 124 verbar 171 lchevron 187 rchevron
160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn
sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute
Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde
Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave
aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml eth
ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml
338 OElig oelig 352 Scaron scaron 376 Yuml 402 fnof 710 circ 732 tilde
913 Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho
931 Sigma Tau Upsilon Phi Chi Psi Omega
945 alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf
sigma tau upsilon phi chi psi omega 977 thetasym upsih 982 piv
8194 ensp emsp 8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo
8220 ldquo rdquo bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime
8249 lsaquo rsaquo 8254 oline 8260 frasl 8364 euro 8465 image 8472 weierp 8476 real 8482 trade
8501 alefsym 8592 larr uarr rarr darr harr 8629 crarr 8656 lArr uArr rArr dArr hArr 8704 forall
8706 part exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus 8727 lowast
8730 radic 8733 prop infin 8736 ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong
8776 asymp 8800 ne equiv 8804 le ge 8834 sub sup nsub 8838 sube supe 8853 oplus 8855 otimes
8869 perp 8901 sdot 8968 lceil rceil lfloor rfloor 9001 lang rang 9674 loz 9824 spades
9827 clubs 9829 hearts diams
END

our %Name2character_number;
my $code;
/^\d/ ? $code = $_ : ($Name2character_number{$_} = $code++) for split ' ', $NAMES;

our %Name2character = map { $_ => chr $Name2character_number{$_} } keys %Name2character_number;
our %Code2USASCII   = map { $_ => chr } 32 .. 126;

our %Latin1Code_to_fallback;
@Latin1Code_to_fallback{ 160 .. 255 } = (
    ' ', qw(! C/ PS $? Y= | SS " (c) a << !), '', qw{(r) - deg +- 2 3 ' u P *}, ',',
    qw(1 o >> 1/4 1/2 3/4 ?), ('A') x 6, 'AE', 'C', ('E') x 4, ('I') x 4, 'D', 'N', ('O') x 5, 'x',
    'O',
    ('U') x 4, qw(U Th ss), ('a') x 6, 'ae', 'c', ('e') x 4, ('i') x 4, 'd', 'n', ('o') x 5, '/',
    'o',
    ('u') x 4, qw(y th y),
);
our %Latin1Char_to_fallback = map { chr() => $Latin1Code_to_fallback{$_} } 160 .. 255;

sub e2charnum {
    my ($content) = @_;
    return undef    if !length $content;
    return oct $1   if $content =~ /^(0[0-7]*)\z/;
    return hex $1   if $content =~ /^0?x([0-9a-fA-F]+)\z/;
    return $content if $content =~ /^[0-9]+\z/;
    return $Name2character_number{$content};
}

sub e2char { chr(e2charnum(@_) // return undef) }

1;
