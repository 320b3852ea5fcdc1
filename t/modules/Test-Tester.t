#!perl -T
use strict;
use warnings;
use Test::Tester;
use Test::More;

my $builder = Test::Builder->new;

sub is_short {
    my ($text, $name) = @_;
    $builder->ok(length $text < 3, $name) or $builder->diag("'$text' is long");
}

check_test(sub { is_short('ab',   'two') },  { ok => 1, name => 'two',  diag => '' },   'a pass');
check_test(sub { is_short('abcd', 'four') }, { ok => 0, diag => "'abcd' is long" }, 'a failure');
check_test(sub { is 1, 2 }, { ok => 0, diag => qr/got: '1'/, depth => undef }, 'Test::More');

my ($premature, @results) = run_tests(sub { $builder->diag('early'); $builder->skip('why') });
is $premature,          "early\n", 'a diagnostic before any test';
is $results[0]{reason}, 'why',     'a skip';

check_test(sub { is_short('a', 'a # b') }, { name => 'a \# b' }, 'a name is escaped as in TAP');

done_testing;
