// Signal sets and masks, sigaction, and %SIGRT.

import * as host from '../../perl/api/host.ts';
import {
  bless,
  callMethod,
  definePort,
  die,
  type HashMagic,
  iterationOver,
} from '../../perl/api/index.ts';
import { looksLikeNumber, type NativeFunction, newHash, PerlHash } from '../../perl/api/index.ts';
import { toBoolean, toHash, toInteger, toText, type Value } from '../../perl/api/index.ts';
import {
  actionOf,
  checkSignals,
  handlerOf,
  setHandler,
  signalNumber,
} from '../../perl/api/system.ts';
import { type Subs, systemResult, withUsage } from '../_system/interface.ts';
import { StructureClass } from './_objects.ts';

const SIGRTMIN = 34;
const [SIG_BLOCK, SIG_UNBLOCK, SIG_SETMASK] = [0, 1, 2];

const sets = new StructureClass<Set<number>>('POSIX::SigSet');

/** The C library keeps 32 and 33 for itself. */
function isSignal(signal: number): boolean {
  return signal > 0 && signal <= host.LAST_SIGNAL && signal !== 32 && signal !== 33;
}

function refill(set: Set<number>, signals: number[]): Value {
  set.clear();
  for (const signal of signals) set.add(signal);
  return systemResult(0);
}

function newSet([className = sets.name, ...members]: Value[]): Value {
  const signals = members.map(toInteger);
  for (const signal of signals) {
    if (!isSignal(signal)) die(`POSIX::Sigset->new: failed to add signal ${signal}`);
  }
  return sets.create(new Set(signals), className);
}

function memberMethod(
  name: string,
  act: (set: Set<number>, signal: number) => Value,
): NativeFunction {
  return ([self, member]) => {
    const set = sets.of(self, `POSIX::SigSet::${name}: sigset`);
    const signal = toInteger(member);
    if (signal < 0) die(`${name}: Negative signals are not allowed ${signal}`);
    return isSignal(signal) ? act(set, signal) : systemResult(-host.EINVAL);
  };
}

export const sigSet = definePort({
  package: sets.name,
  subs: withUsage(sets.name, {
    'new(packname="POSIX::SigSet", ...)': newSet,
    'addset(sigset, sig)': memberMethod('addset', (set, signal) => refill(set, [...set, signal])),
    'delset(sigset, sig)': memberMethod('delset', (set, signal) =>
      refill(
        set,
        [...set].filter((at) => at !== signal),
      ),
    ),
    'ismember(sigset, sig)': ([self, member]) => {
      const signal = toInteger(member);
      const set = sets.of(self, 'POSIX::SigSet::ismember: sigset');
      return signal > 0 && signal <= host.LAST_SIGNAL ? Number(set.has(signal)) : -1;
    },
    'emptyset(sigset)': ([self]) => refill(sets.of(self, 'POSIX::SigSet::emptyset: sigset'), []),
    'fillset(sigset)': ([self]) =>
      refill(
        sets.of(self, 'POSIX::SigSet::fillset: sigset'),
        [...host.signalNames().keys()].filter(isSignal),
      ),
  }),
});

function accessor(key: string): NativeFunction {
  return ([self, ...replacement]) => {
    if (replacement.length > 0) toHash(self).set(key, replacement[0]);
    return toHash(self).get(key);
  };
}

export const sigAction = definePort({
  package: 'POSIX::SigAction',
  subs: {
    new: ([className, handler, mask, flags]) =>
      bless(
        newHash([
          'HANDLER',
          handler,
          'MASK',
          mask,
          'FLAGS',
          toBoolean(flags) ? flags : 0,
          'SAFE',
          0,
        ]),
        toText(className),
      ),
    handler: accessor('HANDLER'),
    mask: accessor('MASK'),
    flags: accessor('FLAGS'),
    safe: accessor('SAFE'),
  },
});

function describeAction(signal: number, into: PerlHash): void {
  const handler = handlerOf(host.signalNames()[signal]);
  const { mask = [], flags = 0, isSafe = true } = actionOf(signal) ?? {};
  into.set('HANDLER', toBoolean(handler) ? handler : 'DEFAULT');
  const existing = sets.find(into.get('MASK'));
  if (existing) refill(existing, mask);
  else into.set('MASK', sets.create(new Set(mask)));
  into.set('FLAGS', flags);
  into.set('SAFE', Number(isSafe && toBoolean(handler)));
}

