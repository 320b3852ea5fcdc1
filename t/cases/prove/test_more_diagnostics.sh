# What each of Test::More's functions says when it fails or is misused.
cat > a.t <<'END'
use strict; use warnings; use Test::More;
$SIG{__WARN__} = sub { print STDERR "warning: $_[0]" =~ s/ at \S*(Builder|More)\S* line \d+//r };
{ package Text; use overload '""' => sub { $_[0][0] }, '0+' => sub { 7 }, fallback => 1; sub new { bless [$_[1]] } }
{ package Bare; use overload '""' => sub { 'bare' }; }
{ package Dies; sub new { die "no\n" } }
ok 0; ok 1, 12; ok 0, "two\nlines"; ok 1, ''; ok 1, 'back\\slash # x';
is '', undef; is undef, undef; is(Text->new('a'), 'a'); is(Text->new('a'), 'b'); is "a\nb", 'c';
isnt undef, undef; isnt 1, undef; isnt 'a', 'a';
like 'a', '/A/i'; like 'a', 'm,b,'; like 'a', 'plain'; like undef, qr/x/; unlike 'abc', qr/b/i;
cmp_ok 1, '==', 2; cmp_ok 'a', 'eq', 'b'; cmp_ok 1, '!=', 1; cmp_ok 'a', 'ne', 'a';
cmp_ok undef, '&&', 1; cmp_ok 'x', '==', 1; cmp_ok undef, 'eq', 'a'; cmp_ok(Text->new('a'), '==', 8);
cmp_ok 1, '<', 2; cmp_ok 2, 'lt', 1, 'named'; cmp_ok 1, '/', 0; eval { cmp_ok 1, '=', 1 }; print $@;
can_ok 'Text', 'new'; can_ok(Text->new(1), 'a', 'b'); can_ok 'Text'; can_ok '', 'x';
isa_ok undef, 'A'; isa_ok 'Text', 'Text'; isa_ok 'Text', 'A'; isa_ok {}, 'ARRAY'; isa_ok 42, 'A';
isa_ok(Text->new(1), 'ARRAY'); isa_ok(Text->new(1), 'A', 'The thing'); isa_ok '', 'A'; isa_ok [], 'A', 'it';
new_ok 'Text', [1], 'mine'; new_ok 'Dies'; new_ok 'Text';
is_deeply 1, 2; is_deeply undef, ''; is_deeply \1, \2; is_deeply \\1, \\2;
is_deeply { a => undef }, {}; is_deeply [undef], ['']; is_deeply [[\[1]]], [[\[2]]];
is_deeply [Text->new('a')], ['a']; is_deeply bless([], 'Bare'), 'bare'; is_deeply [qr/a/], [qr/a/];
is_deeply [qr/a/], [qr/b/]; is_deeply 1; is_deeply bless([1], 'A'), [1], 'classes do not count';
my ($x, $y) = ([], []); push @$x, $x; push @$y, $y; is_deeply $x, $y, 'cycles';
ok eq_array([1], [1]); ok !eq_hash({ a => 1 }, { a => 2 }); ok eq_set([1, 2, [3]], [[3], 2, 1]);
diag undef, 1; diag "a\n\nb\n"; note ''; diag "\n"; note explain 1, undef, [1];
SKIP: { skip "two\nlines", 1 } SKIP: { skip } TODO: { todo_skip 'x', 2 }
{ local $TODO = 'later'; ok 0; diag 'to stdout'; subtest inside => sub { ok 0 } }
{ local $TODO = ''; ok 0, 'empty reason' }
my $tb = Test::More->builder;
$tb->todo_start('nested'); $tb->todo_start; ok 0; $tb->todo_end; print $tb->todo, "\n"; $tb->todo_end;
$tb->is_num(1, 2); $tb->isnt_num(1, 1); $tb->is_num(undef, 0);
subtest empty => sub { }; subtest short => sub { plan tests => 2; pass };
subtest arguments => sub { is "@_", '1 2'; print $tb->name, "\n"; done_testing }, 1, 2;
eval { subtest dies => sub { pass; die "out\n" } }; print "caught $@";
use_ok 'Text::Wrap', 'wrap'; use_ok 'strict', 1; require_ok 'Text/Wrap.pm';
for my $row (($tb->details)[0, 1, 56 .. 61, 63 .. 66]) {
    print join(' ', map { "$_=" . ($row->{$_} // 'undef') } sort keys %$row), "\n";
}
print $tb->is_passing, ' ', $tb->current_test, ' ', $tb->has_plan // 'no plan', "\n";
done_testing 3;
END
perl a.t 2>&1; echo "status $?"
try() { printf '%s\n' "-- $1"; perl -e "$1" 2>&1; echo "status $?"; }
try 'use Test::More tests => 1; pass; pass'
try 'use Test::More tests => 2; fail'
try 'use Test::More tests => 2'
try 'use Test::More tests => 2; pass; exit 3'
try 'use Test::More tests => 1; $! = 0; die "early\n"'
try 'use Test::More; pass; $! = 0; die "late\n"'
try 'use Test::More; fail'
try 'use Test::More "no_plan"; pass; fail'
try 'use Test::More "no_plan"'
try 'use Test::More; done_testing'
try 'use Test::More; pass; done_testing; done_testing'
try 'use Test::More; pass; done_testing; pass'
try 'use Test::More tests => 2; pass; done_testing 1'
try 'use Test::More; plan skip_all => "why"; fail'
try 'use Test::More; subtest a => sub { BAIL_OUT "stop" }; fail'
try 'use Test::More; eval { plan @$_ }, print $@ for [tests => 0], [tests => "x"], ["tests"], ["odd"]'
try 'use Test::More tests => 1; eval { plan tests => 1 }; print $@; pass'
try 'use Test::More import => ["!ok"]; print defined &ok ? 1 : 0, defined &is ? 1 : 0, "\n"'
try 'use Test::Simple tests => 1; ok 1, "simple"'
try 'use Test::More; $ENV{HARNESS_ACTIVE} = 1; fail "under a harness"; done_testing'
try 'use Test::More; @INC = (); use_ok "Absent"; done_testing'
