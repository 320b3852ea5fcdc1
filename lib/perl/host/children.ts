// Starting children and waiting for them. With the event loop stopped, a child that ends stays a
// zombie, whose status /proc shows. Zombies last until we exit, so after the first few the broker
// starts the children, and reaps them.

import { askBroker, brokerListeners } from './broker.ts';
import { monotonicMilliseconds } from './clock.ts';
import { type Command, type Launch, prepareLaunch, type Redirections } from './command.ts';
import { WNOHANG, WUNTRACED } from './constants.ts';
import { ECHILD, EINTR, ENOENT } from './errno.ts';
import { record } from './journal.ts';
import { mode } from './mode.ts';
import { mayInspect, processStatus, type ProcessStatus } from './proc.ts';
import { attempt, failed, failureOf, type Result } from './result.ts';
import { SIGCHLD, SIGINT, SIGQUIT, signalNumbers } from './signal-names.ts';
import { pause } from './signal-pipe.ts';
import { dispositionOf, expectsSignal, isInterrupted, whileShieldedFrom } from './signals.ts';
import { childProcesses } from './utilities.ts';

/** A child and its wait status; pid 0 means that none has ended yet. */
export interface ChildReport {
  readonly pid: number;
  readonly status: number;
}

interface Child {
  isBrokers: boolean;
  status?: number;
  stopWasReported?: boolean;
}

const ZOMBIE_LIMIT = 64;
const STOPPED = 0x7f;

const children = new Map<number, Child>();
const zombies = new Set<number>();
let directSpawns = 0;

/** The CPU time of children that were waited for but that the kernel does not count as reaped. */
export const zombieTicks = { user: 0, system: 0 };

function waitStatus(code: number | null, signal: string | null): number {
  return signal ? (signalNumbers().get(signal.slice(3)) ?? 0) : (code ?? 0) << 8;
}

function spawnThroughBroker({ file, args, options }: Launch): number {
  brokerListeners.exit ??= ({ pid, code, signal }) => {
    const child = children.get(pid);
    if (child) child.status = waitStatus(code, signal);
  };
  return askBroker({ action: 'spawn', file, args, options });
}

function spawnDirectly({ file, args, options }: Launch): number {
  directSpawns++;
  const child = attempt(() => childProcesses().spawn(file, args, options));
  // The file is there and may be run, so what is missing is its interpreter.
  return failed(child) ? child : (child.on('error', () => {}).pid ?? -ENOENT);
}

/** For use inside host calls. */
export function startChild(launch: Launch): number {
  const isBrokers =
    mode.embedded || launch.changesUser || directSpawns >= ZOMBIE_LIMIT || !processStatus('self');
  const pid = isBrokers ? spawnThroughBroker(launch) : spawnDirectly(launch);
  if (!failed(pid)) children.set(pid, { isBrokers });
  return pid;
}

/** Starts a child with our inheritable descriptors, but for `redirections`. Returns its pid. */
export function spawn(command: Command, redirections: Redirections = {}): number {
  return record('spawn', () => {
    const launch = prepareLaunch(command, redirections);
    return failed(launch) ? launch : startChild(launch);
  });
}

/**
 * Runs a child to its end and returns its wait status, if no signal handler could be wanted in the
 * meantime. Otherwise it does nothing and returns undefined: use `spawn` and `wait`.
 */
export function runUninterrupted(command: Command): number | undefined {
  return record('runUninterrupted', () => {
    if (expectsSignal() || dispositionOf(SIGCHLD) === 'ignore') return undefined;
    const launch = prepareLaunch(command, {});
    if (failed(launch)) return launch;
    const { file, args, options } = launch;
    return whileShieldedFrom([SIGINT, SIGQUIT], () => {
      const { error, status, signal } = childProcesses().spawnSync(file, args, options);
      return error ? failureOf(error) : waitStatus(status, signal);
    });
  });
}

function isDead(status: ProcessStatus | undefined): boolean {
  return !status || (status.state === 'Z' && status.threads === 1);
}

/** The wait status of a child that has ended, or that has stopped if that is of interest. */
function statusOf(pid: number, child: Child, reportsStops: boolean): number | undefined {
  if (child.status !== undefined) return child.status;
  const status = processStatus(pid);
  if (status?.state !== 'T') child.stopWasReported = false;
  else if (reportsStops && !child.stopWasReported) {
    child.stopWasReported = true;
    return (status.waitStatus << 8) | STOPPED;
  }
  if (!isDead(status)) return undefined;
  if (child.isBrokers) {
    askBroker({ action: 'turn' });
    return child.status;
  }
  if (!status) return (child.status = -1);
  const [user, system, childrenUser, childrenSystem] = status.ticks;
  zombieTicks.user += user + childrenUser;
  zombieTicks.system += system + childrenSystem;
  // The kernel shows 0 for a process of another user, which must not pass for success.
  return (child.status = status.waitStatus || (mayInspect(pid) ? 0 : -1));
}

function forget(pid: number): void {
  if (!children.get(pid)?.isBrokers) zombies.add(pid);
  children.delete(pid);
}

function isWanted(pid: number, wanted: number): boolean {
  if (wanted > 0 || wanted === -1) return wanted === pid || wanted === -1;
  const group = wanted === 0 ? processStatus('self')?.group : -wanted;
  return pid === group || processStatus(pid)?.group === group;
}

function pollChildren(wanted: number, flags: number): Result<ChildReport> {
  let anyAlive = false;
  for (const [pid, child] of children) {
    if (!isWanted(pid, wanted)) continue;
    const status = statusOf(pid, child, (flags & WUNTRACED) !== 0);
    if (status === undefined) anyAlive = true;
    else if (child.status === undefined) return { pid, status };
    else {
      forget(pid);
      if (dispositionOf(SIGCHLD) !== 'ignore') return { pid, status };
    }
  }
  return anyAlive ? { pid: 0, status: 0 } : -ECHILD;
}

/** waitpid(2). */
export function wait(pid: number, flags = 0): Result<ChildReport> {
  return record('wait', () => {
    const started = monotonicMilliseconds();
    for (;;) {
      const report = pollChildren(pid, flags);
      if (failed(report) || report.pid > 0 || flags & WNOHANG) return report;
      if (isInterrupted()) return -EINTR;
      pause(Math.min(0.1 + (monotonicMilliseconds() - started) / 50, 10));
    }
  });
}

export function hasEnded(pid: number): boolean {
  const child = children.get(pid);
  return !child || statusOf(pid, child, false) !== undefined;
}

/** Whether the process is one that the program has seen the last of, though it is still listed. */
export function isReaped(pid: number): boolean {
  if (children.has(pid) && dispositionOf(SIGCHLD) === 'ignore' && hasEnded(pid)) forget(pid);
  return zombies.has(pid);
}
