# The private matchers that source filters such as Switch call. Each takes a reference to the text
# and a prefix, and gives an offset and a length for each piece, from the prefix to the remainder.
package Text::Balanced::Positions;

use strict;
use warnings;
use Text::Balanced::Scanner;

# $pieces gets where the match begins and the matcher's results, with the text in $_.
sub _locate {
    my ($text, $prefix, $pieces, $matcher, @arguments) = @_;
    for ($$text) {
        my $start = pos = pos() // 0;
        if (/\G(?:$prefix)/gc) {
            my $begin = pos;
            if (my $details = $matcher->(@arguments)) {
                my @gap = ref $details->[-1] ? @{ $details->[-1] } : ();
                return ($start, $begin - $start, $pieces->($begin, @$details), pos, length() - pos,
                    @gap ? ($gap[0], $gap[1] - $gap[0]) : ());
            }
        }
        pos = $start;
    }
    return;
}

sub _whole { ($_[0], pos() - $_[0]) }

# The offset and length of each of these, which lie side by side from $at.
sub _in_a_row {
    my ($at, @texts) = @_;
    return map { my $from = $at; $at += length; ($from, length) } @texts;
}

sub _quote_pieces {
    my ($begin, $operator, $open, $body, $close, @rest) = @_;
    my ($flags, $gap) = @rest[ 3, 4 ];
    my $opening = index $_, $open, $begin + length $operator;
    my $inside  = $gap ? $gap->[1] : $opening + length $open;
    my $second  = pos() - length join '', @rest[ 0 .. 3 ];
    my $closing = $inside + length $body;
    return (
        $begin,   length $operator,
        $opening, length $open,
        $inside,  length $body,
        $closing, $gap ? pos() - $closing : length $close,
        _in_a_row($second, @rest[ 0 .. 2 ], $flags)
    );
}

sub Text::Balanced::_match_quotelike {
    _locate(@_[ 0, 1 ], \&_quote_pieces, \&Text::Balanced::Scanner::quotelike, @_[ 2, 3 ]);
}

sub Text::Balanced::_match_variable {
    _locate(@_[ 0, 1 ], \&_whole, \&Text::Balanced::Scanner::variable);
}

# The brackets come as patterns: the outer opener and closer, then the inner.
sub Text::Balanced::_match_codeblock {
    my @openers = map {
        my $pattern = $_;
        join '', grep {/$pattern/} qw/( [ { </;
    } @_[ 2, 4 ];
    local $Text::Balanced::Scanner::IS_GRAMMAR = $_[6];
    return _locate(@_[ 0, 1 ], \&_whole, \&Text::Balanced::Scanner::codeblock, @openers);
}

1;
