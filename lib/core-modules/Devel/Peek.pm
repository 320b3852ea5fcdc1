package Devel::Peek;

# Shows what a value holds, in the layout that perl uses. There are no C structures to show, so
# bodies, buffers and magic are left out.

use strict;
use B ();
use Exporter 'import';

our $VERSION   = '1.32';
our @EXPORT    = qw(Dump DumpArray);
our @EXPORT_OK = qw(SvREFCNT CvGV);

my @FLAG_NAMES = (
    (map { [ $_ => B->can("SVs_$_")->() ] } qw(OBJECT GMG SMG RMG)),
    (map { [ $_ => B->can("SVf_$_")->() ] } qw(IOK NOK POK ROK READONLY)),
    (map { [ "p$_" => B->can("SVp_$_")->() ] } qw(IOK NOK POK)),
    [ IsUV => B::SVf_IVisUV ],
    [ UTF8 => B::SVf_UTF8 ],
);

sub _nested {
    return map {"  $_"} _describe(@_);
}

sub _scalar_lines {
    my ($sv, $depth) = @_;
    my @lines;
    push @lines, ($sv->FLAGS & B::SVf_IVisUV ? 'UV' : 'IV') . ' = ' . $sv->int_value if $sv->IOK;
    push @lines, 'NV = ' . $sv->NVX if $sv->NOK;
    push @lines, sprintf('RV = 0x%x', ${ $sv->RV }), _describe($sv->RV, $depth - 1) if $sv->ROK;
    if ($sv->POK) {
        my $bytes = my $text = $sv->PV;
        utf8::encode($bytes) if utf8::is_utf8($text);
        my $characters = utf8::is_utf8($text) ? ' [UTF8 ' . B::cstring($text) . ']' : '';
        push @lines, sprintf('PV = 0x%x %s\0%s', $$sv, B::cstring($bytes), $characters),
          'CUR = ' . length $bytes;
    }
    return @lines;
}

sub _contents {
    my ($sv, $depth) = @_;
    my $class = B::class($sv);
    if ($class eq 'AV') {
        my @shown = 0 .. ($sv->FILL < $depth ? $sv->FILL : $depth - 1);
        return 'FILL = ' . $sv->FILL,
          map { ("  Elt No. $_", _nested($sv->ARRAYelt($_), $depth - 1)) } @shown;
    }
    if ($class eq 'HV') {
        my %elements = $sv->ARRAY;
        my @shown    = grep {defined} (sort keys %elements)[ 0 .. $depth - 1 ];
        return 'KEYS = ' . $sv->KEYS,
          map { ('  Elt ' . B::cstring($_), _nested($elements{$_}, $depth - 1)) } @shown;
    }
    return 'NAME = ' . B::cstring($sv->NAME) if $class eq 'GV';
    return sprintf 'GVGV::GV = "%s" :: "%s"', $sv->GV->STASH->NAME, $sv->GV->NAME if $class eq 'CV';
    return _scalar_lines($sv, $depth);
}

sub _describe {
    my ($sv, $depth) = @_;
    return if $depth < 0;
    if (B::class($sv) eq 'SPECIAL') {
        my $copy = (undef, undef, !!1, !!0)[$$sv];
        return $$sv ? _describe(B::svref_2object(\$copy), $depth) : 'SV = 0';
    }
    my $type  = B::class($sv) =~ s/\A(?=[AHCG]V|IO|FM)/PV/r;
    my $flags = join ',', map { $sv->FLAGS & $_->[1] ? $_->[0] : () } @FLAG_NAMES;
    my @stash = $sv->FLAGS & B::SVs_OBJECT ? 'STASH = ' . B::cstring($sv->SvSTASH->NAME) : ();
    return sprintf('SV = %s(0x%x) at 0x%x', $type, $$sv, $$sv),
      map {"  $_"} 'REFCNT = ' . $sv->REFCNT, "FLAGS = ($flags)", @stash, _contents($sv, $depth);
}

sub Dump (+;$) {
    local ($\, $,);
    my $sv = B::svref_2object(\$_[0]);
    print STDERR map {"$_\n"} _describe($sv, $_[1] // 4);
    return;
}

sub DumpArray {
    local ($\, $,);
    print STDERR 'Dumping ' . @_ . " elements\n";
    for my $index (0 .. $#_) {
        print STDERR "Elt #$index\n";
        Dump($_[$index]);
    }
    return;
}

sub CvGV {
    my ($code) = @_;
    UNIVERSAL::isa($code, 'CODE') or die '!RV argument type is not code';
    return *{ B::svref_2object($code)->GV->object_2svref };
}

sub SvREFCNT (\[$@%&*]) { &Internals::SvREFCNT($_[0]) }

1;
