// At each limit a program works, and past it the program gets a Perl error with its place.

import { freemem } from 'node:os';
import t from 'tap';
import { PERL, run, scratch } from '../harness/process.ts';

const runProgram = (source: string, command = [PERL]) =>
  run([...command, 'limit.pl'], { cwd: scratch({ 'limit.pl': source }), seconds: 400 });

const nested = (open: string, close: string, depth: number) =>
  `my $x = 1; $x = ${open.repeat(depth)}$x${close.repeat(depth)};`;

const LARGE = {
  'a chain of a million references': 'my $head; $head = [$head] for 1 .. 1e6; undef $head;',
  'a file of 100,000 lines': `my $n = 0;\n${'$n += 1;\n'.repeat(100_000)}$n == 1e5 or die;`,
  'brackets 100,000 deep': nested('[', ']', 100_000),
  'lists 100,000 deep': nested('(1, ', ')', 100_000),
  'sums 100,000 deep': `${nested('$x + (', ')', 100_000)} $x == 100_001 or die;`,
  '100,000 branches': `my $x; if ($x) { } ${'elsif ($x) { } '.repeat(100_000)}`,
};

for (const [name, source] of Object.entries(LARGE)) {
  t.test(name, async (t) =>
    t.match(await runProgram(`${source} print 'done'`), { status: 0, stdout: 'done' }),
  );
}

// Code that gives back the size `$n` that it has built, the most that works, and the error after.
const LIMITS = {
  recursion: [
    'sub down { $_[0] > 1 ? 1 + down($_[0] - 1) : 1 } down($n)',
    1_200_000,
    'Deep recursion limit exceeded in subroutine "main::down"',
  ],
  'source nesting': [
    String.raw`eval(qq(#line 1 "limit.pl"\n) . '(' x ($n - 1) . $n . ')' x ($n - 1)) // die $@`,
    250_000,
    'Code is nested more than 250000 deep',
  ],
  'a string': [`length('x' x ($n - 1) . 'y')`, 536_870_888, 'Out of memory!'],
  'a list': ['scalar(() = (1) x $n)', 80_000_000, 'Out of memory in list extend'],
  'an array': [
    'our @array; $#array = 79_999_998 if !@array; push @array, 1',
    80_000_000,
    'Out of memory during array extend',
  ],
} as const;

for (const [name, [code, most, message]] of Object.entries(LIMITS)) {
  t.test(`${name} reaches ${most} and no further`, async (t) => {
    const { status, stdout, stderr } = await runProgram(
      `for my $n (${most}, ${most + 1}) { print do { ${code} }, "\\n" }`,
    );
    t.equal(stdout, `${most}\n`);
    t.ok(typeof status === 'number' && status > 0);
    t.ok(stderr.startsWith(message), message);
    t.match(stderr, / at limit\.pl line 1\.\n$/);
  });
}

const skip = freemem() < 12 * 2 ** 30 && 'it takes 8 GB';
t.test('a hash reaches 80000000 and no further', { skip, timeout: 600_000 }, async (t) => {
  const source = 'my %h; $h{$_} = undef for 1 .. 8e7; print scalar keys %h; $h{more} = 1';
  t.match(await runProgram(source), {
    stdout: /^80000000$/,
    stderr: 'Out of memory: too many keys in a hash at limit.pl line 1.\n',
  });
});

const FAR_BEYOND = {
  'subs that call each other without end': [
    'sub ping { 1 + pong() } sub pong { 1 + ping() } ping()',
    /^Deep recursion limit/,
  ],
  'a file that runs itself': [`do './limit.pl'; die $@`, /^Deep recursion limit/],
  'two million brackets': [nested('[', ']', 2_000_000), /^Code is nested/],
  'groups 100,000 deep': [
    `my $p = '(' x 1e5 . ')' x 1e5; 'a' =~ $p`,
    /^Too many nested open parens/,
  ],
  'a string of 2**40': [`my $n = 2**40; my $s = 'x' x $n`, /^Out of memory/],
  'a string that keeps doubling': [`my $s = 'x'; $s .= $s while 1`, /^Out of memory/],
  'a list of 2**40': ['my $n = 2**40; my @a = (1) x $n', /^Out of memory/],
  'a range of 2**40': ['my $n = 2**40; my @a = 1 .. $n', /^Out of memory/],
  'an index of 2**40': ['my @a; $a[2**40] = 1', /^Out of memory/],
} as const;

for (const [name, [source, message]] of Object.entries(FAR_BEYOND)) {
  t.test(name, async (t) => {
    const { status, stderr } = await runProgram(source);
    t.ok(typeof status === 'number' && status > 0);
    t.match(stderr, message);
    t.match(stderr, / at (?:\.\/)?limit\.pl line 1\b/);
  });
}

t.test('data that fills the heap ends the program, past any eval', async (t) => {
  const source = `END { print 'END' } eval { push @rows, [1 .. 10] while 1 }; print 'caught'`;
  t.match(await runProgram(source, [process.execPath, '--max-old-space-size=800', PERL]), {
    status: 1,
    stdout: /^END$/,
    stderr: 'Out of memory! at limit.pl line 1.\n',
  });
});
