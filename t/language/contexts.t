# A sub sees the context of each call, in whatever order the contexts come and however hot it is.
use strict;
use warnings;
use feature qw(switch try);
no warnings qw(experimental void);
use Test::More;

my $seen;
sub context { $seen = wantarray ? 'list' : defined wantarray ? 'scalar' : 'void' }

my %calls = (
    void   => sub { $_[0]->(); return },
    scalar => sub { scalar $_[0]->() },
    list   => sub { my @values = $_[0]->(); @values },
);
my @orders = (
    [qw(void scalar list)], [qw(void list scalar)], [qw(scalar void list)],
    [qw(scalar list void)], [qw(list void scalar)], [qw(list scalar void)],
);

# Compiles the body afresh for each order, and gives the distinct lists of what each context led to.
sub outcomes {
    my ($body, $describe) = @_;
    my %distinct;
    for my $rounds (1, 3000) {
        for my $order (@orders) {
            my $code = eval "sub { $body }" or die $@;
            my %outcome;
            for my $context (@$order, @$order) {
                $seen = undef, $outcome{$context} = $describe->($calls{$context}->($code))
                    for 1 .. $rounds;
                $distinct{"$context: $outcome{$context}"} = 1;
            }
        }
    }
    return join '; ', sort keys %distinct;
}

my @passing_on = (
    'context()',
    'return context()',
    'if (@_) { 1 } else { context() }',
    'unless (@_) { context() }',
    '@_ ? 1 : context()',
    '@_ or context()',
    'do { context() }',
    'eval { context() }',
    '{ return context() }',
    'for my $n (1, 2) { return context() if $n == 2 }',
    'my $n; while (1) { return context() if $n++ }',
    'my $n; do { return context() if $n++ } while 1',
    'while (@_ || return context()) { }',
    'map { return context() } 1; 0',
    'return eval { for my $n (1, 2) { return context() if $n == 2 } }',
    '0, do { for my $n (1, 2) { return context() if $n == 2 } }',
    'given (1) { when (1) { context() } }',
    'try { context() } catch ($error) { 0 }',
    'for my $n (1) { $seen = wantarray ? "list" : defined wantarray ? "scalar" : "void" } return',
    '($seen) = map { wantarray ? "list" : defined wantarray ? "scalar" : "void" } 1; return',
);
is outcomes($_, sub { $seen }), 'list: list; scalar: scalar; void: void', $_ for @passing_on;

sub values_of { join ',', map { $_ // 'undef' } @_ }
my %giving = (
    'return'                             => 'list: ; scalar: undef; void: ',
    'my @list = (5, 6); @list'           => 'list: 5,6; scalar: 2; void: ',
    'my $one = 5; $one'                  => 'list: 5; scalar: 5; void: ',
    'for my $n (1) { return (5, 6) }'    => 'list: 5,6; scalar: 6; void: ',
    'my $n = 0; if ($n) { 5 }'           => 'list: 0; scalar: 0; void: ',
    'my $n = 2; while ($n) { $n-- }'     => 'list: 0; scalar: 0; void: ',
    'return "ab" =~ /(a)(b)/'            => 'list: a,b; scalar: 1; void: ',
    'local $_ = "ab"; return split //'   => 'list: a,b; scalar: 2; void: ',
);
is outcomes($_, \&values_of), $giving{$_}, $_ for sort keys %giving;

sub countdown { my ($n) = @_; return context() if $n == 0; my @inner = countdown($n - 1); context() }
is scalar(countdown(3)), 'scalar', 'a second context comes while the first is running';

package Noisy {
    our $log = '';
    sub DESTROY { $log .= 'destroyed ' }
}
sub unless_object { unless (bless [], 'Noisy') { 1 } }
my $object = unless_object();
unless_object();
is $Noisy::log, 'destroyed ', 'a value that nobody wants is freed';

done_testing;
