# Tests a testing module: runs its functions with their results captured, and checks those.
package Test::Tester;
use strict;
use warnings;
use Exporter ();
use Test::Builder;
use Test::Tester::Capture;
use Test::Tester::Delegate;

our $VERSION = '1.302190';
our @EXPORT  = qw(run_tests check_tests check_test cmp_results show_space);

my $builder = Test::Builder->new;
my $capture = Test::Tester::Capture->new;

# Modules loaded from now on get a builder that can be switched to the capturing one.
my $delegate = Test::Tester::Delegate->new;
$delegate->{Object} = $builder;
$Test::Builder::Test = $delegate;

my $shows_space = $ENV{TESTTESTERSPACE};

# Takes a plan, and `import => [NAMES]`.
sub import {
    my ($class, @plan) = @_;
    my ($at) = grep { $plan[$_] eq 'import' } 0 .. $#plan;
    my $names = defined $at ? (splice @plan, $at, 2)[1] : [];
    $builder->exported_to(scalar caller);
    $builder->plan(@plan) if @plan;
    Exporter::export($class, scalar caller, @$names);
}

sub show_space { $shows_space = 1 }
sub capture    { $capture }

sub run_tests {
    my ($tests) = @_;
    local $delegate->{Object} = $capture;
    local $Test::Builder::Level = 1;
    $capture->reset;
    $tests->();
    return $capture->premature, $capture->details;
}

sub check_test {
    my ($tests, $expected, $name) = @_;
    @_ = ($tests, [$expected], $name);
    goto &check_tests;
}

sub check_tests {
    my ($tests, $expected, $name) = @_;
    $name //= '';
    my ($premature, @results) = eval { run_tests($tests) };
    $builder->ok(!$@, "Test '$name' completed") or $builder->diag($@);
    $builder->ok(!length $premature, "Test '$name' no premature diagnostication")
        or $builder->diag("Before any testing anything, your tests said\n$premature");
    local $Test::Builder::Level = $Test::Builder::Level + 1;
    cmp_results(\@results, $expected, $name);
    return $premature, @results;
}

sub cmp_results {
    my ($results, $expected, $name) = @_;
    $builder->is_num(scalar @$results, scalar @$expected, "Test '$name' result count");
    local $Test::Builder::Level = $Test::Builder::Level + 1;
    cmp_result($results->[$_], $expected->[$_], $name) for 0 .. $#$expected;
}

sub cmp_result {
    my ($result, $expected, $name) = @_;
    my $subtest = "subtest '" . ($result->{name} // '') . "' of '$name'";
    for my $field (grep { defined $expected->{$_} } qw(ok actual_ok type reason name)) {
        $builder->is_eq($result->{$field}, $expected->{$field}, "$subtest compare $field");
    }

    # An explicit undef turns the check of $Test::Builder::Level off.
    my $depth = exists $expected->{depth} ? $expected->{depth} : 1;
    if (defined $depth) {
        $builder->is_eq($result->{depth}, $depth, 'checking depth')
            or $builder->diag('You need to change $Test::Builder::Level');
    }

    my $diag = $expected->{diag} // return;
    return $builder->like($result->{diag}, $diag, "$subtest compare diag") if ref $diag;
    $diag .= "\n" if length $diag && $diag !~ /\n\z/;
    return if $builder->ok($result->{diag} eq $diag, "$subtest compare diag");
    my ($got, $wanted) = map { _visible($_) } $result->{diag}, $diag;
    $builder->diag('Got diag (' . length($result->{diag}) . " bytes):\n$got\n",
        'Expected diag (' . length($diag) . " bytes):\n$wanted\n");
}

sub _visible {
    my ($text) = @_;
    $text =~ s/([^!-~\n])/sprintf '\\{%d}', ord $1/ge if $shows_space;
    return join "\n", map { "'$_'" } split /\n/, $text;
}

1;
