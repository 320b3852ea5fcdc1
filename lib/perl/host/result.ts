import { EINVAL, EIO } from './errno.ts';

/** What a host call returns: its value or, as the kernel does it, a negated errno. */
export type Result<T> = T | number;

export function failed(result: unknown): result is number {
  return typeof result === 'number' && result < 0;
}

/** Runs a Node call and turns its exception into a negated errno. */
export function attempt<T>(call: () => T): Result<T> {
  try {
    return call();
  } catch (error) {
    return failureOf(error);
  }
}

/** Like `attempt`, for a call that has no value: success is 0. */
export function perform(call: () => unknown): number {
  try {
    call();
    return 0;
  } catch (error) {
    return failureOf(error);
  }
}

export function failureOf(error: unknown): number {
  const { errno, code, info } = error as NodeJS.ErrnoException & { info?: { errno: number } };
  const number = info?.errno ?? errno;
  if (typeof number === 'number') return -Math.abs(number);
  // No code means that this is not Node's verdict on the call: a stack overflow, say.
  if (code === undefined) throw error;
  return code.startsWith('ERR_') ? -EINVAL : -EIO;
}
