// Dispositions, the signal mask and the alarm. A caught signal becomes pending here, and the
// interpreter takes it at its next safe point. The alarm is a deadline that caps every wait.

import { monotonicMilliseconds } from './clock.ts';
import { EINTR, EINVAL, ENOSYS } from './errno.ts';
import { record } from './journal.ts';
import { mode } from './mode.ts';
import { perform } from './result.ts';
import * as names from './signal-names.ts';
import { awaitSignalPipe, drainSignalPipe, openSignalPipe, pause } from './signal-pipe.ts';

export type Disposition = 'default' | 'ignore' | 'catch';

/** What a forked child inherits. */
export interface SignalState {
  dispositions: Map<number, Disposition>;
  blocked: Set<number>;
}

export interface Timer {
  /** Seconds until it fires; 0 when it is off. */
  remaining: number;
  interval: number;
}

/** Signals whose default is to do nothing: CHLD, CONT, URG and WINCH. */
const HARMLESS = [17, 18, 23, 28];

/**
 * A listener that is removed is freed only by the event loop. After this many they are left in
 * place, and `raise` takes the default action at the next safe point.
 */
const REMOVAL_LIMIT = 1000;

export const signalState: SignalState = { dispositions: new Map(), blocked: new Set() };
const listening = new Set<number>();
const pending = new Set<number>();
let alarmDeadline = Infinity;
let alarmInterval = 0;
let removals = 0;
let keepsListeners = false;

function listener(): void {}

export function dispositionOf(signal: number): Disposition {
  return signalState.dispositions.get(signal) ?? 'default';
}

function nodeName(signal: number): NodeJS.Signals {
  return `SIG${names.signalNames()[signal]}` as NodeJS.Signals;
}

/** Node starts out ignoring PIPE and opening its debugger on USR1; this undoes such a thing. */
export function restoreDefaultAction(signal: number): void {
  if (mode.embedded) return;
  if (!listening.delete(signal)) perform(() => process.on(nodeName(signal), listener));
  process.off(nodeName(signal), listener);
}

/** Has Node catch `signal` exactly while its default action is not wanted. */
export function updateListener(signal: number): number {
  if (mode.embedded) return 0;
  const disposition = dispositionOf(signal);
  const isBlocked = signalState.blocked.has(signal);
  if (disposition === 'default' && !isBlocked) {
    if (!listening.has(signal)) return 0;
    if (++removals > REMOVAL_LIMIT && openSignalPipe()) keepsListeners = true;
    else restoreDefaultAction(signal);
    return 0;
  }
  const canBeSeen = (disposition === 'ignore' && !isBlocked) || openSignalPipe();
  if (!canBeSeen) return -ENOSYS;
  if (listening.has(signal)) return 0;
  listening.add(signal);
  return perform(() => process.on(nodeName(signal), listener));
}

function isCatchable(signal: number): boolean {
  if (signal === names.SIGKILL || signal === names.SIGSTOP) return false;
  return signal > 0 && signal <= names.LAST_SIGNAL;
}

export function setDisposition(signal: number, disposition: Disposition): number {
  return record('setDisposition', () => {
    if (!isCatchable(signal)) return -EINVAL;
    collectSignals();
    if (disposition === 'default') signalState.dispositions.delete(signal);
    else signalState.dispositions.set(signal, disposition);
    if (disposition === 'ignore') pending.delete(signal);
    return updateListener(signal);
  });
}

export function ignoredSignals(): number[] {
  return record('ignoredSignals', () =>
    [...signalState.dispositions.keys()].filter((signal) => dispositionOf(signal) === 'ignore'),
  );
}

export function blockedSignals(): number[] {
  return record('blockedSignals', () => [...signalState.blocked]);
}

export function setBlockedSignals(signals: readonly number[]): void {
  record('setBlockedSignals', () => {
    collectSignals();
    const before = signalState.blocked;
    signalState.blocked = new Set(signals.filter(isCatchable));
    for (const signal of new Set([...before, ...signalState.blocked])) {
      updateListener(signal);
      if (pending.delete(signal)) raise(signal);
    }
  });
}

