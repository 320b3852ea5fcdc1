// Wall and processor time, worded as Perl's Benchmark module words them.

import { readFileSync } from 'node:fs';

/** All in seconds. */
export interface Times {
  wall: number;
  user: number;
  system: number;
  childUser: number;
  childSystem: number;
}

const TICKS_PER_SECOND = 100;

/** Node does not report its children's times; Linux does, in fields 16 and 17. */
function childTimes(): number[] {
  try {
    const stat = readFileSync('/proc/self/stat', 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields.slice(13, 15).map((ticks) => Number(ticks) / TICKS_PER_SECOND);
  } catch {
    return [0, 0];
  }
}

/** Starts a stopwatch; the function returned reads it. */
export function stopwatch(): () => Times {
  const [started, cpu, children] = [performance.now(), process.cpuUsage(), childTimes()];
  return () => {
    const { user, system } = process.cpuUsage(cpu);
    const [childUser, childSystem] = childTimes().map((time, index) => time - children[index]);
    const wall = (performance.now() - started) / 1000;
    return { wall, user: user / 1e6, system: system / 1e6, childUser, childSystem };
  };
}

export function describeCpu({ user, system, childUser, childSystem }: Times): string {
  const all = [user, system, childUser, childSystem, user + system + childUser + childSystem];
  const [usr, sys, cusr, csys, total] = all.map((time) => time.toFixed(2).padStart(5));
  if (childUser + childSystem === 0) return `(${usr} usr + ${sys} sys = ${total} CPU)`;
  return `(${usr} usr ${sys} sys + ${cusr} cusr ${csys} csys = ${total} CPU)`;
}

export const clockTime = (): string => `[${new Date().toTimeString().slice(0, 8)}]`;
