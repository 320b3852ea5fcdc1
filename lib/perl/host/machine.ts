// Facts about the machine, and about this process's use of it.

import { toBytes } from './bytes.ts';
import { zombieTicks } from './children.ts';
import { EINVAL } from './errno.ts';
import { record } from './journal.ts';
import { processStatus, readProcFile } from './proc.ts';
import { attempt, failed, perform, type Result } from './result.ts';

export const CLOCK_TICKS_PER_SECOND = 100;

function os(): typeof import('node:os') {
  return require('node:os') as typeof import('node:os');
}

/** Seconds of CPU time: user and system for this process, then for the children it waited for. */
export function cpuTimes(): number[] {
  return record('cpuTimes', () => {
    const { user, system } = process.cpuUsage();
    const [, , childUser, childSystem] = processStatus('self')?.ticks ?? [0, 0, 0, 0];
    const children = [childUser + zombieTicks.user, childSystem + zombieTicks.system];
    return [user / 1e6, system / 1e6, ...children.map((ticks) => ticks / CLOCK_TICKS_PER_SECOND)];
  });
}

/** The system's name, the host name, the release, the version and the machine. */
export function uname(): string[] {
  return record('uname', () => {
    const { type, hostname, release, version, machine } = os();
    return [type(), hostname(), release(), version(), machine()].map(toBytes);
  });
}

/** A nice value may be negative, so it comes wrapped. */
export function getPriority(pid: number): Result<{ nice: number }> {
  return record('getPriority', () => attempt(() => ({ nice: os().getPriority(pid) })));
}

export function setPriority(pid: number, nice: number): number {
  return record('setPriority', () =>
    perform(() => os().setPriority(pid, Math.max(-20, Math.min(nice, 19)))),
  );
}

export type Capacity = 'processors' | 'memory' | 'freeMemory' | 'openFiles' | 'processes';

function softLimit(name: string): number {
  const limit = readProcFile('self/limits')?.match(new RegExp(`^Max ${name} +(\\w+)`, 'm'))?.[1];
  if (limit === undefined) return -EINVAL;
  return limit === 'unlimited' ? Infinity : Number(limit);
}

/** Memory is in bytes. */
export function capacity(of: Capacity): number {
  const measures: Record<Capacity, () => number> = {
    processors: () => os().cpus().length,
    memory: () => os().totalmem(),
    freeMemory: () => os().freemem(),
    openFiles: () => softLimit('open files'),
    processes: () => softLimit('processes'),
  };
  return record('capacity', measures[of]);
}

/** The id of the user who logged in to this session. */
export function loginUid(): number | undefined {
  return record('loginUid', () => {
    const uid = Number(readProcFile('self/loginuid') ?? -1);
    return failed(uid) || uid === 2 ** 32 - 1 ? undefined : uid;
  });
}
