// When V8's optimiser starts work, on Node 20, which has no middle tier.
//
// By default a small function goes to it after a few thousand calls: `use POSIX` is enough, and
// merely waking it takes 20 ms. A program that runs for long wants it sooner than the default. So it
// is put off at the start, and hurried once the program has shown itself to be busy. Later versions
// refuse these flags, so bin/perl cannot pass them, and loading `node:v8` would cost what this saves.

const POSTPONED = '--interrupt-budget=600000 --bytecode-size-allowance-per-tick=150';
const HURRIED = '--interrupt-budget=40000 --bytecode-size-allowance-per-tick=1000';

let flagsInForce: string | undefined;

function setFlags(flags: string): void {
  const legacy = process as unknown as { binding(name: 'v8'): typeof import('node:v8') };
  const { emitWarning } = process;
  process.emitWarning = () => {};
  try {
    legacy.binding('v8').setFlagsFromString(flags);
    flagsInForce = flags;
  } catch {
    // Node's permission model withholds the binding, which costs only time.
  } finally {
    process.emitWarning = emitWarning;
  }
}

export function postponeOptimizer(): void {
  if (process.version.startsWith('v20.') && process.env.PERL_TS_V8_FLAGS === undefined) {
    setFlags(POSTPONED);
  }
}

/** Does nothing unless it was postponed. */
export function hurryOptimizer(): void {
  if (flagsInForce !== POSTPONED) return;
  setFlags(HURRIED);
  process.prependOnceListener('exit', () => setFlags(POSTPONED));
}

/** A code cache is valid only under the flags that it was made with. */
export function underStartingFlags<T>(action: () => T): T {
  if (flagsInForce !== HURRIED) return action();
  setFlags(POSTPONED);
  try {
    return action();
  } finally {
    setFlags(HURRIED);
  }
}
