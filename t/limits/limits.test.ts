// Below each limit a program works, and past it the program gets a Perl error with its place.

import t from 'tap';
import { PERL, run, scratch } from '../harness/process.ts';

const nested = (depth: number) => `my $x = ${'['.repeat(depth)}${']'.repeat(depth)}; print 'done'`;

const WITHIN = {
  'recursion a million deep': `sub down { $_[0] ? 1 + down($_[0] - 1) : 0 } print 'done' if down(1e6) == 1e6`,
  'a chain of a million references': `my $head; $head = [$head] for 1 .. 1e6; undef $head; print 'done'`,
  'a file of 100,000 lines': `my $n = 0;\n${'$n += 1;\n'.repeat(100_000)}print 'done' if $n == 1e5`,
  'brackets 1,000 deep': nested(1000),
  'groups 900 deep': `my $p = '(' x 900 . 'a' . ')' x 900; print 'done' if 'a' =~ $p`,
  'a string of 256 MB': `print 'done' if length('x' x 2**28) == 2**28`,
  'an array of five million': `my @a = 1 .. 5e6; print 'done' if @a == 5e6`,
};

const BEYOND = {
  'runaway recursion': ['sub down { 1 + down() } down()', /Deep recursion limit|too deep/],
  'two million brackets': [nested(2_000_000), /nest/i],
  'groups 100,000 deep': [
    `my $p = '(' x 1e5 . ')' x 1e5; 'a' =~ $p`,
    /Too many nested open parens/,
  ],
  'a string of 2**40': [`my $n = 2**40; my $s = 'x' x $n`, /Out of memory/],
  'a list of 2**40': ['my $n = 2**40; my @a = (1) x $n', /Out of memory/],
  'a range of 2**40': ['my $n = 2**40; my @a = 1 .. $n', /Out of memory/],
  'an index of 2**40': ['my @a; $a[2**40] = 1', /Out of memory/],
} as const;

const runProgram = (source: string) =>
  run([PERL, 'limit.pl'], { cwd: scratch({ 'limit.pl': source }) });

for (const [name, source] of Object.entries(WITHIN)) {
  t.test(name, async (t) => t.match(await runProgram(source), { status: 0, stdout: 'done' }));
}

for (const [name, [source, message]] of Object.entries(BEYOND)) {
  t.test(name, async (t) => {
    const { status, stderr } = await runProgram(source);
    t.ok(typeof status === 'number' && status > 0);
    t.match(stderr, message);
    t.match(stderr, / at limit\.pl line 1\b/);
  });
}
