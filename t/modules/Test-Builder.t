use strict;
use warnings;
use Test::Builder::Tester;
use Test::More;

package Test::Even {
    use parent 'Test::Builder::Module';
    our @EXPORT = 'is_even';

    sub is_even { __PACKAGE__->builder->ok($_[0] % 2 == 0, $_[1]) }
}

test_out('not ok 1 - odd');
test_fail(+1);
Test::Even::is_even(3, 'odd');
test_test('a testing module reports its caller');

sub twice_removed {
    local $Test::Builder::Level = $Test::Builder::Level + 1;
    is $_[0], 'b';
}
test_out('not ok 1');
test_fail(+2);
test_diag("         got: 'a'", "    expected: 'b'");
twice_removed('a');
test_test('$Level moves the place');

test_out(qr/ok 1 - \w+\n/, qr/# n.te\n/);
pass 'any';
note 'note';
test_test('patterns stand for output');

{
    my @seen;
    my $original = \&Test::Builder::ok;
    no warnings 'redefine';
    local *Test::Builder::ok = sub { push @seen, $_[2]; goto &$original };
    is 1, 1, 'is';
    like 'a', qr/a/, 'like';
    is_deeply [], [], 'is_deeply';
    is "@seen", 'is like is_deeply', 'a wrapper around ok sees every test';
}

{
    my $builder = Test::Builder->create;
    $builder->output(\my $output);
    $builder->plan(tests => 2);
    $builder->ok(1, 'own');
    $builder->skip('why');
    is $output, "1..2\nok 1 - own\nok 2 # skip why\n", 'create makes a separate builder';
    is_deeply [ $builder->summary ], [ 1, 1 ], 'summary';
    is $builder->expected_tests, 2, 'expected_tests';
}

subtest 'skip_all passes through eval' => sub {
    eval { plan skip_all => 'nothing to do' };
    fail 'not reached';
};

{
    local ($@, $!, $\, $,) = ('kept', 2, 'end', 'between');
    cmp_ok 1, '<', 2;
    my @after = ($@, $! + 0);
    is "@after", 'kept 2', 'a test leaves $@ and $! alone';
}

{
    package Fragile;
    use overload '""' => sub { die 'stringified' };
    local $SIG{__DIE__} = sub { main::fail("the hook saw @_") };
    main::isa_ok(bless([]), 'Fragile');
}

done_testing;
