# The languages that the user prefers, from a CGI request or from the locale.
package I18N::LangTags::Detect;

use strict;
use warnings;
use I18N::LangTags qw(alternate_language_tags locale2language_tag);

our $VERSION = '1.08';

sub _normalized {
    my %seen;
    my @tags = grep { !$seen{$_}++ }
        map { lc =~ tr/_/-/r =~ tr/-a-z0-9//cdr } map { ($_, alternate_language_tags($_)) } @_;
    return wantarray ? @tags : $tags[0];
}

sub detect { __PACKAGE__->ambient_langprefs }

sub ambient_langprefs {
    my ($class) = @_;
    return $class->http_accept_langs if length $ENV{REQUEST_METHOD};
    my ($setting) = grep {$_} @ENV{qw(LANGUAGE LC_ALL LC_MESSAGES LANG)};
    return _normalized(map { locale2language_tag($_) } split /[,:]/, $setting // '');
}

# The tags of an Accept-Language header, by falling quality.
sub http_accept_langs {
    my $header = (@_ > 1 ? $_[1] : $ENV{HTTP_ACCEPT_LANGUAGE}) // '';
    my %tags_by_quality;
    for (split /,/, $header =~ s/\([^)]*\)|\s+//gr) {
        my ($tag, $quality) = /\A([a-z][-a-z]+)(?:;q=(\d*\.?\d+))?\z/i or next;
        push @{ $tags_by_quality{ 0 + ($quality // 1) } }, $tag;
    }
    return _normalized(map { @{ $tags_by_quality{$_} } } sort { $b <=> $a } keys %tags_by_quality);
}

1;
