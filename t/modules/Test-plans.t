# Plans and endings, which only a whole test script shows.
use strict;
use warnings;
use Test::More;

is scalar(qx{$^X -e 'use Test::Tester tests => 1; Test::Builder->new->ok(1)'}),
    "1..1\nok 1\n", 'Test::Tester takes a plan';
is scalar(qx{$^X -MTest::Builder::Tester::Color -e 'print Test::Builder::Tester::color()'}), 1, 'the colour setting';
is scalar(qx{$^X -MTest::Builder::Tester=tests,1 -e 'test_out(); print Test::Builder->new->has_plan, "\n"; test_test()'}),
    "1..1\n1\nok 1\n", 'the plan stands while output is captured';
is scalar(qx{$^X -MTest::More -e 'subtest s => sub { pass; done_testing; die bless {}, "Test::Builder::Exception" }; done_testing'}),
    "# Subtest: s\n    ok 1\n    1..1\nok 1 - s\n1..1\n", 'a module can end a subtest early';

done_testing;
