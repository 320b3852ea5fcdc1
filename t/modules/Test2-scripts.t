# What whole scripts print and how they end, on Test2 alone and beside Test::Builder.
use strict;
use warnings;
use File::Temp 'tempfile';
use Test::More;

delete @ENV{qw(HARNESS_ACTIVE HARNESS_IS_VERBOSE)};

my $TOOL = 'sub t { my $c = Test2::API::context(); $c->ok(@_); $c->release }';

sub script_gives {
    my ($name, $code, $status, $expected) = @_;
    my ($handle, $file) = tempfile(UNLINK => 1);
    print {$handle} qq{$TOOL\n#line 1 "x.t"\n}, $code =~ s/\n/ /gr;
    close $handle;
    is qx{"$^X" $file 2>&1} . 'exit ' . ($? >> 8), "${expected}exit $status", $name;
}

script_gives 'buffered subtests, TODO and names', q{
    use Test2::Tools::Tiny;
    tests outer => sub { ok 1, "two\nlines"; ok 0, 'a # b', 'why' };
    todo later => sub { ok 0 };
    done_testing;
}, 1, <<'END';
not ok 1 - outer {
    ok 1 - two
    #      lines
    not ok 2 - a \# b
    # Failed test 'a # b'
    # at x.t line 1.
    # why
    1..2
}
# Failed test 'outer'
# at x.t line 1.
not ok 2 # TODO later
# Failed test (with amnesty) at x.t line 1.
1..2
END

script_gives 'a broken plan', 'use Test2::Tools::Tiny; plan 2; ok 1', 255, "1..2\nok 1\n";

script_gives 'an exit callback', q{
    use Test2::API 'test2_add_callback_exit';
    test2_add_callback_exit(sub { ${ $_[2] } = 7 });
    t(1);
}, 7, "ok 1\n";

script_gives 'Test2 first, with one count and one $TODO', q{
    use Test2::API; use Test::More tests => 3;
    t(1); ok 0;
    local $TODO = 'later'; t(0);
    $TODO = undef;
}, 1, <<'END';
1..3
ok 1
not ok 2
#   Failed test at x.t line 1.
not ok 3 # TODO later
# Failed test at x.t line 1.
# Looks like you failed 1 test of 3.
END

script_gives 'Test2 loaded in the middle of a subtest', q{
    use Test::More 'no_plan';
    END { t(1, 'at the end') }
    ok 1;
    subtest inner => sub { ok 1; require Test2::API; t(1) };
    subtest skipped => sub { plan skip_all => 'no'; t(0) };
}, 0, <<'END';
ok 1
# Subtest: inner
    ok 1
    ok 2
    1..2
ok 2 - inner
# Subtest: skipped
    1..0 # SKIP no
ok 3 # skip no
ok 4 - at the end
1..4
END

script_gives 'ctx, and a bail-out from a subtest', q{
    use Test::More;
    subtest inner => sub { Test::Builder->new->ctx->bail('stop') };
}, 255, "# Subtest: inner\nBail out!  stop\n";

script_gives 'intercepting Test::More', q{
    use Test::More; use Test2::API 'intercept';
    my $events = intercept { is 1, 2; subtest inner => sub { pass } };
    note join ' ', map { ref =~ s/.*:://r } @$events;
    is scalar @{ $events->squash_info }, 2;
    done_testing;
}, 0, "# Ok Diag Diag Note Subtest\nok 1\n1..1\n";

script_gives 'Test::Builder::Tester sees a Test2 tool', q{
    use Test::Builder::Tester tests => 1; use Test2::API;
    test_out('ok 1 - seen'); t(1, 'seen'); test_test('captured');
}, 0, "1..1\nok 1 - captured\n";

script_gives 'the results of a child process', q{
    use Test2::IPC; use Test2::Tools::Tiny;
    if (!fork) { ok 1, 'child'; exit }
    wait; ok 1, 'parent'; done_testing;
}, 0, "ok 1 - child\nok 2 - parent\n1..2\n";

script_gives 'coordinate_forks', q{
    use Test::More tests => 3; pass 'before'; Test::Builder->new->coordinate_forks;
    if (!fork) { pass 'child'; exit }
    wait; pass 'parent';
}, 0, "1..3\nok 1 - before\nok 2 - child\nok 3 - parent\n";

done_testing;
