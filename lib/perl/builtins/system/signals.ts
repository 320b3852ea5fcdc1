// %SIG, the running of handlers, and the built-ins that send or wait for signals.

import * as host from '../../host/index.ts';
import type { BuiltinTable } from '../../runtime/builtin.ts';
import { callCode } from '../../runtime/calls.ts';
import { checkTaint, die } from '../../runtime/errors.ts';
import { interpreter, mainStash } from '../../runtime/interpreter.ts';
import { localizeScalar } from '../../runtime/local.ts';
import { behindBarrier } from '../../runtime/objects.ts';
import { restoreTo, saveStack } from '../../runtime/save-stack.ts';
import { errorGlob, findGlob } from '../../runtime/symbols.ts';
import { warnIf, warnUnlessDisabled } from '../../runtime/warnings.ts';
import { Code, Context } from '../../values/code.ts';
import { looksLikeNumber, toInteger, toText } from '../../values/convert.ts';
import { mortal, release, releaseLater, retain } from '../../values/counting.ts';
import { Glob, GlobValue } from '../../values/glob.ts';
import { iterationOver, newHash } from '../../values/hash.ts';
import { taint, Tainted, untainted } from '../../values/taint.ts';
import { Referent, stringOf, type Value } from '../../values/value.ts';
import { hasFailed } from './operands.ts';

/** What POSIX::sigaction can add to a handler. */
export interface SignalAction {
  mask: number[];
  flags: number;
  isSafe: boolean;
}

const SA_SIGINFO = 4;
const SA_NODEFER = 0x40000000;
const SA_RESETHAND = 0x80000000;

/** Loop passes between looks for a signal, while one is expected. A look costs about 3 us. */
const WATCHFUL_INTERVAL = 200;

const HOOKS = { __DIE__: 'dieHook', __WARN__: 'warnHook' } as const;

/** The elements of %SIG that have been set, by canonical name. Each holds a count. */
const settings = new Map<string, Value>();
const handlers = new Map<number, Value>();
const actions = new Map<number, SignalAction>();
const dispositions = new Map<number, host.Disposition>();
/** The signals that this process has sent to itself and not yet handled. */
const selfSent = new Set<number>();
let hasSetAlarm = false;

function isHook(name: string): name is keyof typeof HOOKS {
  return name === '__DIE__' || name === '__WARN__';
}

/** The number of a signal named with or without `SIG`. */
export function signalNumber(name: string): number | undefined {
  return host.signalNumbers().get(name.replace(/^SIG/, ''));
}

/** Aliases such as CLD share the element of their signal's first name. */
function canonicalName(key: Value): string {
  const name = toText(key);
  const signal = isHook(name) ? undefined : host.signalNumbers().get(name);
  return signal ? host.signalNames()[signal] : name;
}

function dispositionFor(handler: Value): host.Disposition {
  if (handler instanceof Referent || handler instanceof GlobValue) return 'catch';
  const text = handler === undefined ? '' : toText(handler);
  if (text === '' || text === 'DEFAULT') return 'default';
  return text === 'IGNORE' ? 'ignore' : 'catch';
}

