# Splits lines into words, honouring quotes and backslashes.
package Text::ParseWords;

use strict;
use warnings;
use re 'taint';
use Exporter ();

our $VERSION   = '3.31';
our @ISA       = ('Exporter');
our @EXPORT    = qw(shellwords quotewords nested_quotewords parse_line);
our @EXPORT_OK = ('old_shellwords');
our $PERL_SINGLE_QUOTE;

# Gives the empty list when a quote is left open.
sub parse_line {
    my ($delimiter, $keep, $line) = @_;
    return if !length $line;
    my (@words, $word);
    pos $line = 0;
    while (pos $line < length $line) {
        if ($line =~ /\G(["'])((?:(?!\1)[^\\]|\\.)*+)\1/gcs) {
            $word .= $keep ? "$1$2$1" : _unquote("$1", "$2");
            next;
        }

        # Plain text runs to a delimiter, a quote or the end.
        $line =~ /\G((?:[^\\"']|\\.)*?)(?:\z|((?-s)$delimiter)|(?!^)(?=["']))/gcs or return;
        my ($text, $separator) = ($1, $2);
        return                 if !length $text && !length $separator && pos $line < length $line;
        $text =~ s/\\(.)/$1/gs if !$keep;
        $word .= $text;
        next if !length $separator;
        push @words, $word;
        push @words, $separator if $keep && $keep eq 'delimiters';
        undef $word;
    }
    return (@words, $word);
}

sub _unquote {
    my ($quote, $text) = @_;
    return $text =~ s/\\(.)/$1/gsr    if $quote eq '"';
    return $text =~ s/\\([\\'])/$1/gr if $PERL_SINGLE_QUOTE;
    return $text;
}

sub nested_quotewords {
    my ($delimiter, $keep, @lines) = @_;
    my @lists;
    for my $line (@lines) {
        push @lists, [ parse_line($delimiter, $keep, $line) ];
        return if !@{ $lists[-1] } && length $line;
    }
    return @lists;
}

sub quotewords {
    my @words = map {@$_} nested_quotewords(@_);
    return @words;
}

sub shellwords {
    my @lists = nested_quotewords('\s+', 0, map { ($_ // '') =~ s/^\s+//r } @_);
    my @words = grep {defined} map {@$_} @lists;
    return @words;
}

# Perl 4's version: joins its arguments, defaults to $_, and unescapes within single quotes too.
sub old_shellwords {
    my $line = @_ ? join '', @_ : $_;
    my @words;
    $line =~ /^\s*/gc;
    while (pos $line < length $line) {
        my $word = '';
        while ($line =~ /\G(?|"((?:[^"\\]|\\.)*)"|'((?:[^'\\]|\\.)*)'|(\\.?|[^\s\\'"]+))/gcs) {
            $word .= "$1" =~ s/\\(.?)/$1/gsr;
        }
        if ($line =~ /\G(["'])/) {
            require Carp;
            my $kind = $1 eq '"' ? 'double' : 'single';
            Carp::carp("Unmatched $kind quote: " . substr $line, pos $line);
            return;
        }
        push @words, $word;
        $line =~ /\G\s*/gc;
    }
    return @words;
}

1;