function actionOperand(value: Value, role: string): PerlHash | undefined {
  if (!toBoolean(value)) return undefined;
  const isAction =
    value instanceof PerlHash &&
    value.blessed &&
    toBoolean(callMethod(value, 'isa', ['POSIX::SigAction']));
  return isAction ? value : die(`${role} is not of type POSIX::SigAction`);
}

function sigaction([which, wanted, previous]: Value[]): Value {
  const signal = looksLikeNumber(which) ? toInteger(which) : (signalNumber(toText(which)) ?? 0);
  if (signal < 0) die('Negative signals are not allowed');
  const action = actionOperand(wanted, 'action');
  const isFixed = signal === host.SIGKILL || signal === host.SIGSTOP;
  if (!isSignal(signal)) return systemResult(-host.EINVAL);
  // The two may be one object, so read the new action before describing the old.
  const [handler, mask, flags, safe] = ['HANDLER', 'MASK', 'FLAGS', 'SAFE'].map((key) =>
    action?.get(key),
  );
  const blocked = [...(sets.find(mask) ?? [])];
  const report = actionOperand(previous, 'oldaction');
  if (report) describeAction(signal, report);
  if (!action) return systemResult(0);
  if (!action.exists('HANDLER')) die("Can't supply an action without a HANDLER");
  if (isFixed) return systemResult(-host.EINVAL);
  setHandler(host.signalNames()[signal], handler, {
    mask: blocked,
    flags: toInteger(flags ?? 0),
    isSafe: toBoolean(safe),
  });
  return systemResult(0);
}

function sigprocmask([how, given, previous]: Value[]): Value {
  const blocked = host.blockedSignals();
  const signals = given === undefined ? undefined : [...sets.of(given, 'sigset')];
  const masks: Record<number, (named: number[]) => number[]> = {
    [SIG_BLOCK]: (named) => [...blocked, ...named],
    [SIG_UNBLOCK]: (named) => blocked.filter((signal) => !named.includes(signal)),
    [SIG_SETMASK]: (named) => named,
  };
  const combine = masks[toInteger(how)];
  if (signals && !combine) return systemResult(-host.EINVAL);
  if (previous !== undefined) refill(sets.of(previous, 'oldsigset'), blocked);
  if (signals) host.setBlockedSignals(combine(signals));
  checkSignals();
  return systemResult(0);
}

function sigsuspend([mask]: Value[]): Value {
  const blocked = host.blockedSignals();
  host.setBlockedSignals([...sets.of(mask, 'POSIX::sigsuspend: sigset')]);
  try {
    return systemResult(host.sleep(Infinity));
  } finally {
    host.setBlockedSignals(blocked);
  }
}

export const signalSubs: Subs = {
  'sigaction(sig, optaction, oldaction=0)': sigaction,
  'sigprocmask(how, sigset, oldsigset=0)': sigprocmask,
  'sigpending(sigset)': ([set]) =>
    refill(sets.of(set, 'POSIX::sigpending: sigset'), host.pendingSignals()),
  'sigsuspend(sigset)': sigsuspend,
};

/** Keys are `SIGRTMIN`, `SIGRTMIN+n`, `SIGRTMAX`, `SIGRTMAX-n` or a number. */
function realTimeName(key: Value): string | undefined {
  const [, end, distance = '0'] = /^SIGRT(MIN|MAX)([+-]\d+)?$/.exec(toText(key)) ?? [];
  const signal = end
    ? (end === 'MIN' ? SIGRTMIN : host.LAST_SIGNAL) + Number(distance)
    : Number(toText(key));
  return signal >= SIGRTMIN ? host.signalNames()[signal] : undefined;
}

export function realTimeSignals(): HashMagic {
  const nameOf = (key: Value): string =>
    realTimeName(key) ??
    die(`No POSIX::SigRt signal ${toText(key)} (valid range SIGRTMIN..SIGRTMAX, or 34..64)`);
  const numbers = (): number[] => [...host.signalNames().keys()].slice(SIGRTMIN);
  return {
    fetch: (key) => handlerOf(nameOf(key)),
    store: (key, handler) => setHandler(nameOf(key), handler),
    exists: (key) => realTimeName(key) !== undefined,
    delete: (key) => void setHandler(nameOf(key), undefined),
    clear: () => numbers().forEach((signal) => setHandler(nameOf(signal), undefined)),
    ...iterationOver(numbers),
  };
}
