// legacy: brings back what perl has removed since 5.004. docs/legacy.md lists the features; their
// syntax is in lib/perl/syntax/legacy*.ts, and here is what they need at run time.

import {
  type Builtin,
  type BuiltinTable,
  definePort,
  die,
  ensureGlob,
  findBuiltin,
  interpreter,
  isNumber,
  mainStash,
  newScalar,
  PerlArray,
  PerlHash,
  registerBuiltins,
  setHint,
  taint,
  toBoolean,
  toInteger,
  toText,
  type Value,
} from '../perl/api/index.ts';
import { legacy, LEGACY_FEATURES } from '../perl/api/syntax.ts';

type Operation<Result> = (...operands: unknown[]) => Result;

function punctuation(name: string): Value {
  return ensureGlob(name, mainStash).scalar.get();
}

function fromBase(base: Value, positions: Value[]): Value[] {
  const offset = toInteger(base);
  return positions
    .map(toInteger)
    .map((position) => (position < offset ? position : position - offset));
}

function formatNumbers(values: Value[]): Value[] {
  const format = punctuation('#');
  if (format === undefined) return values;
  const sprintf = findBuiltin('sprintf')?.scalar as Operation<Value>;
  return values.map((value) => (isNumber(value) && value !== 0 ? sprintf(format, [value]) : value));
}

/** `keys`, `values` or `each` of whichever container a reference turns out to point to. */
function throughReference(name: string): Builtin {
  const { scalar, list } = findBuiltin(name) as Builtin;
  const container = (reference: Value): Value =>
    (reference instanceof PerlArray || reference instanceof PerlHash) && !reference.blessed
      ? reference
      : die(`Type of argument to ${name} on reference must be unblessed hashref or arrayref`);
  return {
    prototype: '$',
    scalar: (reference: Value) => (scalar as Operation<Value>)(container(reference)),
    list: (reference: Value) => (list as Operation<Value[]>)(container(reference)),
  };
}

function helpers(): BuiltinTable {
  const lastIndex = (array: PerlArray, base: Value): Value => array.length - 1 + toInteger(base);
  return {
    'legacy from base': { prototype: '$@', list: fromBase },
    'legacy last index': {
      prototype: '\\@$',
      scalar: lastIndex,
      lvalue: (array: PerlArray, base: Value) =>
        newScalar().setMagic({
          get: () => lastIndex(array, base),
          set: (_, index) => array.resize(Math.max(0, toInteger(index) - toInteger(base) + 1)),
        }),
    },
    'legacy multiline': {
      prototype: '',
      scalar: () => (toBoolean(punctuation('*')) ? '(?m)' : ''),
    },
    'legacy format numbers': { prototype: '@', list: formatNumbers },
    'legacy keys': throughReference('keys'),
    'legacy values': throughReference('values'),
    'legacy each': throughReference('each'),
  };
}

function featuresNamed([, ...args]: Value[]): readonly string[] {
  const all: readonly string[] = LEGACY_FEATURES;
  const names = args.map(toText);
  for (const name of names) if (!all.includes(name)) die(`Unknown legacy feature "${name}"`);
  return names.length > 0 ? names : all;
}

function addDotToSearchPath(): void {
  const searchPath = ensureGlob('INC', mainStash).array;
  if (taint.mode === 0 && !searchPath.values().includes('.')) searchPath.push('.');
}

function turnOn(args: Value[]): void {
  // -M and PERL5OPT are read as line 0 of the program.
  const isFromCommandLine = interpreter.statement.line === 0;
  for (const feature of featuresNamed(args)) {
    if (feature === 'dot_in_inc') addDotToSearchPath();
    else if (isFromCommandLine) legacy.everywhere.add(feature);
    else setHint(`legacy/${feature}`, 1);
  }
}

function turnOff(args: Value[]): void {
  for (const feature of featuresNamed(args)) setHint(`legacy/${feature}`, 0);
}

export default definePort({
  package: 'legacy',
  version: '1.00',
  subs: { import: turnOn, unimport: turnOff },
  setup() {
    registerBuiltins(helpers());
    legacy.loaded = true;
  },
});
