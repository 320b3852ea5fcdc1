// When V8's compilers start work, and how far its young generation grows.
//
// Node 20 and 22 have no middle tier. On 20, a small function goes to the optimiser after a few
// thousand calls: `use POSIX` is enough, and merely waking it takes 20 ms. A program that runs for
// long wants it sooner than the default. So it is put off at the start, and hurried once the program
// has shown itself to be busy. The flags differ by version, so bin/perl cannot pass them, and
// loading `node:v8` would cost what this saves.
//
// The flags change while the optimiser is at work on another thread, so only those that it reads
// once may be among them. With `--max-inlined-bytecode-size` V8 aborts, and
// `--turbo-loop-variable` is read twice too.

import { binding } from './bindings.ts';

/** The flags for each stage of a program. Those for a later stage must all have a starting value. */
interface Tuning {
  starting: string[];
  /** It is large, and still being read. */
  reading: string[];
  /** It is busy. */
  small: string[];
  largeAndYoung: string[];
  large: string[];
}

// More inlining and more passes make better code, but a large program would wait too long for it,
// most of all at first.
const ALL_PASSES = [
  '--max-inlined-bytecode-size-cumulative=400',
  '--turbo-loop-peeling',
  '--turbo-escape',
  '--turbo-move-optimization',
];
const FEWER_PASSES = ['--no-turbo-loop-peeling'];
const FEWEST_PASSES = [
  ...FEWER_PASSES,
  '--max-inlined-bytecode-size-cumulative=120',
  '--no-turbo-escape',
  '--no-turbo-move-optimization',
];

const POSTPONED = [
  '--interrupt-budget=600000',
  '--bytecode-size-allowance-per-tick=150',
  '--baseline-batch-compilation-threshold=200000',
  '--no-regexp-peephole-optimization',
  '--regexp-tier-up-ticks=30',
];
const HURRIED = [
  '--interrupt-budget=40000',
  '--bytecode-size-allowance-per-tick=1000',
  '--baseline-batch-compilation-threshold=4096',
  '--regexp-tier-up-ticks=5',
];

/** By the start of Node's version. Node 24 has a middle tier, and is best left alone. */
const TUNINGS: Record<string, Tuning | undefined> = {
  'v20.': {
    starting: [...POSTPONED, ...ALL_PASSES],
    reading: [
      ...HURRIED,
      ...FEWEST_PASSES,
      '--interrupt-budget=100000',
      '--baseline-batch-compilation-threshold=200000',
    ],
    small: [...HURRIED, '--max-inlined-bytecode-size-cumulative=920'],
    largeAndYoung: [...HURRIED, ...FEWEST_PASSES],
    large: [...HURRIED, ...FEWER_PASSES],
  },
  'v22.': {
    starting: ['--invocation-count-for-turbofan=3000', ...ALL_PASSES],
    reading: FEWEST_PASSES,
    small: ALL_PASSES,
    largeAndYoung: ['--invocation-count-for-turbofan=1000', ...FEWEST_PASSES],
    large: FEWER_PASSES,
  },
};
const WARM_UP_SECONDS = 1;

const GROWING = ['--semi-space-growth-factor=2'];
const FIXED = ['--semi-space-growth-factor=1'];

/** A code cache is valid only under the flags that it was made with, which are these. */
let starting: string[] = [];
/** What overrides them at present. */
const changed = { compilers: [] as string[], heap: [] as string[] };
let isChanged = false;
let tuning: Tuning | undefined;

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
  tuning = TUNINGS[process.version.slice(0, 4)];
  setFlags((starting = [...(tuning?.starting ?? []), ...FIXED]));
}

/** While a large program is still being read, the other core may as well work on the parser. */
export function wakeOptimizer(): void {
  if (tuning && changed.compilers.length === 0) change('compilers', tuning.reading);
}

export function hurryOptimizer(isLarge: boolean): void {
  if (!tuning) return;
  const large = process.uptime() < WARM_UP_SECONDS ? tuning.largeAndYoung : tuning.large;
  change('compilers', isLarge ? large : tuning.small);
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
  tuning = undefined;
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
