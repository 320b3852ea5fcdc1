// Node has no dup2 and keeps many low descriptors for itself, so the numbers that Perl sees are
// virtual. Each names an OpenFile, which holds a real descriptor; a child gets the real ones under
// their virtual numbers.

import { closeSync, fstatSync, openSync } from 'node:fs';
import { O_CLOEXEC, O_RDWR, S_IFCHR, S_IFIFO, S_IFMT, S_IFSOCK } from './constants.ts';
import { mode } from './mode.ts';
import { descriptorFlags, descriptorTargets } from './proc.ts';
import { attempt, failed, perform } from './result.ts';
import { systemCallsFor, type SystemCalls } from './wasi.ts';

/** Linux's major number for /dev/null, /dev/zero and their kin. */
const MEMORY_DEVICES = 1;

/** The part of a socket that plain descriptor calls must consult. */
export interface Endpoint {
  readonly state: { readonly sendTimeout?: number };
  /** Whether it is ready for POLLIN or POLLOUT; undefined leaves that to the real descriptor. */
  readiness(event: number): boolean | undefined;
  staysNonBlocking(): boolean;
  isConnection(): boolean;
  /** Undefined leaves the transfer to the real descriptor. */
  read(target: Uint8Array): number | undefined;
  write(source: Uint8Array): number | undefined;
  /** Closes the real descriptor. */
  close(): void;
}

/** An open file description: what duplicated descriptors share. */
export class OpenFile {
  real: number;
  references = 0;
  /** The status flags that the program asked for; undefined for an inherited file, until needed. */
  flags: number | undefined;
  endpoint: Endpoint | undefined;
  /** A second, non-blocking way into the same pipe or terminal. */
  twin: OpenFile | undefined;
  /** The offset, kept here once a seek has been made without WASI. */
  position: number | undefined;
  /** Input that was taken from the kernel only in order to count it, or to see if there was any. */
  unread: Uint8Array | undefined;
  private type: number | undefined;
  private calls: SystemCalls | undefined;

  constructor(real: number, flags?: number) {
    this.real = real;
    this.flags = flags;
  }

  /** The S_IFMT bits. */
  fileType(): number {
    if (this.endpoint) return S_IFSOCK;
    if (this.type === undefined) {
      const status = attempt(() => fstatSync(this.real));
      this.type = failed(status) ? 0 : status.mode & S_IFMT;
    }
    return this.type;
  }

  mayBlock(): boolean {
    const type = this.fileType();
    return type === S_IFIFO || type === S_IFSOCK || type === S_IFCHR;
  }

  isTerminal(): boolean {
    if (this.fileType() !== S_IFCHR) return false;
    // Loading node:tty takes 10 ms, too much to learn that /dev/null is no terminal.
    if (process.platform === 'linux' && this.majorNumber() === MEMORY_DEVICES) return false;
    return (require('node:tty') as typeof import('node:tty')).isatty(this.real);
  }

  private majorNumber(): number {
    return attempt(() => fstatSync(this.real).rdev >> 8);
  }

  statusFlags(): number {
    return (this.flags ??= (descriptorFlags(this.real) ?? O_RDWR) & ~O_CLOEXEC);
  }

  systemCalls(): SystemCalls | undefined {
    descriptorTable();
    return (this.calls ??= systemCallsFor(this.real));
  }

  replaceReal(real: number): void {
    closeSync(this.real);
    this.forgetReal(real);
  }

  /** As `replaceReal`, when the old one is closed already. */
  forgetReal(real: number): void {
    this.real = real;
    this.calls = undefined;
  }

  release(): number {
    if (--this.references > 0) return 0;
    this.twin?.release();
    if (this.real > 2) return perform(() => this.closeReal());
    if (mode.embedded) return 0;
    // Keep the number taken, or Node's own messages would land in whatever is opened next.
    const result = perform(() => closeSync(this.real));
    openSync('/dev/null', O_RDWR);
    return result;
  }

  private closeReal(): void {
    if (this.endpoint) this.endpoint.close();
    else closeSync(this.real);
  }
}

export interface Descriptor {
  file: OpenFile;
  closeOnExec: boolean;
}

let table: (Descriptor | undefined)[] | undefined;

/** Descriptors 0 to 2 until there is a table: most short programs need no others. */
const standardFiles: OpenFile[] = [];

function standardFile(real: number): OpenFile {
  return (standardFiles[real] ??= new OpenFile(real));
}

/** Call this before opening anything to keep, or that would be taken for an inherited file. */
export function descriptorTable(): (Descriptor | undefined)[] {
  if (table) return table;
  table = [];
  for (const real of [0, 1, 2]) install(real, standardFile(real), false);
  for (const real of inheritedDescriptors()) install(real, new OpenFile(real), false);
  return table;
}

/** A forked child starts with an empty table, and fills it from its parent's. */
export function clearDescriptorTable(): void {
  table = [];
}

/** Node's own descriptors are event queues, and pipes of which it holds both ends. */
function inheritedDescriptors(): number[] {
  if (mode.embedded) return [];
  const targets = [...descriptorTargets('self')].filter(([real]) => real > 2);
  const isNodes = ([real, target]: [number, string]): boolean =>
    target.startsWith('anon_inode:') ||
    (target.startsWith('pipe:') && targets.some(([other, to]) => to === target && other !== real));
  return targets.filter((entry) => !isNodes(entry)).map(([real]) => real);
}

export function fileOf(fd: number): OpenFile | undefined {
  if (!table && (fd === 0 || fd === 1 || fd === 2)) return standardFile(fd);
  return descriptorTable()[fd]?.file;
}

export function install(fd: number, file: OpenFile, closeOnExec: boolean): number {
  const descriptors = descriptorTable();
  const replaced = descriptors[fd];
  file.references++;
  descriptors[fd] = { file, closeOnExec };
  replaced?.file.release();
  return fd;
}

/** Gives `file` the lowest free number. As in perl, only 0 to 2 survive an exec by default. */
export function allocate(file: OpenFile, lowest = 0): number {
  const descriptors = descriptorTable();
  let fd = lowest;
  while (descriptors[fd]) fd++;
  return install(fd, file, fd > 2);
}
