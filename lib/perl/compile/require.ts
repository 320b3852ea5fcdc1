// `require` and `do FILE`.

import { taint } from '../values/taint.ts';
import * as host from '../host/index.ts';
import { catchAt, checkTaint, die, dieWith, enterFrame } from '../runtime/errors.ts';
import { leaveFrame, located, setEvalError } from '../runtime/errors.ts';
import { FrameKind, interpreter, mainStash } from '../runtime/interpreter.ts';
import { installPort, type Port } from '../runtime/port.ts';
import { globIn } from '../runtime/symbols.ts';
import { requirePerlVersion } from '../runtime/version.ts';
import { warnIf, warnUnlessDisabled } from '../runtime/warnings.ts';
import type { BuiltinCall } from '../syntax/ast.ts';
import { Context, type Result } from '../values/code.ts';
import { concatenate, isNumber, toBoolean, toStringValue, toText } from '../values/convert.ts';
import { releaseLater, temps } from '../values/counting.ts';
import type { PerlHash } from '../values/hash.ts';
import { decodeUtf8, internalBytes } from '../values/utf8.ts';
import { Referent, type Value, VString } from '../values/value.ts';
import { failEval, inEachContext, newSourceFrame } from './eval.ts';
import { type FoundFile, findFile, isSearched, searchPathArray } from './search.ts';
import { type BuiltinCompilers, through } from './site.ts';
import { freshState, parseSource, type SourceFrame } from './units.ts';

function isModuleFile(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{M}\d_]*(?:\/[\p{L}\p{M}\d_]+)*\.pm$/u.test(name);
}

function loadedFiles(): PerlHash {
  return globIn(mainStash, 'INC').hash;
}

function fileName(value: Value, operator: string): string {
  const name = value === undefined ? '' : internalBytes(toStringValue(value));
  checkTaint(operator);
  if (name === '')
    die(`Missing or undefined argument to ${operator === 'do' ? 'do FILE' : operator}`);
  return name;
}

function locate(name: string, operator: string, asked?: Value): ReturnType<typeof findFile> {
  if (!name.slice(0, -1).includes('\0')) return findFile(name, asked);
  warnIf(
    'syscalls',
    `Invalid \\0 character in pathname for ${operator}: ${name.replace('\0', '\\0')}`,
  );
  interpreter.errno = host.ENOENT;
  return { denied: name };
}

function cannotLocate(name: string, denied: string | undefined): never {
  const reason = host.errnoMessage(interpreter.errno);
  if (name.includes('\0')) die(`Can't locate ${name.replaceAll('\0', '\\0')}:   ${reason}`);
  if (denied !== undefined) die(`Can't locate ${name}:   ${denied}: ${reason}`);
  if (!isSearched(name)) die(`Can't locate ${name}`);
  let hint = '';
  if (isModuleFile(decodeUtf8(name) ?? name)) {
    hint = ` (you may need to install the ${name.slice(0, -3).replaceAll('/', '::')} module)`;
  } else if (name.endsWith('.h')) {
    hint = ' (change .h to .ph maybe?) (did you run h2ph?)';
  } else if (name.endsWith('.ph')) {
    hint = ' (did you run h2ph?)';
  }
  const folders = searchPathArray()
    .values()
    .map((entry) => ` ${toText(entry ?? '')}`);
  die(`Can't locate ${name} in @INC${hint} (@INC contains:${folders.join('')})`);
}

/** Enters the file in `%INC`, unless its hook already has, and gives the name that it goes by. */
function record(name: string, found: FoundFile): string {
  const loaded = loadedFiles();
  const preset = found.hook === undefined ? undefined : loaded.get(name);
  if (preset !== undefined) return preset instanceof Referent ? found.path : toText(preset);
  loaded.set(name, found.hook ?? found.path);
  return found.path;
}

function runFile(found: FoundFile, file: string, frame: SourceFrame): Result {
  interpreter.errno = 0;
  taint.seen = false;
  if (found.isPort) {
    [host.loadPort(found.path, found.source) as Port | Port[]].flat().forEach(installPort);
    return 1;
  }
  const { source, readLine } = found;
  const start = freshState(interpreter.statement.stash);
  return frame.run(
    parseSource({ source, readLine, file, kind: 'file' }, start, found.hook ? undefined : file),
    undefined,
  );
}

function enterFile(name: string, context: Context, catches: boolean): SourceFrame {
  const frame = newSourceFrame(FrameKind.File);
  frame.source = name;
  enterFrame(frame, context, catches);
  return frame;
}

export function requireFile(name: string): Value {
  const loaded = loadedFiles();
  if (loaded.exists(name)) {
    if (loaded.get(name) !== undefined) return true;
    die(`Attempt to reload ${name} aborted.\nCompilation failed in require`);
  }
  const found = locate(name, 'require');
  if (!('source' in found)) cannotLocate(name, found.denied);
  const file = record(name, found);
  const frame = enterFile(name, Context.Scalar, false);
  let result: Value;
  try {
    result = runFile(found, file, frame) as Value;
    leaveFrame(frame);
  } catch (thrown) {
    const { value } = catchAt(frame, thrown);
    loaded.set(name, undefined);
    dieWith(
      located(concatenate(toStringValue(releaseLater(value)), 'Compilation failed in require')),
    );
  }
  if (!found.isPort) setEvalError('');
  if (toBoolean(result)) return result;
  loaded.delete(name);
  die(`${name} did not return a true value`);
}

function requireValue(value: Value): Value {
  const isVersion = value instanceof VString || (isNumber(value) && typeof value !== 'boolean');
  if (!isVersion) return requireFile(fileName(value, 'require'));
  requirePerlVersion(value, false);
  return true;
}

function doFile(value: Value, context: Context): Result {
  const name = fileName(value, 'do');
  const found = locate(name, 'do', value instanceof Referent ? value : name);
  if (!('source' in found)) {
    setEvalError('');
    if (isSearched(name) && typeof host.readFile(name) === 'string') {
      warnUnlessDisabled(
        'deprecated',
        `do "${name}" failed, '.' is no longer in @INC; did you mean do "./${name}"?`,
      );
    }
    return undefined;
  }
  const file = record(name, found);
  const floor = temps.length;
  const frame = enterFile(name, context, true);
  try {
    const result = runFile(found, file, frame);
    leaveFrame(frame);
    setEvalError('');
    return result;
  } catch (thrown) {
    return failEval(frame, thrown, floor);
  }
}

export const loadingBuiltins: BuiltinCompilers = {
  require: { scalar: ({ args }, site) => through(requireValue, site.scalar(args[0])) },
  do: inEachContext<BuiltinCall>(({ args }, site, context) =>
    through((name) => doFile(name, context), site.scalar(args[0])),
  ),
};
