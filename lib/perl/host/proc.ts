// Linux's /proc tells what Node has no call for. Everything here copes with its absence.

import { existsSync, readFileSync, readdirSync, readlinkSync } from 'node:fs';
import { attempt, failed } from './result.ts';

export function readProcFile(path: string): string | undefined {
  const content = attempt(() => readFileSync(`/proc/${path}`, 'latin1'));
  return failed(content) ? undefined : content;
}

/** The numeric entries of a folder: process ids, or a process's descriptors. */
export function listProcNumbers(path: string): number[] {
  const names = attempt(() => readdirSync(`/proc/${path}`));
  return failed(names) ? [] : names.map(Number).filter(Number.isInteger);
}

/** What each open descriptor of a process refers to. */
export function descriptorTargets(pid: number | 'self'): Map<number, string> {
  const targets = new Map<number, string>();
  for (const real of listProcNumbers(`${pid}/fd`)) {
    const path = `/proc/${pid}/fd/${real}`;
    // The listing includes the descriptor that read it, and a failed call is slow.
    const target = existsSync(path) ? attempt(() => readlinkSync(path)) : -1;
    if (!failed(target)) targets.set(real, target);
  }
  return targets;
}

export function descriptorFlags(real: number): number | undefined {
  const flags = readProcFile(`self/fdinfo/${real}`)?.match(/^flags:\s*(\d+)/m);
  return flags ? parseInt(flags[1], 8) : undefined;
}

export interface ProcessStatus {
  state: string;
  parent: number;
  group: number;
  session: number;
  terminalGroup: number;
  /** CPU time in clock ticks: user, system, then the same for children that were reaped. */
  ticks: number[];
  threads: number;
  waitStatus: number;
}

export function processStatus(pid: number | 'self'): ProcessStatus | undefined {
  const line = readProcFile(`${pid}/stat`);
  if (!line) return undefined;
  const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
  const field = (numberInManual: number): number => Number(fields[numberInManual - 3]);
  return {
    state: fields[0],
    parent: field(4),
    group: field(5),
    session: field(6),
    terminalGroup: field(8),
    ticks: [14, 15, 16, 17].map(field),
    threads: field(20),
    waitStatus: field(52),
  };
}

/** A zombie of another Node process, which cannot reap it even if its program has waited for it. */
export function isNodesZombie(pid: number): boolean {
  const status = processStatus(pid);
  if (status?.state !== 'Z' || status.parent === process.pid) return false;
  return attempt(() => readlinkSync(`/proc/${status.parent}/exe`)) === process.execPath;
}

const CAP_SYS_PTRACE = 19n;

/** Whether the kernel shows us a process's private details, its exit status among them. */
export function mayInspect(pid: number): boolean {
  const [ours, theirs] = ['self', pid].map((who) => readProcFile(`${who}/status`) ?? '');
  const owners = (status: string): string => status.match(/^[UG]id:.*/gm)?.join() ?? '';
  const capabilities = BigInt(`0x${/^CapEff:\s*(\w+)/m.exec(ours)?.[1] ?? 0}`);
  return owners(ours) === owners(theirs) || (capabilities >> CAP_SYS_PTRACE) % 2n === 1n;
}
