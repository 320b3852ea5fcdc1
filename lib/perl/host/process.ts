// This process: its identity and its end.

import { toBytes, toNodeString } from './bytes.ts';
import { EPERM } from './errno.ts';
import { record } from './journal.ts';
import { mode } from './mode.ts';
import { readProcFile } from './proc.ts';
import { perform } from './result.ts';

/** Thrown by `exit` in an embedded interpreter. */
export class ProcessExit {
  readonly status: number;

  constructor(status: number) {
    this.status = status;
  }
}

/** _exit(2): nothing is flushed. */
export function exit(status: number): never {
  if (mode.embedded) throw new ProcessExit(status & 255);
  return process.exit(status & 255);
}

export function getpid(): number {
  return record('getpid', () => process.pid);
}

export function getppid(): number {
  return record('getppid', () => process.ppid);
}

export interface Credentials {
  readonly uid: number;
  readonly euid: number;
  readonly gid: number;
  readonly egid: number;
}

export function credentials(): Credentials {
  return record('credentials', () => ({
    uid: process.getuid?.() ?? 0,
    euid: process.geteuid?.() ?? 0,
    gid: process.getgid?.() ?? 0,
    egid: process.getegid?.() ?? 0,
  }));
}

/** The supplementary groups, with the effective one among them. */
export function getgroups(): number[] {
  return record('getgroups', () => process.getgroups?.() ?? []);
}

/** getgroups(2) itself; Node always adds the effective group. */
export function supplementaryGroups(): number[] {
  return record('supplementaryGroups', () => {
    const listed = readProcFile('self/status')?.match(/^Groups:(.*)/m)?.[1];
    return listed === undefined ? getgroups() : (listed.match(/\d+/g) ?? []).map(Number);
  });
}

export function setCredential(which: keyof Credentials, id: number): number {
  return record('setCredential', () =>
    mode.embedded ? -EPERM : perform(() => process[`set${which}`]?.(id)),
  );
}

export function setgroups(groups: readonly number[]): number {
  return record('setgroups', () =>
    mode.embedded ? -EPERM : perform(() => process.setgroups?.(groups)),
  );
}

/** Sets what `ps` shows. */
export function setProcessTitle(title: string): void {
  record('setProcessTitle', () => {
    if (!mode.embedded) process.title = mode.title = toNodeString(title) ?? title;
  });
}

export interface Platform {
  /** Node's names, such as "linux" and "x64". */
  readonly system: string;
  readonly architecture: string;
  readonly nodePath: string;
  readonly nodeVersion: string;
}

export function platform(): Platform {
  return {
    system: process.platform,
    architecture: process.arch,
    nodePath: toBytes(process.execPath),
    nodeVersion: process.versions.node,
  };
}
