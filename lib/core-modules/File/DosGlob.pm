# Globbing as DOS does it: without regard to case, and with either kind of slash.
package File::DosGlob;

use strict;
use warnings;
use Text::ParseWords ();

our $VERSION = '1.12';

# What each call in scalar context has yet to return, by its place in the source.
my %unread_at;

sub import {
    my (undef, $name) = @_;
    return unless defined $name;
    my $package = $name =~ s/\AGLOBAL_// ? 'CORE::GLOBAL' : caller;
    no strict 'refs';
    *{"${package}::$name"} = \&$name;
    return;
}

sub _matching_names {
    my ($folder, $wildcard) = @_;
    opendir my $listing, length $folder ? $folder =~ tr{\\}{/}r : '.' or return;
    my $pattern = join '', map { $_ eq '*' ? '.*' : $_ eq '?' ? '.?' : quotemeta } split //,
        $wildcard;

    # In DOS every name has an extension, if only an empty one.
    return grep { !/\A\.\.?\z/ && (/\A$pattern\z/is || !/\./ && "$_." =~ /\A$pattern\z/is) }
        sort readdir $listing;
}

sub _expand {
    my ($pattern) = @_;
    if (my ($before, $choices, $after) = $pattern =~ /\A(.*)\{([^{}]*,[^{}]*)\}(.*)\z/s) {
        return map { _expand("$before$_$after") } split /,/, $choices, -1;
    }
    my @paths = '';
    for my $piece (split m{([/\\])}, $pattern) {
        @paths = map {
            my $path = $_;
            map {"$path$_"} $piece =~ /[*?]/ ? _matching_names($path, $piece) : $piece;
        } @paths;
    }
    return grep { -e tr{\\}{/}r } @paths;
}

sub glob {
    my $text     = $_[0] // $_;
    my $find_all = sub {
        map { _expand($_) }
            grep {length} $text =~ /\s/ ? Text::ParseWords::parse_line('\s+', 0, $text) : $text;
    };
    return $find_all->() if wantarray;
    my $place = join ':', (caller)[ 1, 2 ], $text;
    my $next  = shift @{ $unread_at{$place} //= [ $find_all->() ] };
    delete $unread_at{$place} unless defined $next;
    return $next;
}

1;
