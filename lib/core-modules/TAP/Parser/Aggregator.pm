# The totals of many parsers.
package TAP::Parser::Aggregator;

use strict;
use warnings;
use parent 'TAP::Object';
use Benchmark ();

our $VERSION = '3.44';

# The parser's method behind each total.
my %SOURCE_OF = (
    (map { $_ => $_ } qw(failed parse_errors passed skipped todo todo_passed wait exit)),
    planned => 'tests_planned',
    total   => 'tests_run',
);

__PACKAGE__->_generate(
    sub {
        my ($total) = @_;
        return sub { wantarray ? @{ $_[0]{contributors}{$total} } : $_[0]{$total} };
    },
    grep { $_ ne 'total' } keys %SOURCE_OF
);
__PACKAGE__->_deprecate(todo_failed => 'todo_passed');

sub _initialize {
    my ($self) = @_;
    %$self = (descriptions => [], map { $_ => 0 } keys %SOURCE_OF);
    $self->{contributors}{$_} = [] for keys %SOURCE_OF;
    return $self;
}

sub add {
    my ($self, $description, $parser) = @_;
    $self->_croak("You already have a parser for ($description). Perhaps you have run the same "
            . 'test twice.')
        if $self->{parser_for}{$description};
    push @{ $self->{descriptions} }, $description;
    $self->{parser_for}{$description} = $parser;
    while (my ($total, $method) = each %SOURCE_OF) {
        next if $total =~ /\A(?:wait|exit)\z/ && $parser->ignore_exit;
        my $count = $parser->$method or next;
        $self->{$total} += $count;
        push @{ $self->{contributors}{$total} }, $description;
    }
    return $self;
}

sub parsers {
    my ($self, @descriptions) = @_;
    return map { $self->{parser_for}{$_} } $self->descriptions unless @descriptions;
    my @parsers =
        map { $self->{parser_for}{$_} // $self->_croak("A parser for ($_) could not be found") }
        @descriptions;
    return wantarray ? @parsers : \@parsers;
}

sub descriptions { @{ $_[0]{descriptions} } }
sub total        { $_[0]{total} }
sub start        { $_[0]{start_time} = Benchmark->new }
sub stop         { $_[0]{end_time}   = Benchmark->new }

sub elapsed {
    my ($self) = @_;
    $self->_croak("Can't call elapsed without first calling start and then stop")
        unless $self->{start_time} && $self->{end_time};
    return Benchmark::timediff(@$self{qw(end_time start_time)});
}

sub elapsed_timestr { Benchmark::timestr($_[0]->elapsed) }
sub has_errors      { $_[0]{failed} || $_[0]{parse_errors} || $_[0]{exit} || $_[0]{wait} }
sub has_problems    { $_[0]{todo_passed} || $_[0]->has_errors }
sub all_passed      { $_[0]{total} && !$_[0]->has_errors }
sub get_status      { $_[0]->has_errors ? 'FAIL' : $_[0]{total} ? 'PASS' : 'NOTESTS' }

1;
