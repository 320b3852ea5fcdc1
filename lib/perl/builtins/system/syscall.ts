// syscall, for the calls that the host can make. Any other fails with ENOSYS.

import * as host from '../../host/index.ts';
import type { BuiltinTable } from '../../runtime/builtin.ts';
import { checkTaint, die } from '../../runtime/errors.ts';
import { isNumber, toInteger, toText } from '../../values/convert.ts';
import type { Item } from '../../values/counting.ts';
import { Scalar, valueOf } from '../../values/scalar.ts';
import { hasFailed, systemString } from './operands.ts';

/** A number is passed as itself, and a string as a pointer to its bytes. */
class Arguments {
  constructor(private readonly items: Item[]) {}

  integer(index: number): number {
    return toInteger(valueOf(this.items[index]) ?? 0);
  }

  bytes(index: number): string {
    const value = valueOf(this.items[index]);
    return value === undefined || isNumber(value) ? '' : systemString(value);
  }

  path(index: number): string {
    return this.bytes(index).split('\0')[0];
  }

  /** Writes through a pointer; the string keeps its length. Gives `result`, or -EFAULT. */
  fill(index: number, bytes: string, result = 0): number {
    const target = this.items[index];
    const old = this.bytes(index);
    if (!(target instanceof Scalar) || bytes.length > old.length) return -host.EFAULT;
    target.set(bytes + old.slice(bytes.length));
    return result;
  }
}

type SystemCall = [x64: number, arm64: number, call: (args: Arguments) => number];

const ABSENT = -1;

function packTime(seconds: number, unitsPerSecond: number): string {
  const parts = [seconds, (seconds % 1) * unitsPerSecond].map((part) => BigInt(Math.floor(part)));
  return Buffer.from(BigInt64Array.from(parts).buffer).toString('latin1');
}

function read(args: Arguments): number {
  const buffer = Buffer.alloc(Math.max(Math.min(args.integer(2), args.bytes(1).length), 0));
  const count = host.read(args.integer(0), buffer, 0, buffer.length);
  return host.failed(count) ? count : args.fill(1, buffer.toString('latin1', 0, count), count);
}

function getcwd(args: Arguments): number {
  const path = host.getcwd();
  if (host.failed(path)) return path;
  return path.length < args.integer(1) ? args.fill(0, `${path}\0`, path.length + 1) : -host.ERANGE;
}

function clockGettime(args: Arguments): number {
  const clock = [host.preciseTime, host.monotonicTime][args.integer(0)];
  return clock ? args.fill(1, packTime(clock(), 1e9)) : -host.EINVAL;
}

function getrandom(args: Arguments): number {
  const count = Math.max(Math.min(args.integer(1), args.bytes(0).length), 0);
  return args.fill(0, host.randomBytes(count), count);
}

function systemCalls(): Record<string, SystemCall> {
  return {
    read: [0, 63, read],
    write: [
      1,
      64,
      (args) => host.writeBytes(args.integer(0), args.bytes(1).slice(0, args.integer(2))),
    ],
    open: [2, ABSENT, (args) => host.open(args.path(0), args.integer(1), args.integer(2))],
    close: [3, 57, (args) => host.close(args.integer(0))],
    lseek: [8, 62, (args) => host.seek(args.integer(0), args.integer(1), args.integer(2))],
    access: [21, ABSENT, (args) => host.access(args.path(0), args.integer(1))],
    dup: [32, 23, (args) => host.dup(args.integer(0))],
    dup2: [33, ABSENT, (args) => host.dup2(args.integer(0), args.integer(1))],
    getpid: [39, 172, host.getpid],
    exit: [60, 93, (args) => host.exit(args.integer(0))],
    kill: [62, 129, (args) => host.kill(args.integer(0), args.integer(1))],
    flock: [73, 32, (args) => host.flock(args.integer(0), args.integer(1))],
    fsync: [74, 82, (args) => host.fsync(args.integer(0))],
    fdatasync: [75, 83, (args) => host.fsync(args.integer(0))],
    ftruncate: [77, 46, (args) => host.ftruncate(args.integer(0), args.integer(1))],
    getcwd: [79, 17, getcwd],
    chdir: [80, 49, (args) => host.chdir(args.path(0))],
    rename: [82, ABSENT, (args) => host.rename(args.path(0), args.path(1))],
    mkdir: [83, ABSENT, (args) => host.mkdir(args.path(0), args.integer(1))],
    rmdir: [84, ABSENT, (args) => host.rmdir(args.path(0))],
    unlink: [87, ABSENT, (args) => host.unlink(args.path(0))],
    lchown: [94, ABSENT, (args) => host.lchown(args.path(0), args.integer(1), args.integer(2))],
    umask: [95, 166, (args) => host.umask(args.integer(0))],
    gettimeofday: [96, 169, (args) => args.fill(0, packTime(host.preciseTime(), 1e6))],
    getuid: [102, 174, () => host.credentials().uid],
    getgid: [104, 176, () => host.credentials().gid],
    geteuid: [107, 175, () => host.credentials().euid],
    getegid: [108, 177, () => host.credentials().egid],
    getppid: [110, 173, host.getppid],
    setsid: [112, 157, host.setsid],
    gettid: [186, 178, host.getpid],
    time: [201, ABSENT, host.time],
    clock_gettime: [228, 113, clockGettime],
    exit_group: [231, 94, (args) => host.exit(args.integer(0))],
    getrandom: [318, 278, getrandom],
  };
}

/** The calls that exist on this machine, by name. */
export function systemCallNumbers(): Map<string, number> {
  const column = ['x64', 'arm64'].indexOf(host.platform().architecture);
  const numbers = Object.entries(systemCalls()).map(([name, row]) => [name, row[column]] as const);
  return new Map(numbers.filter((entry): entry is [string, number] => Number(entry[1]) >= 0));
}

function syscall(number: Item, items: Item[]): number {
  const wanted = toInteger(valueOf(number));
  for (const item of items) toText(valueOf(item) ?? '');
  checkTaint('syscall');
  if (items.length > 15) die('Too many args to syscall');
  const [name] = [...systemCallNumbers()].find((entry) => entry[1] === wanted) ?? [];
  const result = name ? systemCalls()[name][2](new Arguments(items)) : -host.ENOSYS;
  return hasFailed(result) ? -1 : result;
}

export const syscallBuiltins: BuiltinTable = {
  syscall: { prototype: '$@', operands: ['value', 'aliases'], scalar: syscall },
};
