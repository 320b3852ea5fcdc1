# Extracts delimited text from the front of a string. This file holds the interface; the matching
# is done by Text::Balanced::Scanner.
package Text::Balanced;

use strict;
use warnings;
use Carp     qw(croak);
use Exporter ();
use Text::Balanced::Positions;
use Text::Balanced::Scanner;

our $VERSION     = '2.04';
our @ISA         = ('Exporter');
our %EXPORT_TAGS = (
    ALL => [
        qw(gen_delimited_pat gen_extract_tagged delimited_pat),
        map {"extract_$_"} qw(delimited bracketed quotelike codeblock variable tagged multiple),
    ]
);
Exporter::export_ok_tags('ALL');

# Runs a matcher on $$text at its pos(), after the prefix, and shapes the result for the context:
# a list leaves the text whole and moves pos(), while a scalar cuts the match out of it.
sub _extract {
    my ($text, $prefix, $matcher, @arguments) = @_;
    $prefix //= '\s*';
    my $start = pos($$text) // 0;
    my ($begin, $end, $details);
    $@ = undef;
    for ($$text) {
        pos = $start;
        if (!/\G(?:$prefix)/gc) {
            Text::Balanced::Scanner::fail("Did not find prefix: /$prefix/"); last;
        }
        $begin   = pos;
        $details = $matcher->(@arguments);
        $end     = pos;
    }
    if (!$details) {
        pos $$text = $start;
        return wantarray ? (undef, $$text, undef) : undef;
    }
    $@ = undef;
    my $match = substr $$text, $begin, $end - $begin;

    # The body of a here-document is part of the match, but the rest of its first line is not.
    my ($gap_start, $gap_end) = @{ ref $details->[-1] ? pop @$details : [ $end, $end ] };
    my $gap = substr $match, $gap_start - $begin, $gap_end - $gap_start,
        $gap_end > $gap_start ? "\n" : '';
    if (wantarray) {
        my @results = (
            $match,
            $gap . substr($$text, $end),
            substr($$text, $start, $begin - $start), @$details
        );
        eval { substr $$text, $begin, $end - $begin, $match . $gap } if length $gap;
        pos $$text = $begin + length $match;
        return @results;
    }
    eval { substr $$text, $start, $end - $start, $gap };
    pos $$text = $start;
    $@ = undef;
    return $match;
}

sub _subject { defined $_[0] ? \$_[0] : \$_ }

sub gen_delimited_pat {
    my ($delimiters, $escapes) = @_;
    return '' if $delimiters !~ /\S/;
    $escapes = '\\' if !length $escapes;
    my @patterns = map {
        my $mark   = quotemeta substr $delimiters, $_, 1;
        my $escape = quotemeta substr $escapes,    $_ < length $escapes ? $_ : -1, 1;
        $mark eq $escape
            ? "$mark(?:[^$mark]*(?:(?:$mark$mark)[^$mark]*)*)$mark"
            : "$mark(?:[^$escape$mark]*(?:$escape.[^$escape$mark]*)*)$mark";
    } 0 .. length($delimiters) - 1;
    return '(?:' . join('|', @patterns) . ')';
}

sub delimited_pat {&gen_delimited_pat}

sub extract_delimited (;$$$$) {
    my $pattern = gen_delimited_pat($_[1] // q{'"`}, $_[3]);
    my $matcher =
        sub { /\G$pattern/gcs ? [] : Text::Balanced::Scanner::fail('Not a delimited pattern') };
    return _extract(&_subject, $_[2], $matcher) if !wantarray;
    return map { $_ // '' } _extract(&_subject, $_[2], $matcher);
}

sub extract_bracketed (;$$$) {
    _extract(&_subject, $_[2], \&Text::Balanced::Scanner::bracketed, $_[1] // '{([<');
}
sub extract_variable (;$$) { _extract(&_subject, $_[1], \&Text::Balanced::Scanner::variable) }
sub extract_quotelike (;$$) {
    _extract(&_subject, $_[1], \&Text::Balanced::Scanner::quotelike, 1, 1);
}

sub extract_codeblock (;$$$$$) {
    my $inner = $_[1] // '{';
    local $Text::Balanced::Scanner::IS_GRAMMAR = $_[4];
    return _extract(&_subject, $_[2], \&Text::Balanced::Scanner::codeblock, $_[3] // $inner,
        $inner);
}

sub extract_tagged (;$$$$$) {
    _extract(&_subject, $_[3], \&Text::Balanced::Scanner::tagged, @_[ 1, 2 ], $_[4] // {});
}

sub gen_extract_tagged {
    my @settings = @_[ 0 .. 3 ];
    return bless sub { &extract_tagged($_[0], @settings) }, 'Text::Balanced::Extractor';
}

sub Text::Balanced::Extractor::extract { $_[0]->($_[1]) }

# Tries one of extract_multiple's extractors. Gives the field and the prefix that was skipped.
sub _try_extractor {
    my ($text, $extractor) = @_;
    if (ref $extractor eq 'CODE' || ref $extractor eq 'Text::Balanced::Extractor') {
        my $start = pos $$text;
        my ($field, $rest, $prefix) = $extractor->($$text);
        return if !length $field;
        pos $$text = length($$text) - length $rest
            if (pos $$text // $start) == $start && defined $rest;
        return ($field, $prefix);
    }
    my $start = pos $$text;
    return if $$text !~ /\G$extractor/gc || pos $$text == $start;
    return $1 // substr $$text, $start, pos($$text) - $start;
}

sub extract_multiple (;$$$$) {
    my $text = &_subject;
    my (undef, $extractors, $limit, $skip_unmatched) = @_;
    $extractors //= [
        sub { extract_variable($_[0], '') },
        sub { extract_quotelike($_[0], '') },
        sub { extract_codeblock($_[0], '{}', '') }
    ];
    if (!wantarray) {
        Carp::carp("extract_multiple reset maximal count to 1 in scalar context")
            if $^W && ($limit // 1) > 1;
        $limit = 1;
    }
    my (@fields, $loose, $end);
    my $start = pos $$text = pos($$text) // 0;
    my $room  = sub { !$limit || @fields < $limit };
    POSITION:
    while (pos $$text < length $$text && $room->()) {
        my $here = pos $$text;
        for my $entry (@$extractors) {
            my ($class, $extractor) = ref $entry eq 'HASH' ? %$entry : (undef, $entry);
            pos $$text = $here;
            my ($field, $prefix) = _try_extractor($text, $extractor) or next;
            $loose .= $prefix if length $prefix && !$skip_unmatched;
            if (defined $loose) {
                push @fields, $loose;
                undef $loose;
                if (!$room->()) { pos $$text = $here + length($prefix // ''); last POSITION }
            }
            push @fields, $class ? bless \$field, $class : $field;
            next POSITION;
        }
        $loose .= substr $$text, $here, 1 if !$skip_unmatched;
        pos $$text = $here + 1;
    }
    push @fields, $loose if defined $loose;
    return @fields if wantarray;
    $end = pos $$text;
    eval { substr $$text, $start, $end - $start, '' } if @fields;
    pos $$text = $start;
    return $fields[0];
}

package Text::Balanced::ErrorMsg;

use overload '""' => sub {"$_[0]{error}, detected at offset $_[0]{pos}"}, fallback => 1;

1;
