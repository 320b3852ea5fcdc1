// What piped opens need from the built-ins for processes, which fill this in.

import type { Value } from '../values/value.ts';

export interface ChildHooks {
  /**
   * Starts a command with `fd` as its standard input or output. A single word is a command line,
   * as for `system`. Gives the process id or a negated errno.
   */
  start(words: Value[], redirect: { fd: number; as: 0 | 1 }): number;
  /** Gives the process id, 0 in the child, or a negated errno. */
  fork(): number;
  /** Gives the wait status or a negated errno. */
  wait(pid: number): number;
}

export const childHooks = {} as ChildHooks;
