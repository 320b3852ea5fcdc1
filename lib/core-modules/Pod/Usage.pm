# Prints a usage message taken from a program's own POD.
package Pod::Usage;

use strict;
use warnings;
use Carp     qw(croak);
use Exporter ();

our $VERSION = '2.01';
our @EXPORT  = ('pod2usage');
our @ISA;

BEGIN {
    our $Formatter ||= 'Pod::Text';
    require($Formatter =~ s{::}{/}gr . '.pm');
    @ISA = ($Formatter, 'Exporter');
}

my $USAGE   = '(?:SYNOPSIS|USAGE)\s*';
my $OPTIONS = '(?:OPTIONS|ARGUMENTS)(?:\s*(?:AND|\/)\s*(?:OPTIONS|ARGUMENTS))?';

sub _read_options {
    my ($first) = @_;
    my %given =
          @_ > 1                  ? @_
        : !defined $first         ? ()
        : ref $first              ? %$first
        : $first =~ /^[-+]?\d+\z/ ? (exitval => $first)
        :                           (message => $first);
    my %options =
        map { lc(s/^-//r) =~ s/^msg\z/message/r =~ s/^exit.*/exitval/r => $given{$_} } keys %given;
    $options{exitval} //= ($options{verbose} // 0) > 0 ? 1 : 2;
    $options{stays} = lc $options{exitval} eq 'noexit';
    my $is_mild = $options{stays} || $options{exitval} < 2;
    $options{verbose} //= $is_mild ? 1        : 0;
    $options{output}  //= $is_mild ? \*STDOUT : \*STDERR;
    $options{input}   //= $0;
    return %options;
}

sub pod2usage {
    my %options = _read_options(@_);
    my ($input, $verbose, $sections) = @options{qw(input verbose sections)};
    if (!ref $input && ref \$input ne 'GLOB' && !-e $input) {
        my $path    = $options{pathlist} // $ENV{PATH} // '';
        my ($found) = grep {-e} map {"$_/$input"} ref $path ? @$path : split /:/, $path;
        $input = $found // $input;
    }

    my $parser = __PACKAGE__->new(USAGE_OPTIONS => \%options, utf8 => $options{utf8});
    if    ($verbose == 0)  { $parser->select($USAGE) }
    elsif ($verbose == 1)  { $parser->select("$USAGE|$OPTIONS") }
    elsif ($verbose == 99) { $parser->select(ref $sections ? @$sections : $sections // ()) }
    $parser->parse_from_file($input, $options{output});
    exit $options{exitval} if !$options{stays};
    return;
}

sub new {
    my ($class, %options) = @_;
    my $usage = delete $options{USAGE_OPTIONS} // {};
    my $self  = $class->SUPER::new(%options);
    @$self{qw(USAGE_OPTIONS USAGE_HEADINGS)} = ($usage, []);
    return $self;
}

# Each selection is patterns for the head1, head2... titles, with "/" between and "!" to negate.
sub select {
    my ($self, @selections) = @_;
    $self->{USAGE_SELECT} = [ map { [ split m{(?<!\\)/} ] } @selections ];
    return;
}

sub _is_selected {
    my ($self) = @_;
    my $selections = $self->{USAGE_SELECT};
    return 1 if !$selections || !@$selections;
    return scalar grep {
        my $patterns = $_;
        !grep {
            my ($negated, $pattern) = $patterns->[$_] =~ /^(!?)(.*)/s;
            length $pattern
                && !($negated xor ($self->{USAGE_HEADINGS}[$_] // '') =~ /^(?:$pattern)$/);
        } 0 .. $#$patterns;
    } @$selections;
}

sub start_document {
    my ($self, @arguments) = @_;
    $self->SUPER::start_document(@arguments);
    $self->_print_message;
    return;
}

# The message is printed even when there is no POD.
sub parse_from_file {
    my ($self, @arguments) = @_;
    $self->SUPER::parse_from_file(@arguments);
    $self->_print_message;
    return $self;
}

sub _print_message {
    my ($self) = @_;
    my $message = delete $self->{USAGE_OPTIONS}{message};
    print { $self->output_fh } "$message\n" if $message;
    return;
}

sub _handle_element_end {
    my ($self, $name, @rest) = @_;
    if ($name =~ /^head(\d)\z/) {
        my ($level, $title, $verbose) =
            ($1, \$self->{PENDING}[-1][1], $self->{USAGE_OPTIONS}{verbose} // 2);
        $self->item("\n\n") if $self->can('item');
        $#{ $self->{USAGE_HEADINGS} } = $level - 2;
        $self->{USAGE_HEADINGS}[ $level - 1 ] = $$title =~ s/\s+\z//r;

        # In a short message the headings read as labels: "Usage:", "Options:".
        if ($verbose < 2 || $verbose == 99) {
            $$title = 'USAGE' if $level == 1 && $$title =~ /^SYNOPSIS\s*\z/;
            $$title =~ s/([A-Z])([A-Z]+)/(length $2 > 2 ? $1 : lc $1) . lc $2/ge;
            $$title =~ s/:?\s*\z/:/;
        }
    }
    return $self->SUPER::_handle_element_end($name, @rest);
}

sub output {
    my ($self, @text) = @_;
    return $self->_is_selected ? $self->SUPER::output(@text) : ();
}

sub cmd_i { $_[0]{USAGE_OPTIONS}{verbose} == 2 ? shift->SUPER::cmd_i(@_) : $_[2] }

1;