export function pendingSignals(): number[] {
  return record('pendingSignals', () => {
    collectSignals();
    return [...pending];
  });
}

export function isPending(signal: number): boolean {
  collectSignals();
  return pending.has(signal);
}

/** Runs `action` with signals ignored, as `system` does with those that the terminal sends. */
export function whileShieldedFrom<T>(signals: number[], action: () => T): T {
  const exposed = signals.filter((signal) => dispositionOf(signal) === 'default');
  for (const signal of exposed) setDisposition(signal, 'ignore');
  try {
    return action();
  } finally {
    for (const signal of exposed) setDisposition(signal, 'default');
  }
}

/** Acts on a signal as the kernel would. For use inside host calls. */
export function raise(signal: number): void {
  const disposition = dispositionOf(signal);
  if (disposition === 'catch' || signalState.blocked.has(signal)) pending.add(signal);
  else if (disposition === 'default' && !HARMLESS.includes(signal)) takeDefaultAction(signal);
}

export function takeDefaultAction(signal: number): void {
  if (mode.embedded) return;
  restoreDefaultAction(signal);
  process.kill(process.pid, signal);
}

/** Moves what has arrived, and an alarm that is due, to the pending set. */
export function collectSignals(): void {
  for (const signal of drainSignalPipe()) if (listening.has(signal)) raise(signal);
  if (alarmDeadline === Infinity) return;
  const now = monotonicMilliseconds();
  if (now < alarmDeadline) return;
  alarmDeadline = alarmInterval > 0 ? now + alarmInterval : Infinity;
  raise(names.SIGALRM);
}

function firstDeliverable(): number {
  collectSignals();
  let first = 0;
  for (const signal of pending) {
    if (!signalState.blocked.has(signal) && (first === 0 || signal < first)) first = signal;
  }
  return first;
}

/** Takes the next signal whose handler should run, or 0. */
export function takeSignal(): number {
  return record('takeSignal', () => {
    const signal = firstDeliverable();
    pending.delete(signal);
    return signal;
  });
}

/** Whether a blocking call must watch for signals rather than simply block. */
export function isInterruptible(): boolean {
  return keepsListeners || expectsSignal();
}

/** Whether a handler or the alarm is set. */
export function expectsSignal(): boolean {
  if (alarmDeadline !== Infinity) return true;
  if (signalState.dispositions.size === 0) return false;
  return [...signalState.dispositions.values()].includes('catch');
}

/** Whether a blocking call should give up with EINTR. */
export function isInterrupted(): boolean {
  return firstDeliverable() !== 0;
}

export function millisecondsToAlarm(): number {
  return Math.max(alarmDeadline - monotonicMilliseconds(), 0);
}

function currentTimer(): Timer {
  collectSignals();
  const remaining = alarmDeadline === Infinity ? 0 : Math.max(millisecondsToAlarm(), 0.001) / 1000;
  return { remaining, interval: alarmInterval / 1000 };
}

export function getAlarm(): Timer {
  return record('getAlarm', currentTimer);
}

/** setitimer(ITIMER_REAL): returns the timer as it was. */
export function setAlarm(seconds: number, interval = 0): Timer {
  return record('setAlarm', () => {
    const previous = currentTimer();
    alarmDeadline = seconds > 0 ? monotonicMilliseconds() + seconds * 1000 : Infinity;
    alarmInterval = seconds > 0 ? interval * 1000 : 0;
    return previous;
  });
}

/** Sleeps, for ever if `seconds` is Infinity. Returns 0, or -EINTR when a signal is waiting. */
export function sleep(seconds: number): number {
  return record('sleep', () => {
    const deadline = monotonicMilliseconds() + seconds * 1000;
    while (!isInterrupted()) {
      const left = deadline - monotonicMilliseconds();
      if (left <= 0) return 0;
      if (isInterruptible()) awaitSignalPipe(Math.min(left, millisecondsToAlarm()));
      else pause(left);
    }
    return -EINTR;
  });
}
