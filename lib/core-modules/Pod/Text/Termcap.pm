# Pod::Text with the terminal's own codes for bold and underlining.
package Pod::Text::Termcap;

use strict;
use warnings;
use parent 'Pod::Text';
use Term::Cap ();

our $VERSION = '4.14';

my %CAPABILITY = (BOLD => 'md', UNDL => 'us', NORM => 'me');

sub new {
    my ($class, @options) = @_;
    my $self     = $class->SUPER::new(@options);
    my $terminal = eval { Term::Cap->Tgetent({ TERM => undef, OSPEED => 9600 }) } // {};
    $self->{$_} = ($terminal->{"_$CAPABILITY{$_}"} // '') =~ s/\A\d+//r for keys %CAPABILITY;
    @$self{qw(BOLD UNDL)} = ('', '') unless length $self->{NORM};
    my $columns = $ENV{COLUMNS} || $terminal->{_co} || 80;
    $self->{opt_width} = $columns - 2 unless defined {@options}->{width};
    return $self;
}

sub format_regex {
    join '|', map {quotemeta} grep {length} @{ $_[0] }{qw(BOLD UNDL NORM)};
}

sub strip_format {
    my ($self, $text) = @_;
    my $codes = $self->format_regex or return $text;
    return $text =~ s/$codes//gr;
}

sub _cell {
    my ($self) = @_;
    my $codes = $self->format_regex or return $self->SUPER::_cell;
    return "(?>(?:$codes)*)[^\\n](?>(?:\Q$self->{NORM}\E)*)";
}

# Pagers forget a style at the end of a line, so it is ended there and started again on the next.
sub wrap {
    my ($self, $text) = @_;
    my @lines = split /^/, $self->SUPER::wrap($text);
    my $codes = $self->format_regex or return join '', @lines;
    my $style = '';
    for my $line (grep {/\S/} @lines) {
        $line =~ s/\A( *)/$1$style/;
        $style = '';
        $style = $_ eq $self->{NORM} ? '' : "$style$_" for $line =~ /$codes/g;
        $line =~ s/$/$self->{NORM}/ if length $style;
    }
    return join '', @lines;
}

sub _styled {
    my ($self, $style, $text) = @_;
    return length $self->{$style} ? "$self->{$style}$text$self->{NORM}" : $text;
}

sub cmd_head1   { $_[0]->SUPER::cmd_head1($_[1], $_[0]->_styled(BOLD => $_[2] =~ s/\s+\z//r)) }
sub cmd_head2   { $_[0]->SUPER::cmd_head2($_[1], $_[0]->_styled(BOLD => $_[2] =~ s/\s+\z//r)) }
sub cmd_b       { $_[0]->_styled(BOLD => $_[2]) }
sub cmd_i       { $_[0]->_styled(UNDL => $_[2]) }
sub output_code { $_[0]->output($_[0]->_styled(BOLD => $_[1])) }

1;