function qualified(handler: Value): Value {
  const isName = !(handler instanceof Referent || handler instanceof GlobValue);
  if (!isName || dispositionFor(handler) !== 'catch') return handler;
  const name = toText(handler);
  return /[:']/.test(name) ? handler : stringOf(`main::${name}`);
}

function remember(name: string, value: Value): void {
  const old = settings.get(name);
  settings.set(name, retain(value));
  release(old);
}

function setHook(name: keyof typeof HOOKS, value: Value): void {
  const old = interpreter[HOOKS[name]];
  interpreter[HOOKS[name]] = dispositionFor(value) === 'catch' ? retain(value) : undefined;
  remember(name, value);
  release(old);
}

/** Sets `$SIG{name}` to exactly this handler. */
export function setHandler(name: string, handler: Value, action?: SignalAction): void {
  const signal = host.signalNumbers().get(name) ?? 0;
  const disposition = dispositionFor(handler);
  // A signal that has already arrived belongs to the handler that is being replaced.
  if (handlers.has(signal)) checkSignals();
  if (disposition === 'catch') handlers.set(signal, handler);
  else handlers.delete(signal);
  if (action) actions.set(signal, action);
  else actions.delete(signal);
  remember(name, handler);
  if (disposition === (dispositions.get(signal) ?? 'default')) return;
  dispositions.set(signal, disposition);
  if (host.setDisposition(signal, disposition) === -host.ENOSYS) {
    warnUnlessDisabled('signal', `SIG${name} cannot be caught on a system without /proc`);
  }
  interpreter.pollCountdown = 0;
}

export function handlerOf(name: string): Value {
  return settings.get(name);
}

export function actionOf(signal: number): SignalAction | undefined {
  return actions.get(signal);
}

function store(key: Value, stored: Value): void {
  const name = canonicalName(key);
  const value = untainted(stored);
  if (isHook(name)) return setHook(name, qualified(value));
  if (name.startsWith('_')) die(`No such hook: ${printable(name)}`);
  if (host.signalNumbers().get(name)) return setHandler(name, qualified(value));
  warnIf('signal', `No such signal: SIG${printable(name)}`);
  remember(name, value);
}

function printable(name: string): string {
  return name.replaceAll('\0', '\\0');
}

function fetch(key: Value): Value {
  const name = canonicalName(key);
  const value = settings.get(name);
  if (!isHook(name)) return value;
  // A hook is off while it runs, and back afterwards, whatever `local` did to its entry meanwhile.
  return interpreter[HOOKS[name]] ?? (dispositionFor(value) === 'catch' ? undefined : value);
}

export function initializeSignals(glob: Glob): void {
  for (const signal of host.ignoredSignals()) setHandler(host.signalNames()[signal], 'IGNORE');
  // Every signal has its key, until that is deleted.
  const deleted = new Set<string>(['ZERO']);
  const exists = (name: string): boolean =>
    settings.has(name) || (!isHook(name) && host.signalNumbers().has(name) && !deleted.has(name));
  const keys = (): string[] =>
    [...new Set([...host.signalNumbers().keys(), ...settings.keys()])].filter(exists);
  function remove(name: string): Value {
    const old = releaseLater(retain(settings.get(name)));
    if (isHook(name)) setHook(name, undefined);
    else if (host.signalNumbers().get(name)) setHandler(name, undefined);
    else remember(name, undefined);
    settings.delete(name);
    deleted.add(name);
    return old;
  }
  glob.hash.setMagic({
    fetch,
    store,
    exists: (key) => exists(toText(key)),
    delete: (key) => remove(canonicalName(key)),
    clear: () => keys().forEach(remove),
    ...iterationOver(keys),
    localizesContents: true,
  });
}

function handlerCode(name: string, handler: Value): Code | undefined {
  const target = handler instanceof GlobValue ? handler.glob : handler;
  const glob = target instanceof Referent ? target : findGlob(toText(target), mainStash);
  const code = glob instanceof Glob ? glob.code : glob;
  if (code instanceof Code && code.body) return code;
  let shown = glob instanceof Glob || glob instanceof Code ? glob.name : undefined;
  shown ??= target instanceof Referent ? '__ANON__' : toText(target).replace(/.*::/, '');
  warnIf('signal', `SIG${name} handler "${shown}" not defined.\n`);
  return undefined;
}

/** The sender of a signal is known only when it is this process. */
function signalInfo(signal: number): Value {
  if (!selfSent.has(signal)) return newHash(['signo', signal]);
  return newHash(['signo', signal, 'code', 0, 'pid', host.getpid(), 'uid', host.credentials().uid]);
}

function runHandler(signal: number): void {
  const name = host.signalNames()[signal];
  const code = handlers.has(signal) && mortal(handlerCode(name, handlers.get(signal)));
  if (!code) return;
  const { mask = [], flags = 0 } = actions.get(signal) ?? {};
  const args = flags & SA_SIGINFO ? [name, signalInfo(signal)] : [name];
  selfSent.delete(signal);
  if (flags & SA_RESETHAND) setHandler(name, 'DEFAULT');
  const blocked = host.blockedSignals();
  const held = (flags & SA_NODEFER ? mask : [signal, ...mask]).filter(
    (at) => !blocked.includes(at),
  );
  host.setBlockedSignals([...blocked, ...held]);
  const { errno, op, statement } = interpreter;
  const saveMark = saveStack.length;
  try {
    localizeScalar(errorGlob);
    behindBarrier(() => callCode(code, args, Context.Scalar));
    restoreTo(saveMark);
    Object.assign(interpreter, { errno, op, statement });
  } finally {
    host.setBlockedSignals(host.blockedSignals().filter((at) => !held.includes(at)));
    interpreter.pollCountdown = 0;
  }
}

/** Runs the handlers of the signals that have arrived. */
export function checkSignals(): void {
  for (let signal = host.takeSignal(); signal; signal = host.takeSignal()) runHandler(signal);
  if (handlers.size === 0 && !hasSetAlarm) return;
  interpreter.pollCountdown = Math.min(interpreter.pollCountdown, WATCHFUL_INTERVAL);
}

/** Ignores signals for a while, as `system` does with those that the terminal sends. */
export function whileIgnoring<T>(signals: number[], action: () => T): T {
  for (const signal of signals) host.setDisposition(signal, 'ignore');
  try {
    return action();
  } finally {
    for (const signal of signals)
      host.setDisposition(signal, dispositions.get(signal) ?? 'default');
  }
}

/** setitimer(ITIMER_REAL), in seconds. */
export function setTimer(seconds: number, interval = 0): host.Timer {
  hasSetAlarm = seconds > 0;
  interpreter.pollCountdown = 0;
  return host.setAlarm(seconds, interval);
}

/** Sleeps until the time is up or a handler has run; says whether it slept the whole time. */
export function sleepFor(seconds: number): boolean {
  return !hasFailed(host.sleep(seconds));
}

function signalToSend(value: Value): { signal: number; toGroup: boolean } {
  const text = toText(value);
  if (!/^-?[A-Za-z]/.test(text)) {
    const signal = toInteger(value ?? 0);
    return { signal: Math.abs(signal), toGroup: signal < 0 };
  }
  const signal = signalNumber(text.replace(/^-/, ''));
  if (signal === undefined)
    warnUnlessDisabled('signal', `Unrecognized signal name "${text}" in kill`);
  return { signal: signal ?? -1, toGroup: text.startsWith('-') };
}

function kill(operands: Value[]): Value {
  // `join('', @_), kill 0` is the old test for taint, and counts on the whole statement's.
  taint.seen ||= taint.seenInStatement;
  if (operands.length === 0) return 0;
  const { signal, toGroup } = signalToSend(operands[0]);
  const targets = operands.slice(1);
  taint.seen ||= targets.some((pid) => pid instanceof Tainted);
  checkTaint('kill');
  const pids = targets.map((pid) => {
    const isNumeric = looksLikeNumber(pid) || (pid instanceof Referent && pid.blessed);
    return isNumeric ? toInteger(pid) : die("Can't kill a non-numeric process ID");
  });
  if (actions.has(signal) && pids.includes(host.getpid())) selfSent.add(signal);
  const reached = pids.filter((pid) => !hasFailed(host.kill(toGroup ? -pid : pid, signal)));
  checkSignals();
  return reached.length;
}

function alarm(value: Value): Value {
  const seconds = toInteger(value);
  if (seconds < 0) {
    warnUnlessDisabled('misc', 'alarm() with negative argument');
    interpreter.errno = host.EINVAL;
    return undefined;
  }
  const { remaining } = setTimer(seconds);
  return remaining > 0 ? Math.max(Math.round(remaining), 1) : 0;
}

function sleep(...operands: Value[]): Value {
  const seconds = operands.length > 0 ? toInteger(operands[0]) : Infinity;
  if (seconds < 0) {
    warnUnlessDisabled('misc', 'sleep() with negative argument');
    interpreter.errno = host.EINVAL;
    return 0;
  }
  const started = host.time();
  return sleepFor(seconds) ? seconds : host.time() - started;
}

export const signalBuiltins: BuiltinTable = {
  kill: { prototype: '@', scalar: kill },
  alarm: { prototype: '_', scalar: alarm },
  sleep: { prototype: ';$', scalar: sleep },
};
