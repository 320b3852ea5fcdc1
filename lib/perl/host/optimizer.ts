// When V8's compilers start work, and how far its young generation grows.
//
// Node 20 has no middle tier, and by default a small function goes to its optimiser after a few
// thousand calls: `use POSIX` is enough, and merely waking it takes 20 ms. A program that runs for
// long wants it sooner than the default. So it is put off at the start, and hurried once the program
// has shown itself to be busy. Later versions refuse these flags, so bin/perl cannot pass them, and
// loading `node:v8` would cost what this saves.
//
// The flags change while the optimiser is at work on another thread, so only those that it reads
// once may be among them. With `--max-inlined-bytecode-size` V8 aborts, and
// `--turbo-loop-variable` is read twice too.

import { binding } from './bindings.ts';

const POSTPONED = [
  '--interrupt-budget=600000',
  '--bytecode-size-allowance-per-tick=150',
  '--baseline-batch-compilation-threshold=200000',
  '--turbo-loop-peeling',
  '--turbo-escape',
  '--turbo-move-optimization',
  '--no-regexp-peephole-optimization',
  '--regexp-tier-up-ticks=30',
  '--max-inlined-bytecode-size-cumulative=400',
];
const HURRIED = [
  '--interrupt-budget=40000',
  '--bytecode-size-allowance-per-tick=1000',
  '--baseline-batch-compilation-threshold=4096',
  '--regexp-tier-up-ticks=5',
];

// More inlining and more passes make better code, but a large program would wait too long for it,
// most of all at first.
const LARGE = [...HURRIED, '--no-turbo-loop-peeling'];
const HASTY = [
  ...LARGE,
  '--max-inlined-bytecode-size-cumulative=120',
  '--no-turbo-escape',
  '--no-turbo-move-optimization',
];
const READING = [
  ...HASTY,
  '--interrupt-budget=100000',
  '--baseline-batch-compilation-threshold=200000',
];
const THOROUGH = [...HURRIED, '--max-inlined-bytecode-size-cumulative=920'];
const WARM_UP_SECONDS = 1;

const GROWING = ['--semi-space-growth-factor=2'];
const FIXED = ['--semi-space-growth-factor=1'];

/** A code cache is valid only under the flags that it was made with, which are these. */
let starting: string[] = [];
/** What overrides them at present. */
const changed = { compilers: [] as string[], heap: [] as string[] };
let isChanged = false;
let isPostponed = false;

function setFlags(flags: string[]): void {
  binding('v8')?.setFlagsFromString(flags.join(' '));
}

function setChangedFlags(): void {
  setFlags([...starting, ...changed.compilers, ...changed.heap]);
}

function change(part: keyof typeof changed, flags: string[]): void {
  if (changed[part] === flags) return;
  if (!isChanged) process.prependOnceListener('exit', () => setFlags(starting));
  isChanged = true;
  changed[part] = flags;
  setChangedFlags();
}

export function postponeOptimizer(): void {
  if (process.env.PERL_TS_V8_FLAGS !== undefined) return;
  isPostponed = process.version.startsWith('v20.');
  setFlags((starting = isPostponed ? [...POSTPONED, ...FIXED] : FIXED));
}

/** While a large program is still being read, the other core may as well work on the parser. */
export function wakeOptimizer(): void {
  if (isPostponed && changed.compilers.length === 0) change('compilers', READING);
}

/** Does nothing unless it was postponed. */
export function hurryOptimizer(isLarge: boolean): void {
  if (!isPostponed) return;
  change('compilers', !isLarge ? THOROUGH : process.uptime() < WARM_UP_SECONDS ? HASTY : LARGE);
}

/**
 * At first it stays small, so that the program's own code soon counts as old: storing a pointer to
 * a young object is slow. Then it may grow a little. bin/perl allows 128 MB, which only a large heap
 * or a deep stack is worth.
 */
export function fitYoungGeneration(residentBytes: number): void {
  if (process.env.PERL_TS_V8_FLAGS !== undefined) return;
  const megabytes = residentBytes / 2 ** 20;
  const mayGrow = megabytes > 400 || (megabytes < 110 && process.uptime() > WARM_UP_SECONDS);
  if (mayGrow || changed.heap === GROWING) change('heap', mayGrow ? GROWING : FIXED);
}

/** A cache notes which functions were compiled to machine code, and each start would do the same. */
export function onlyInterpret(): void {
  starting = [...starting, '--sparkplug'];
  isPostponed = false;
  change('compilers', ['--no-sparkplug']);
}

export function underStartingFlags<T>(action: () => T): T {
  if (!isChanged) return action();
  setFlags(starting);
  try {
    return action();
  } finally {
    setChangedFlags();
  }
}
