// List::Util: the everyday reductions, searches and rearrangements of lists.

import { nextRandom } from '../../perl/api/data.ts';
import * as perl from '../../perl/api/index.ts';
import { Context, type NativeFunction, type NativeSub } from '../../perl/api/index.ts';
import { newArray, PerlArray, sub, toInteger, type Value } from '../../perl/api/index.ts';
import { blockFunctions, warnIfOdd } from './_util/blocks.ts';
import { totalFunctions } from './_util/totals.ts';

const PAIR_CLASS = 'List::Util::_Pair';

/** A random whole number below `limit`, from `$List::Util::RAND` if that is set. */
function randomPicker(): (limit: number) => number {
  const source = perl.ensureGlob('List::Util::RAND').scalar.get();
  if (!(source instanceof perl.Code)) return (limit) => Math.floor(nextRandom() * limit);
  return (limit) =>
    Math.floor(Math.abs(perl.toNumber(perl.callScalar(source, [])) % 1 || 0) * limit);
}

function shuffle(values: Value[]): Value[] {
  const pick = randomPicker();
  for (let left = values.length; left > 1;) {
    const chosen = pick(left--);
    [values[chosen], values[left]] = [values[left], values[chosen]];
  }
  return values;
}

function sample(args: Value[]): Value[] {
  const count = Math.min(toInteger(args[0]) >>> 0, args.length - 1);
  // Perl puts the last element in the count's place, which shows in what a seed picks.
  args[0] = args.at(-1);
  args.pop();
  const pick = randomPicker();
  for (let i = 0; i < count; i++) {
    const chosen = i + pick(args.length - i);
    [args[chosen], args[i]] = [args[i], args[chosen]];
  }
  return args.slice(0, count);
}

/** Keeps the first of the values with each identity, after `convert` has been applied. */
function unique(identity: (value: Value) => unknown, convert: (value: Value) => Value): NativeSub {
  return sub('@', (values, context) => {
    const seen = new Set();
    const kept = values.map(convert).filter((value) => seen.size < seen.add(identity(value)).size);
    return context === Context.List ? kept : kept.length;
  });
}

function numericIdentity(value: Value): perl.Numeric {
  const numeric = perl.toNumeric(value);
  const isLarge = typeof numeric === 'number' && Math.abs(numeric) >= 2 ** 53;
  return isLarge && Number.isFinite(numeric) ? BigInt(numeric) : numeric;
}

function wholePart(value: Value): Value {
  const int = perl.findBuiltin('int')?.scalar as (value: Value) => Value;
  return int(value);
}

function pairsOf(values: Value[], name: string): Value[][] {
  warnIfOdd(values.length, name);
  return Array.from({ length: Math.ceil(values.length / 2) }, (_, i) => [
    values[2 * i],
    values[2 * i + 1],
  ]);
}

function unpair(pair: Value, index: number): Value[] {
  if (!(pair instanceof perl.Referent))
    perl.die(`Not a reference at List::Util::unpairs() argument ${index}`);
  if (!(pair instanceof PerlArray))
    perl.die(`Not an ARRAY reference at List::Util::unpairs() argument ${index}`);
  return [pair.get(0), pair.get(1)];
}

function zipping(name: 'zip' | 'mesh', choose: (...lengths: number[]) => number): NativeFunction {
  return (args) => {
    const arrays = args.map((arg) =>
      arg instanceof PerlArray ? arg : perl.die(`Expected an ARRAY reference to ${name}`),
    );
    const length = arrays.length === 0 ? 0 : choose(...arrays.map((array) => array.length));
    const rows = Array.from({ length }, (_, i) => arrays.map((array) => array.get(i)));
    return name === 'zip' ? rows.map((row) => newArray(row)) : rows.flat();
  };
}

const subs = {
  ...blockFunctions,
  ...totalFunctions,
  shuffle: sub('@', shuffle),
  sample: sub('$@', sample),
  uniq: unique(
    (value) => (value === undefined ? value : perl.toText(value)),
    (value) => value,
  ),
  uniqstr: unique(perl.toText, (value) => value ?? perl.toText(value)),
  uniqnum: unique(numericIdentity, (value) => value ?? perl.toNumeric(value)),
  uniqint: unique(
    (value) => (value instanceof perl.Referent ? perl.toText(value) : value),
    wholePart,
  ),
  head: sub('$@', ([size, ...values]) => values.slice(0, toInteger(size))),
  tail: sub('$@', ([size, ...values]) => {
    const count = toInteger(size);
    return count === 0 ? [] : values.slice(-count);
  }),
  pairs: sub('@', (values) =>
    pairsOf(values, 'pairs').map((pair) => perl.bless(newArray(pair), PAIR_CLASS)),
  ),
  unpairs: sub('@', (pairs) => pairs.flatMap(unpair)),
  pairkeys: sub('@', (values) => pairsOf(values, 'pairkeys').map(([key]) => key)),
  pairvalues: sub('@', (values) => pairsOf(values, 'pairvalues').map(([, value]) => value)),
  zip: zipping('zip', Math.max),
  zip_longest: zipping('zip', Math.max),
  zip_shortest: zipping('zip', Math.min),
  mesh: zipping('mesh', Math.max),
  mesh_longest: zipping('mesh', Math.max),
  mesh_shortest: zipping('mesh', Math.min),
};

/** The caller's blocks may name `$a` and `$b` just once, which is no typo. */
function importNames(args: Value[], context: Context): perl.Result {
  const { stash } = perl.interpreter.statement;
  for (const name of ['a', 'b']) perl.globIn(stash, name).mentions = 2;
  return perl.callCode(perl.ensureGlob('Exporter::import').ensureCode(), args, context);
}

export default [
  perl.definePort({
    package: 'List::Util',
    version: '1.62',
    exportOk: Object.keys(subs),
    scalars: { XS_VERSION: '1.62', RAND: undefined, REAL_MULTICALL: true },
    subs: { ...subs, import: importNames },
  }),
  perl.definePort({ package: 'List::Util::XS', version: '1.62' }),
  perl.definePort({
    package: PAIR_CLASS,
    subs: {
      key: ([pair]) => perl.toArray(pair).get(0),
      value: ([pair]) => perl.toArray(pair).get(1),
      TO_JSON: ([pair]) => newArray(perl.toArray(pair).values()),
    },
  }),
];
