// The builtin:: functions, which `use builtin` imports lexically.

import { die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { lexicalImport } from '../../runtime/lexical-import.ts';
import { aliasingSub, type NativeSub, type Port, sub } from '../../runtime/port.ts';
import { findCode } from '../../runtime/symbols.ts';
import { warnIf, warnUnlessDisabled } from '../../runtime/warnings.ts';
import { Context, type Result } from '../../values/code.ts';
import { isNumber, toNumber, toStringValue, toText } from '../../values/convert.ts';
import type { Item } from '../../values/counting.ts';
import { READ_ONLY_MESSAGE, Scalar, scalarOf, valueOf } from '../../values/scalar.ts';
import { GlobValue } from '../../values/glob.ts';
import { Dualvar, floatOf, Referent, stringOf, textOf, type Value } from '../../values/value.ts';
import { expectArguments } from './usage.ts';

function warnExperimental(name: string): void {
  warnUnlessDisabled(
    'experimental::builtin',
    `Built-in function 'builtin::${name}' is experimental`,
  );
}

function weakenItem(item: Item): Value[] {
  const scalar = scalarOf(item);
  const value = scalar.get();
  if (value === undefined) return [];
  if (!(value instanceof Referent)) die("Can't weaken a nonreference");
  if (scalar.readOnly) die(READ_ONLY_MESSAGE);
  if (scalar.isWeak) warnIf('misc', 'Reference is already weak');
  else if (!scalar.magic) scalar.weaken();
  return [];
}

function unweakenItem(item: Item): Value[] {
  const scalar = scalarOf(item);
  const value = scalar.get();
  if (value === undefined) return [];
  if (!(value instanceof Referent)) die("Can't unweaken a nonreference");
  if (!scalar.isWeak) warnIf('misc', 'Reference is not weak');
  scalar.unweaken();
  return [];
}

const SPACES = '\t\n\v\f\r \x85\xa0\u1680\u2028\u2029\u202f\u205f\u3000';

function isSpace(character: string): boolean {
  return SPACES.includes(character) || (character >= '\u2000' && character <= '\u200a');
}

function trimValue(value: Value): Value {
  interpreter.op = { description: 'subroutine entry' };
  const string = toStringValue(value);
  const text = textOf(string);
  let [from, to] = [0, text.length];
  while (from < to && isSpace(text[from])) from++;
  while (from < to && isSpace(text[to - 1])) to--;
  return stringOf(text.slice(from, to), typeof string !== 'string');
}

function indexedList(values: Value[], context: Context): Result {
  if (context === Context.List) return values.flatMap((value, index) => [index, value]);
  if (context === Context.Void) warnIf('void', 'Useless use of builtin::indexed in void context');
  else {
    const advice = 'use 2 * scalar(@_) instead';
    warnIf('scalar', `Useless use of builtin::indexed in scalar context; ${advice}`);
  }
  return values.length * 2;
}

function isPlainNumber(value: Value): boolean {
  return isNumber(value) && typeof value !== 'boolean' && !(value instanceof Dualvar);
}

function isPlainString(value: Value): boolean {
  if (value === undefined || typeof value === 'boolean') return false;
  return !(value instanceof Referent || value instanceof GlobValue || isPlainNumber(value));
}

function asReferent(value: Value): Referent | undefined {
  return value instanceof Referent ? value : undefined;
}

function builtinFunctions(): Record<string, NativeSub> {
  const ofVariable: Record<string, (item: Item) => Result> = {
    weaken: weakenItem,
    unweaken: unweakenItem,
    is_weak: (item) => item instanceof Scalar && item.isWeak,
  };
  const ofValue: Record<string, (value: Value) => Value> = {
    is_bool: (value) => typeof value === 'boolean',
    blessed: (value) => {
      const stash = asReferent(value)?.blessed;
      return stash && stringOf(stash.displayName);
    },
    refaddr: (value) => asReferent(value)?.address,
    reftype: (value) => asReferent(value)?.type,
    created_as_string: isPlainString,
    created_as_number: isPlainNumber,
    ceil: (value) => floatOf(Math.ceil(toNumber(value))),
    floor: (value) => floatOf(Math.floor(toNumber(value))),
    trim: trimValue,
  };
  const subs: Record<string, NativeSub> = {};
  for (const name in { ...ofVariable, ...ofValue }) {
    subs[name] = aliasingSub('$', (args) => {
      warnExperimental(name);
      expectArguments(args, 1, 1, `builtin::${name}(arg)`);
      return name in ofValue ? ofValue[name](valueOf(args[0])) : ofVariable[name](args[0]);
    });
  }
  for (const truth of [true, false]) {
    subs[`${truth}`] = sub('', (args) => {
      warnExperimental(`${truth}`);
      expectArguments(args, 0, 0, `builtin::${truth}()`);
      return truth;
    });
  }
  subs.indexed = sub('@', (values, context) => {
    warnExperimental('indexed');
    return indexedList(values, context);
  });
  return subs;
}

function importBuiltins([, ...names]: Value[]): Value[] {
  for (const name of names.map(toText)) {
    const code = name === 'import' ? undefined : findCode(`builtin::${name}`);
    if (!code) die(`'${name}' is not recognised as a builtin function`);
    if (!lexicalImport.declareSub(name, code))
      die('builtin::import must be called at compile time');
  }
  return [];
}

export function builtinPackage(): Port {
  return { package: 'builtin', subs: { ...builtinFunctions(), import: importBuiltins } };
}
