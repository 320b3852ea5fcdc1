// Starts the interpreter, and sets the variables that the command line decides.

import { setProgramName } from '../builtins/system/index.ts';
import { startInterpreter } from '../compile/program.ts';
import * as host from '../host/index.ts';
import { handleIn, ioState } from '../io/index.ts';
import { interpreter, mainStash } from '../runtime/interpreter.ts';
import { computed, initially, registerSpecialVariables } from '../runtime/special-variables.ts';
import { specialGlob } from '../runtime/special-variables.ts';
import { ensureGlob } from '../runtime/symbols.ts';
import { taint, tainted } from '../values/taint.ts';
import { decodeUtf8 } from '../values/utf8.ts';
import { stringOf, type Value } from '../values/value.ts';
import { searchPath } from './search-path.ts';
import type { Settings } from './settings.ts';
import { isUtf8Locale, UNICODE_ARGV, unicodeInForce } from './unicode-option.ts';

/** What -d sets `$^P` to. */
const DEBUGGER_FLAGS = 0x73f;

const orUndef = (text: string | undefined): Value => text && stringOf(text);

/** perlrun, -s: takes `-name` and `-name=value` off the front of the arguments. */
function setSwitchVariables(args: string[]): void {
  while (/^-./s.test(args[0] ?? '')) {
    const word = args.shift()!;
    if (word === '--') return;
    const [, first, rest, value] = /^-(.)([^=]*)(?:=(.*))?$/s.exec(word)!;
    const glob = ensureGlob(first + rest.replaceAll('-', '_'), mainStash);
    glob.scalar.set(value === undefined ? 1 : tainted(value));
    glob.mentions = 2;
  }
}

function setArguments(settings: Settings, args: string[]): void {
  if (settings.parsesSwitches) setSwitchVariables(args);
  const decodes = unicodeInForce(settings) & UNICODE_ARGV;
  const decode = (bytes: string): Value => {
    const text = decodes ? decodeUtf8(bytes) : undefined;
    return tainted(text === undefined ? bytes : stringOf(text, true));
  };
  ioState.argv.array.assign(args.map(decode));
}

/** The three lowest bits of -C stand for the standard handles, in order. */
function markStandardHandles(unicode: number): void {
  [ioState.stdin, ioState.stdout, ioState.stderr].forEach((glob, fd) => {
    const stream = handleIn(glob)?.input;
    if (stream && unicode & (1 << fd)) stream.utf8 = true;
  });
}

/** Sets the variables that a #! line can change too. */
export function obeySwitches(settings: Settings): void {
  if (settings.warn) interpreter.warnByDefault = true;
  if (settings.forcedWarnings) interpreter.forcedWarnings = settings.forcedWarnings === 'all';
  if (settings.inputSeparator !== '\n')
    specialGlob('/').scalar.set(orUndef(settings.inputSeparator));
  if (settings.chomp) specialGlob('\\').scalar.set(orUndef(settings.outputSeparator));
  if (settings.inPlace !== undefined) specialGlob('^I').scalar.set(settings.inPlace);
}

export function startWith(settings: Settings, programName: string, args: string[]): void {
  if (settings.taint) taint.mode = settings.taint === 'die' ? 1 : -1;
  taint.unsafe = settings.unsafe;
  startInterpreter();

  setProgramName(programName);
  registerSpecialVariables({
    '^X': initially(() => tainted(`${host.installationRoot()}/bin/perl`)),
    '^UNICODE': computed(() => settings.unicode ?? 0),
    '^UTF8LOCALE': computed(() => (isUtf8Locale() ? 1 : undefined)),
  });
  specialGlob('INC').array.assign(searchPath(settings));
  obeySwitches(settings);
  if (settings.checkOnly) specialGlob('^C').scalar.set(1);
  if (settings.debugger !== undefined) specialGlob('^P').scalar.set(DEBUGGER_FLAGS);
  markStandardHandles(unicodeInForce(settings));
  setArguments(settings, args);
}
