// The few jobs that Node has no call for are given to standard utilities.

import { ENOSYS } from './errno.ts';
import type { Result } from './result.ts';

export interface UtilityOutcome {
  status: number;
  output: string;
  errors: string;
}

/** The program's own PATH is not consulted: it may be empty, or tainted. */
export const SYSTEM_PATH = '/usr/bin:/bin:/usr/sbin:/sbin:/usr/local/bin';

export function childProcesses(): typeof import('node:child_process') {
  return require('node:child_process') as typeof import('node:child_process');
}

/**
 * Runs a utility, with the real descriptor `input` as its standard input. ENOSYS if it is absent.
 */
export function runUtility(name: string, args: string[], input?: number): Result<UtilityOutcome> {
  const outcome = childProcesses().spawnSync(name, args, {
    stdio: [input ?? 'ignore', 'pipe', 'pipe'],
    env: { PATH: `${SYSTEM_PATH}:${process.env.PATH ?? ''}`.replace(/:(?!\/)[^:]*/g, '') },
    encoding: 'latin1',
  });
  if (outcome.error) return -ENOSYS;
  return { status: outcome.status ?? -1, output: outcome.stdout, errors: outcome.stderr };
}
