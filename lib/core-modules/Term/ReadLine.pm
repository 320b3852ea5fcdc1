# Reads lines from the terminal after a prompt. There is no line editing or history, unless a
# Term::ReadLine::* module that has them is installed.
package Term::ReadLine;

use strict;
use warnings;

our $VERSION = '1.17';
our @ISA     = ('Term::ReadLine::Stub');

my ($preferred) = split ' ', $ENV{PERL_RL} // '';
for my $name (defined $preferred ? $preferred || () : qw(Gnu EditLine Perl)) {
    next if $name eq 'Stub' || !eval { require "Term/ReadLine/\u$name.pm"; 1 };
    unshift @ISA, "Term::ReadLine::\u$name";
    last;
}

package Term::ReadLine::Stub;

our @rl_term_set = ('') x 4;
my %attributes;

sub ReadLine    {'Term::ReadLine::Stub'}
sub findConsole { -e '/dev/tty' ? ('/dev/tty', '/dev/tty') : ('&STDIN', '&STDERR') }
sub IN          { $_[0][0] }
sub OUT         { $_[0][1] }
sub MinLine     {undef}
sub addhistory  { }
sub Attribs     { \%attributes }
sub Features    { { ornaments => 1, newTTY => 1 } }
sub get_line    { scalar CORE::readline $_[0]->IN }

sub new {
    my ($class, undef, $in, $out) = @_;
    die "method new called with wrong number of arguments" if @_ != 2 && @_ != 4;
    if (!$in) {
        open $in,  '<', '/dev/tty' or $in  = \*STDIN;
        open $out, '>', '/dev/tty' or $out = \*STDERR;
    }
    my $self = bless [], $class;
    $self->newTTY($in, $out);
    return $self;
}

sub newTTY {
    my ($self, $in, $out) = @_;
    @$self = ($in, $out);
    select((select($out), $| = 1)[0]);
    return;
}

sub readline {
    my ($self, $prompt) = @_;
    local ($,, $\);
    print { $self->OUT } $rl_term_set[0], $prompt // '', @rl_term_set[ 1, 2 ];
    my $line = $self->get_line;
    print { $self->OUT } $rl_term_set[3];
    chomp $line if defined $line;
    return $line;
}

# The capabilities that start and end the prompt and the input, as an ANSI terminal has them.
sub ornaments {
    my ($self, $wanted) = @_;
    return $self->Attribs->{term_set} // ',,,' if !defined $wanted;
    $wanted = $wanted eq '1' ? 'us,ue,md,me' : $wanted || ',,,';
    my %escapes = (us => 4, ue => 24, md => 1, me => 0, so => 7, se => 27, mr => 7);
    @rl_term_set = map { exists $escapes{$_} ? "\e[$escapes{$_}m" : '' }
        (split(/,/, $wanted), ('') x 4)[ 0 .. 3 ];
    return $self->Attribs->{term_set} = $wanted;
}

1;
