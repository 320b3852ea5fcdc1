# Converts between tabs and spaces. Combining marks take no column.
package Text::Tabs;

use strict;
use warnings;
use Exporter ();

our $VERSION    = '2021.0814';
our $SUBVERSION = 'modern';
our @ISA        = ('Exporter');
our @EXPORT     = qw(expand unexpand $tabstop);
our $tabstop    = 8;

sub _width { $_[0] =~ /[^\x00-\xff]/ ? scalar(() = $_[0] =~ /\PM/g) : length $_[0] }

sub _expand_line {
    my ($first, @fields) = split /\t/, shift, -1;
    my $line = $first // '';
    $line .= ' ' x ($tabstop - _width($line) % $tabstop) . $_ for @fields;
    return $line;
}

sub _unexpand_line {
    my $line = _expand_line(shift);
    my @cells;
    my $column = $line =~ /[^\x00-\xff]/ ? '\PM\pM*' : '.';
    push @cells, $1 while $line =~ /\G((?:$column){$tabstop})/gc;
    s/  +\z/\t/ for @cells;
    return join '', @cells, substr $line, pos($line) // 0;
}

sub _each_line {
    my ($convert, @texts) = @_;
    my @results = map {
        join "\n", map { $convert->($_) } split /\n/, $_ // '', -1
    } @texts;
    return wantarray ? @results : $results[0];
}

sub expand   { _each_line(\&_expand_line,   @_) }
sub unexpand { _each_line(\&_unexpand_line, @_) }

1;
