# Language tags, as in RFC 3066: "fr", "en-US", "i-mingo".
package I18N::LangTags;

use strict;
use warnings;
use Exporter ();

our $VERSION   = '0.45';
our @ISA       = ('Exporter');
our @EXPORT_OK = qw(
    is_language_tag same_language_tag extract_language_tags super_languages
    similarity_language_tag is_dialect_of locale2language_tag alternate_language_tags
    encode_language_tag panic_languages implicate_supers implicate_supers_strictly
);
our %EXPORT_TAGS = (ALL => \@EXPORT_OK);

my $SUBTAG = qr/-[a-z0-9]{1,8}/i;
my $TAG    = qr/(?:[xi]$SUBTAG|[a-z]{2,3})$SUBTAG*/i;

# Names for one language. The first stands for the others in comparisons.
my @SYNONYMS = (
    [qw(zh-hakka i-hakka x-hakka)],
    [qw(lb i-lux x-lux)], [qw(nv i-navajo x-navajo)],
    [qw(he iw)], [qw(id in)], [qw(yi ji)], [qw(no-bok nb)], [qw(no-nyn nn)],
);

# Languages whose speakers can usually read something of the others.
our %Panic;
for (
    'da no nb nn sv',
    'es pt ca it fr',
    'de nl af',
    'cs sk pl',
    'ru uk be bg',
    'sr hr bs sl',
    'id ms',
    'fi et',
    'hi ur',
    'tr az',
    'zh-tw zh-hk',
    )
{
    my @family = split;
    for my $tag (@family) {
        $Panic{$tag} = [ grep { $_ ne $tag } @family ];
    }
}

sub is_language_tag { ($_[0] // '') =~ /\A$TAG\z/ ? 1 : 0 }

sub extract_language_tags {
    my ($text) = ($_[0] // '') =~ /(.*)/s;
    return $text =~ /\b($TAG)\b/g;
}

# The tag with its start replaced by each synonym, in the order of @SYNONYMS.
sub _spellings {
    my ($tag) = @_;
    for my $names (@SYNONYMS) {
        my ($rest) = map { $tag =~ /\A$_\b(.*)/i } @$names;
        return map {"$_$rest"} @$names if defined $rest;
    }
    return $tag =~ /\A[xi](-.*)/i ? ("i$1", "x$1") : $tag;
}

sub encode_language_tag {
    my ($tag) = @_;
    return undef unless is_language_tag($tag);
    return '~' . uc((_spellings($tag))[0] =~ s/\A[xi]-//ir);
}

sub alternate_language_tags {
    my ($tag) = @_;
    return is_language_tag($tag) ? grep { lc ne lc $tag } _spellings($tag) : ();
}

sub same_language_tag {
    my ($left, $right) = map { encode_language_tag($_) } @_[ 0, 1 ];
    return defined $left && defined $right && $left eq $right ? 1 : 0;
}

sub similarity_language_tag {
    my @encoded = grep {defined} map { encode_language_tag($_) } @_[ 0, 1 ];
    return @encoded ? 0 : undef if @encoded < 2;
    my ($left, $right) = map { [ split /-/ ] } @encoded;
    my $common = 0;
    $common++ while $common < @$left && $left->[$common] eq ($right->[$common] // '');
    return $common;
}

sub is_dialect_of {
    my @encoded = grep {defined} map { encode_language_tag($_) } @_[ 0, 1 ];
    return @encoded                                   ? 0 : undef if @encoded < 2;
    return index("$encoded[0]-", "$encoded[1]-") == 0 ? 1 : 0;
}

sub super_languages {
    my ($tag) = @_;
    return unless is_language_tag($tag);
    $tag = (_spellings($tag))[0] if $tag =~ /\A(?:n[bn]|[ix]-hakka)\b/i;
    my @supers;
    push @supers, $tag while $tag =~ s/-[^-]+\z// && length $tag > 1;
    return @supers;
}

sub locale2language_tag {
    my ($locale) = @_;
    return ($locale // '') =~ tr/_/-/r =~ /\A($TAG)(?:[.@][-\w]+)*\z/ ? "$1" : ();
}

sub panic_languages {
    my %seen = map { $_ => 1 } grep {defined} @_;
    return grep { !$seen{$_}++ } (map { @{ $Panic{ lc() } || [] } } grep {defined} @_), 'en';
}

sub implicate_supers {
    my @tags  = grep { is_language_tag($_) } @_;
    my %given = map  { encode_language_tag($_) => 1 } @tags;
    my (@all, %seen);
    for my $tag (@tags) {
        push @all, $tag;
        for my $super (super_languages($tag)) {
            last if $given{ encode_language_tag($super) };
            push @all, $super;
        }
    }
    return grep { !$seen{$_}++ } @all;
}

sub implicate_supers_strictly {
    my %seen;
    return grep { !$seen{$_}++ } @_, map { super_languages($_) } grep { is_language_tag($_) } @_;
}

1;
