# A Test::Builder that records results and their diagnostics instead of printing them.
package Test::Tester::Capture;
use strict;
use warnings;
use parent 'Test::Builder';

our $VERSION = '1.302190';

my $capture;

sub new { $capture //= bless { results => [], premature => '' }, shift }

sub reset     { @{ $_[0] }{qw(results premature)} = ([], '') }
sub details   { @{ $_[0]{results} } }
sub premature { $_[0]{premature} }
sub note      { 0 }

sub current_test { scalar @{ $_[0]{results} } }

sub _record {
    my ($self, %result) = @_;
    push @{ $self->{results} }, { name => '', reason => '', type => '', diag => '', %result };
    return $result{actual_ok} ? 1 : 0;
}

# How many frames lie between the place that a failure would name and the code given to run_tests.
sub _depth {
    my $frames = 0;
    while (my $sub = (caller $frames + 2)[3]) {
        return $frames - $Test::Builder::Level if $sub eq 'Test::Tester::run_tests';
        $frames++;
    }
    return undef;
}

sub ok {
    my ($self, $test, $name) = @_;
    my $todo = $self->todo;
    my ($package, $file, $line) = caller $Test::Builder::Level;
    my $kind = $todo ? 'Failed (TODO)' : 'Failed';
    return $self->_record(
        ok        => $test || $todo ? 1 : 0,
        actual_ok => $test ? 1 : 0,
        name      => ($name // '') =~ s/#/\\#/gr,
        depth     => _depth(),
        _level    => $Test::Builder::Level,
        $todo ? (type => 'todo', reason => $todo) : (),
        $test ? () : (fail_diag => "    $kind test ($file at line $line)\n"),
    );
}

sub skip {
    my ($self, $why) = @_;
    $self->_record(
        ok => 1, actual_ok => 1, type => 'skip', reason => $why // '', depth => _depth());
}

sub todo_skip {
    my ($self, $why) = @_;
    $self->_record(
        ok => 1, actual_ok => 0, type => 'todo_skip', reason => $why // '', depth => _depth());
    return 1;
}

sub diag {
    my ($self, @parts) = @_;
    return unless @parts;
    my $text = join '', map { $_ // 'undef' } @parts;
    my $last = $self->{results}[-1];
    ($last ? $last->{diag} : $self->{premature}) .= $text =~ s/(?<!\n)\z/\n/r;
    return 0;
}

1;
