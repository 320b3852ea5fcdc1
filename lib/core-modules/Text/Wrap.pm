# Breaks text into lines of at most $columns - 1 characters.
package Text::Wrap;

use strict;
use warnings;
use warnings::register;
use Exporter   ();
use Text::Tabs ();

our $VERSION    = '2021.0814';
our $SUBVERSION = 'modern';
our @ISA        = ('Exporter');
our @EXPORT     = qw(wrap fill);
our @EXPORT_OK  = qw($columns $break $huge);

our $columns    = 76;
our $break      = '(?=\s)\X';
our $huge       = 'wrap';
our $unexpand   = 1;
our $tabstop    = 8;
our $separator  = "\n";
our $separator2 = undef;

sub _room { $columns - 1 - Text::Tabs::_width(scalar Text::Tabs::expand(shift)) }

sub wrap {
    my ($first_indent, $indent, @pieces) = map { $_ // '' } @_;
    local $Text::Tabs::tabstop = $tabstop;
    my $last = pop(@pieces) // '';
    my $text = Text::Tabs::expand(join '', (map { /\s\z/ ? $_ : "$_ " } @pieces), $last);

    my $later_room = _room($indent);
    if ($later_room <= 0 && $indent ne '') {
        my $needed = $columns - $later_room + 1;
        warnings::warnif("Increasing \$Text::Wrap::columns from $columns to $needed"
                . ' to accommodate length of subsequent tab');
        ($columns, $later_room) = ($needed, 1);
    }
    my $room = _room($first_indent);
    $room = 0 if $room < 0;

    # One column: the simple pattern serves any text that cannot hold combining marks.
    my $cell = $text =~ /[^\x00-\xff]/ ? '(?!\n)\X' : '[^\n]';
    my ($result, $lead, $newline, $gap) = ('', $first_indent, '', '');
    pos $text = 0;
    until ($text =~ /\G(?:$break)*\Z/gc) {
        my $line;
        if    ($text =~ /\G((?:$cell){0,$room})($break|\n+|\z)/gcm) { ($line, $gap) = ($1, $2) }
        elsif ($huge eq 'wrap' && $text =~ /\G((?:$cell){$room})/gc) {
            ($line, $gap) = ($1, $separator2 // $separator);
        }
        elsif ($huge eq 'overflow' && $text =~ /\G((?:$cell)*?)($break|\n+|\z)/gcm) {
            ($line, $gap) = ($1, $2);
        }
        elsif ($huge eq 'die') { die "couldn't wrap '$text'" }
        elsif ($columns < 2) {
            warnings::warnif("Increasing \$Text::Wrap::columns from $columns to 2");
            $columns = 2;
            return @_;
        }
        else { die "This shouldn't happen" }

        $line = "$newline$lead$line";
        $result .= $unexpand ? Text::Tabs::unexpand($line) : $line;
        ($lead, $room) = ($indent, $later_room);
        $newline = !defined $separator2 ? $separator : $gap eq "\n" ? "\n" : $separator2;
    }
    $result .= $gap;
    $result .= $lead . substr $text, pos $text if pos $text != length $text;
    return $result;
}

sub fill {
    my ($first_indent, $indent, @lines) = map { $_ // '' } @_;
    my @paragraphs = map { wrap($first_indent, $indent, s/\s+/ /gr) } split /\n\s+/, join "\n",
        @lines;

    # Paragraphs that no indentation sets apart get a blank line between them.
    return join $first_indent eq $indent ? "\n\n" : "\n", @paragraphs;
}

1;
