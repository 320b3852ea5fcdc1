// The process, its limits and its children's statuses.

import * as host from '../../perl/api/host.ts';
import { type NativeFunction, toInteger, type Value } from '../../perl/api/index.ts';
import { hasFailed, sleepFor } from '../../perl/api/system.ts';
import { type Subs, systemResult } from '../_system/interface.ts';

const PAGE_BYTES = 4096;
const SIGABRT = 6;
const STOPPED = 0x7f;

/** By the value of each _SC_ constant. Infinity means that there is no limit. */
const SYSTEM_LIMITS: Record<number, () => number> = {
  0: () => 2097152,
  1: () => host.capacity('processes'),
  2: () => host.CLOCK_TICKS_PER_SECOND,
  3: () => 65536,
  4: () => host.capacity('openFiles'),
  5: () => 16,
  6: () => Infinity,
  7: () => 1,
  8: () => 1,
  29: () => 200809,
  30: () => PAGE_BYTES,
  83: () => host.capacity('processors'),
  84: () => host.capacity('processors'),
  85: () => Math.floor(host.capacity('memory') / PAGE_BYTES),
  86: () => Math.floor(host.capacity('freeMemory') / PAGE_BYTES),
};

function sysconf([name]: Value[]): Value {
  const limit = SYSTEM_LIMITS[toInteger(name)]?.() ?? -host.EINVAL;
  return limit === Infinity ? undefined : systemResult(limit);
}

function nice([increment]: Value[]): Value {
  const before = host.getPriority(0);
  if (hasFailed(before) || hasFailed(host.setPriority(0, before.nice + toInteger(increment))))
    return undefined;
  const after = host.getPriority(0);
  return hasFailed(after) ? undefined : after.nice || '0 but true';
}

function sleep([duration]: Value[]): Value {
  const seconds = toInteger(duration);
  const started = host.monotonicTime();
  return sleepFor(seconds)
    ? 0
    : Math.max(Math.floor(seconds - (host.monotonicTime() - started)), 0);
}

function abort(): Value {
  host.kill(host.getpid(), SIGABRT);
  host.setDisposition(SIGABRT, 'default');
  host.kill(host.getpid(), SIGABRT);
  return host.exit(128 + SIGABRT);
}

function cuserid(): Value {
  const { euid } = host.credentials();
  return host.localRows('passwd').find((row) => Number(row[2]) === euid)?.[0];
}

function statusMacro(extract: (status: number) => number | boolean): NativeFunction {
  return ([status]) => Number(extract(toInteger(status)));
}

export const processSubs: Subs = {
  '_exit(status)': ([status]) => host.exit(toInteger(status)),
  'abort()': abort,
  'cuserid(s=0)': cuserid,
  'nice(incr)': nice,
  'pause()': () => systemResult(host.sleep(Infinity)),
  'sleep(seconds)': sleep,
  'setuid(uid)': ([uid]) => systemResult(host.setCredential('uid', toInteger(uid))),
  'setgid(gid)': ([gid]) => systemResult(host.setCredential('gid', toInteger(gid))),
  'setpgid(pid, pgid)': ([pid, group]) =>
    systemResult(host.setProcessGroup(toInteger(pid), toInteger(group))),
  'setsid()': () => {
    const session = host.setsid();
    return hasFailed(session) ? -1 : session;
  },
  'sysconf(name)': sysconf,
  'uname()': () => host.uname(),
  'WIFEXITED(status)': statusMacro((status) => (status & 0x7f) === 0),
  'WEXITSTATUS(status)': statusMacro((status) => (status >> 8) & 0xff),
  'WIFSIGNALED(status)': statusMacro(
    (status) => (status & 0x7f) !== 0 && (status & 0x7f) !== STOPPED,
  ),
  'WTERMSIG(status)': statusMacro((status) => status & 0x7f),
  'WIFSTOPPED(status)': statusMacro((status) => (status & 0xff) === STOPPED),
  'WSTOPSIG(status)': statusMacro((status) => (status >> 8) & 0xff),
};
