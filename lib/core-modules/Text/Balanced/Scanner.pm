# The matchers of Text::Balanced. Each works on $_ from its pos(). On success it leaves pos() after
# the match and returns an array of any further results; on failure it sets $@ and returns nothing.
package Text::Balanced::Scanner;

use strict;
use warnings;
no warnings 'recursion';

my %CLOSER = ('(' => ')', '[' => ']', '{' => '}', '<' => '>');
my %OPENER = reverse %CLOSER;

sub fail {
    $@ = bless { error => $_[0], pos => pos() }, 'Text::Balanced::ErrorMsg';
    return;
}

sub _ahead { substr $_, pos, 20 }

# Runs a matcher, and goes back to where it started if it fails.
sub _attempt {
    my ($matcher, @arguments) = @_;
    my $start  = pos;
    my $result = $matcher->(@arguments);
    pos = $start if !$result;
    return $result;
}

sub _openers {
    join '', map { $OPENER{$_} // $_ } shift =~ /[][(){}<>]/g;
}

sub bracketed {
    my ($kinds) = @_;
    my $openers = quotemeta _openers($kinds)
        or return fail("Did not find a suitable bracket in delimiter: \"$kinds\"");
    my $closers = $openers =~ tr/([{</)]}>/r;
    my $quotes  = join '', $kinds =~ /['"`]/g;
    /\G([$openers])/gc or return fail('Did not find opening bracket after prefix: "\s*"');
    my @open = $1;
    while (pos() < length) {
        next if /\G\\./gcs;
        if    (/\G([$openers])/gc) { push @open, $1 }
        elsif (/\G([$closers])/gc) {
            my $expected = $CLOSER{ pop @open };
            return fail(qq{Mismatched closing bracket: expected "$expected" but found "$1"})
                if $1 ne $expected;
            return [] if !@open;
        }
        elsif ($quotes && /\G([$quotes])/gc) {
            my $quote = $1;
            /\G(?:[^\\$quote]+|\\.)*+$quote/gcs or return fail("Unmatched embedded quote ($quote)");
        }
        elsif ($kinds !~ /q/ || !_attempt(\&quotelike, 1, 0)) {/\G(?:[a-zA-Z0-9]+|.)/gcs}
    }
    return fail('Unmatched opening bracket(s): ' . join('..', @open) . '..');
}

sub variable {
    return [] if /\G\$\s*(?!::)(?:\d+|\^[A-Z]|[][&`'+*.\/|,";%=~:?!\@<>()-])/gc;
    /\G(\$\#?|[*\@%]|\\&)(?:\s*\$(?=[\w\${:]))*/gc
        or return fail('Did not find leading dereferencer');
    my $sigil = $1;
    /\G\s*(?:::|')?(?:[_a-z]\w*(?:::|'))*[_a-z]\w*/gci
        or _attempt(sub { /\G\s*/gc; codeblock('{', '{') })
        or $sigil eq '$#' || $sigil eq '$' && /\G\$/gc
        or return fail('Bad identifier after dereferencer');
    1 while /\G\s*(?:->)?\s*\{\w+\}/gc
        || _attempt(sub { /\G\s*->\s*(?:[_a-zA-Z]\w*\s*)?/gc && codeblock('({[', '({[') })
        || _attempt(sub { /\G\s*/gc; codeblock('{[', '{[') })
        || _attempt(sub { /\G\s*->\s*/gc && variable() })
        || /\G\s*->\s*\w+(?![{(\[])/gc;
    return [];
}

# One delimited part of a quote: gives its opening mark, its content and its closing mark.
sub _quoted_part {
    my $start = pos;
    my $open  = substr $_, $start, 1;
    if ($CLOSER{$open}) { bracketed($open) or return }
    else {
        my $mark = quotemeta $open;
        /\G$mark(?:[^\\$mark]+|\\.)*+$mark/gcs
            or return fail(
            qq{Did not find closing delimiter to match '$open' at "} . _ahead() . '..."');
    }
    return ($open, substr($_, $start + 1, pos() - $start - 2), $CLOSER{$open} // $open);
}

my %FLAGS = (
    m  => 'msixpodualngc',
    qr => 'msixpodualn',
    s  => 'msixpodualngcer',
    tr => 'cdsr',
    y  => 'cdsr'
);

# A bare /.../ or ?...? counts only where the caller expects a term.
sub quotelike {
    my ($allows_slash, $allows_query) = @_;
    return _here_document() if /\G<<(?=~?[A-Za-z_]|\s*['"`]|[;\s]|\z)/gc && do { pos() -= 2; 1 };
    my $operator = '';
    if (!(/\G(?=["'`])/ || $allows_slash && m{\G(?=/)} || $allows_query && /\G(?=\?)/)) {
        /\G\b(q[qwxr]?|m|s|tr|y)\b(?!\s*=>)/gc
            or return fail('No quotelike operator found after prefix at "' . _ahead() . '"');
        $operator = $1;
        /\G\s*/gc;
        return fail("No block delimiter found after quotelike $operator") if pos() == length;
    }
    my @first  = _quoted_part() or return;
    my @second = ('') x 3;
    if ($operator =~ /^(?:s|tr|y)\z/) {
        if   ($CLOSER{ $first[0] }) {/\G(?:\s+|\#.*)*/gc}
        else                        { pos()-- }
        return fail("Missing second block for quotelike $operator") if pos() == length;
        @second = _quoted_part() or return;
    }
    my $letters = $FLAGS{ $operator || ($first[0] =~ m{[/?]} ? 'm' : '') };
    return [ $operator, @first, @second, $letters && /\G([$letters]+)/gc ? $1 : '' ];
}

# The last result is the span of the rest of the first line, which is no part of the quote.
sub _here_document {
    /\G<<(~?)(?|([A-Za-z_]\w*)()|\s*((?=['"`])(?|'([^']*)'|"([^"]*)"|`([^`]*)`))|()())/gc;
    my ($indent, $introducer, $label) = ($1 ? '[ \t]*' : '', $2, $3);
    $label = $introducer if $introducer =~ /^\w/;
    my $rest_of_line = pos;
    /\G.*\n/gc
        or return fail(qq{Missing here doc terminator ('$label') after "} . _ahead() . '..."');
    my $body_start = pos;
    /\G(.*?)^$indent\Q$label\E$(?:\n)?/gcms
        or return fail(qq{Missing here doc terminator ('$label') after "} . _ahead() . '..."');
    return [ '<<', $introducer, $1, $label, ('') x 4, [ $rest_of_line, $body_start ] ];
}

my $OPERATOR =
    qr{ (?: \*\* | && | \|\| | << | >> | // | [-+*x/%^&|.] ) =? | [!=]~ | =>? | [,;:?!~<>]
    | (?: split | grep | map | return | if | unless | and | or | not | while | until ) \b }x;

# Parse::RecDescent's grammars have repetitions such as `(s?)`, which start no substitution.
our $IS_GRAMMAR;

sub codeblock {
    my ($outer, $inner) = map { quotemeta _openers($_) } @_;
    my $closers = "$outer" =~ tr/([{</)]}>/r;
    /\G([$outer])/gc
        or return fail('Did not find expected opening bracket at "' . _ahead() . '..."');
    my ($closer, $expects_term) = ($CLOSER{$1}, 1);
    while (/\G(?:\s+|\#.*)*/gc, pos() < length) {
        if (/\G([$closers])/gc) {
            return [] if $1 eq $closer;
            return fail(
                qq{Mismatched closing bracket at "$1} . _ahead() . qq{...". Expected '$closer'});
        }
        if (   $IS_GRAMMAR && /\G\((?:s\??|\?)\)/gc
            || /\G\{\s*-?\w+\s*\}/gc
            || /\G(?=[\$\@%*\\])/ && ($expects_term || /\G(?=[\$\@])/) && _attempt(\&variable))
        {
            $expects_term = 0;
        }
        elsif (($expects_term || !/\G(?=<<)/) && _attempt(\&quotelike, $expects_term, 0)) {
            $expects_term = 0;
        }
        elsif (/\G(?=[$inner])/) {
            my $is_block = /\G(?=\{)/;
            codeblock(@_[ 1, 1 ])
                or return fail('Improperly nested codeblock at "' . _ahead() . '..."');
            $expects_term = $is_block;
        }
        elsif (/\G->\s*\w+/gc) { $expects_term = 0 }
        else { $expects_term = /\G(?:[(\[]|(?![$closers]|x\w)$OPERATOR)/gc || !/\G(?:\w+|.)/gcs }
    }
    return fail('No match found for opening bracket');
}

# Options: reject and ignore (lists of patterns), and fail ('MAX' or 'PARA').
sub tagged {
    my ($opening, $closing, $options) = @_;
    $opening //= '<\w+(?:' . Text::Balanced::gen_delimited_pat(q{'"}) . '|[^>])*>';
    my ($reject, $ignore) = map { ref() ? join '|', @$_ : $_ // '' } @$options{qw(reject ignore)};
    my $lenient = $options->{fail} // '';
    my $start   = pos;
    /\G$opening/gc or return fail("Did not find opening tag: /$opening/");
    my $tag    = substr $_, $start, pos() - $start;
    my $ending = defined $closing ? _interpolated($closing) : _closing_tag($tag) // return;
    my ($body, $paragraph_end) = pos;
    my $result =
        sub { [ $tag, substr($_, $body, $_[0] - $body), substr($_, $_[0], pos() - $_[0]) ] };

    my $problem = 'Did not find closing tag';
    while (pos() < length) {
        my $here = pos;
        next if /\G\\./gcs;
        if (/\G\n[ \t]*\n/gc) { $paragraph_end //= $here; next }
        return $result->($here) if /\G(?:$ending)/gc;
        next                    if length $ignore && /\G(?:$ignore)/gc;
        if (length $reject && /\G(?=($reject))/) { $problem = "Found invalid nested tag: $1"; last }
        if (/\G(?=($opening))/) {
            my $nested = $1;
            next if _attempt(\&tagged, @_);
            $problem = "Found unbalanced nested tag: $nested";
            last;
        }
        /\G./gcs;
    }
    return fail($problem) if $lenient ne 'MAX' && $lenient ne 'PARA';
    pos = $paragraph_end if $lenient eq 'PARA' && defined $paragraph_end;
    return $result->(pos);
}

# The closing pattern may mention what the opening one captured.
sub _interpolated {
    my @captures = (undef, @{^CAPTURE});
    return shift =~ s/(?<!\\)\$(\d)/$captures[$1] \/\/ ''/ger;
}

sub _closing_tag {
    my ($brackets, $name) = $_[0] =~ /^([\[(<{]+)([A-Za-z_:][-\w:.]*)/
        or return fail("Unable to construct closing tag to match: $_[0]");
    return quotemeta "$brackets/$name" . reverse $brackets =~ tr/([{</)]}>/r;
}

1;
