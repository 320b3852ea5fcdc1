import { record } from './journal.ts';
import { requirePackage } from './resources.ts';

/** Whole seconds since the epoch. */
export function time(): number {
  return record('time', () => Math.floor(Date.now() / 1000));
}

let epochOffset = 0;

/** Seconds since the epoch, to the microsecond. */
export function preciseTime(): number {
  return record('preciseTime', () => {
    // Date.now() has only milliseconds: follow the monotonic clock while the two agree.
    const coarse = Date.now();
    const elapsed = monotonicMilliseconds();
    const drift = elapsed + epochOffset - coarse;
    if (drift < 0 || drift > 2) epochOffset = coarse - elapsed;
    return Math.round((elapsed + epochOffset) * 1000) / 1e6;
  });
}

/** Seconds on a clock that is never set back. */
export function monotonicTime(): number {
  return record('monotonicTime', () => monotonicMilliseconds() / 1000);
}

/** For use inside host calls; not journalled. */
export function monotonicMilliseconds(): number {
  const [seconds, nanoseconds] = process.hrtime();
  return seconds * 1000 + nanoseconds / 1e6;
}

/** An unpredictable 32-bit number. */
export function randomSeed(): number {
  return record('randomSeed', () => Math.floor(Math.random() * 2 ** 32));
}

/** Bytes that are fit for keys. */
export function randomBytes(count: number): string {
  return record('randomBytes', () =>
    requirePackage('node:crypto').randomBytes(count).toString('latin1'),
  );
}
