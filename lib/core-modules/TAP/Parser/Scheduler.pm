# Hands out tests in an order that obeys the rules for running them at once.
package TAP::Parser::Scheduler;

use strict;
use warnings;
use parent 'TAP::Object';
use TAP::Parser::Scheduler::Job     ();
use TAP::Parser::Scheduler::Spinner ();

our $VERSION = '3.44';

my %PATTERN_OF_WILDCARD = ('**' => '.*?', '*' => '[^/]*', '?' => '[^/]');

# The schedule is a tree. A leaf is a job, and a branch is ['par' or 'seq', @children].
sub _initialize {
    my ($self, %arguments) = @_;
    my $tests = delete $arguments{tests} or $self->_croak("Need a 'tests' argument");
    my $rules = delete $arguments{rules} || { par => '**' };
    $self->_croak('Unknown arg(s): ' . join ', ', sort keys %arguments) if %arguments;

    my @jobs  = map { TAP::Parser::Scheduler::Job->new(ref eq 'ARRAY' ? @$_ : ($_, $_)) } @$tests;
    my $ruled = $self->_claim($rules, \@jobs);
    %$self = (tree => [ seq => $ruled, @jobs ], state => {});
    return $self;
}

sub _glob_to_regexp {
    my (undef, $glob) = @_;
    my $depth = 0;
    return $glob =~ s{(\*\*|\\?.)}{
          $PATTERN_OF_WILDCARD{$1} // (
          $1 eq "\x7b"           ? ++$depth && '(?:'
        : $1 eq "\x7d" && $depth ? $depth-- && ')'
        : $1 eq ',' && $depth    ? '|'
        :                          quotemeta substr $1, -1)
    }gesr;
}

# Takes the jobs that a rule covers out of @$unclaimed.
sub _claim {
    my ($self, $rule, $unclaimed) = @_;
    return map { $self->_claim($_, $unclaimed) } @$rule if ref $rule eq 'ARRAY';
    if (ref $rule eq 'HASH') {
        my ($kind, @others) = keys %$rule;
        $self->_croak('Rule clause must have exactly one key') if @others || !defined $kind;
        $self->_croak("Unknown rule type '$kind'") unless $kind eq 'par'  || $kind eq 'seq';
        return [ $kind, $self->_claim($rule->{$kind}, $unclaimed) ];
    }
    my $pattern = ref $rule ? $rule : $self->_glob_to_regexp($rule);
    my (@claimed, @left);
    push @{ $_->filename =~ /\A(?:$pattern)\z/ ? \@claimed : \@left }, $_ for @$unclaimed;
    @$unclaimed = @left;
    return @claimed;
}

# The unfinished jobs under a node: with $in_turn, only those that need not wait for another.
sub _unfinished {
    my ($self, $node, $in_turn) = @_;
    return ($self->{state}{$node} // '') eq 'finished' ? () : $node if ref $node ne 'ARRAY';
    my ($kind, @children) = @$node;
    my @jobs;
    for my $child (@children) {
        push @jobs, $self->_unfinished($child, $in_turn);
        last if @jobs && $in_turn && $kind eq 'seq';
    }
    return @jobs;
}

sub _unstarted {
    my ($self, $in_turn) = @_;
    return grep { !$self->{state}{$_} } $self->_unfinished($self->{tree}, $in_turn);
}

sub get_all { $_[0]->_unstarted }

sub get_job {
    my ($self) = @_;
    my ($job)  = $self->_unstarted('in turn')
        or return $self->get_all ? TAP::Parser::Scheduler::Spinner->new : undef;
    my $state = \$self->{state}{$job};
    $$state = 'running';
    $job->on_finish(sub { $$state = 'finished' });
    return $job;
}

sub _outline {
    my ($node, $indent) = @_;
    return "$indent'" . $node->filename . "'\n" if ref $node ne 'ARRAY';
    my ($kind, @children) = @$node;
    return join '', "$indent$kind:\n", map { _outline($_, "$indent  ") } @children;
}

sub as_string { _outline($_[0]{tree}, '') }

1;
