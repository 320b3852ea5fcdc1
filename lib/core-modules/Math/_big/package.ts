// Math::BigInt or Math::BigFloat as a package: its settings, its operators and its `import`.

import * as perl from '../../../perl/api/index.ts';
import { Context, die, type NativeFunction, toText, type Value } from '../../../perl/api/index.ts';
import { constructorMethods } from './constructors.ts';
import { compare, isZero } from './decimal.ts';
import { parse, parseInRadix } from './notation.ts';
import { type BigClass, classNamed, classOf, copyOf, create, isBig } from './objects.ts';
import { FLOAT_CLASS, INTEGER_CLASS } from './objects.ts';
import { load, type Setting, splitInvocant, VERSION } from './objects.ts';
import { applyToNew, arithmeticMethods } from './operations.ts';
import { COMPARISONS, numberOf, queryMethods, textOfNumber } from './queries.ts';
import { checkedMode, mark, roundedOperand } from './rounding.ts';
import { subclassingMethods } from './subclassing.ts';

/** All arithmetic is JavaScript's, whichever library is asked for. */
const LIBRARY = 'Math::BigInt::Calc';

function checkedLimit(name: string, value: Value): Value {
  if (value === undefined) return value;
  const number =
    perl.looksLikeNumber(value) || perl.overloadsOf(value) ? perl.toNumber(value) : NaN;
  if (name === 'accuracy' && !(number > 0)) die('Argument to accuracy must be greater than zero');
  if (!Number.isInteger(number)) die(`Argument to ${name} must be an integer`);
  return number;
}

/** `accuracy` and `precision`, of a number or of a class. Setting one clears the other. */
function limitAccessor(name: 'accuracy' | 'precision'): NativeFunction {
  const key = name === 'accuracy' ? '_a' : '_p';
  return ([invocant, ...args]) => {
    const kind = classOf(invocant);
    if (args.length === 0)
      return (isBig(invocant) ? invocant.get(key) : undefined) ?? kind.get(name);
    const limit = checkedLimit(name, args[0]);
    if (isBig(invocant)) {
      if (limit !== undefined)
        perl.callMethod(invocant, key === '_a' ? 'bround' : 'bfround', [limit]);
      mark(invocant, key, limit);
    } else {
      kind.globs[name].scalar.set(limit);
      kind.globs[key === '_a' ? 'precision' : 'accuracy'].scalar.set(undefined);
    }
    return limit;
  };
}

function accessor(name: Setting, check = (value: Value): Value => value): NativeFunction {
  return ([invocant, ...args]) => {
    const kind = classOf(invocant);
    if (args.length > 0) kind.globs[name].scalar.set(check(args[0]));
    return name === 'round_mode' || name === 'div_scale' ? kind.inherited(name) : kind.get(name);
  };
}

const SETTING_METHODS: Record<string, NativeFunction> = {
  accuracy: limitAccessor('accuracy'),
  precision: limitAccessor('precision'),
  round_mode: accessor('round_mode', checkedMode),
  div_scale: accessor('div_scale', (scale) =>
    perl.toNumber(scale) < 0 ? die('div_scale must be greater than zero') : scale,
  ),
  upgrade: accessor('upgrade'),
  downgrade: accessor('downgrade'),
  trap_nan: accessor('_trap_nan', (on) => Number(perl.toBoolean(on))),
  trap_inf: accessor('_trap_inf', (on) => Number(perl.toBoolean(on))),
};

function config([invocant, ...args]: Value[]): Value {
  const { name } = classOf(invocant);
  const call = (key: string, ...values: Value[]): Value => perl.callMethod(name, key, values);
  const pairs = args[0] instanceof perl.PerlHash ? args[0].pairs() : args;
  for (let i = 0; i + 1 < pairs.length; i += 2) {
    const key = toText(pairs[i]);
    if (!(key in SETTING_METHODS)) die(`Illegal key(s) '${key}' passed to ${name}->config()`);
    call(key, pairs[i + 1]);
  }
  const version = perl.ensureGlob(`${name}::VERSION`).scalar.get();
  const all = perl.newHash([
    'lib',
    LIBRARY,
    'with',
    LIBRARY,
    'lib_version',
    VERSION,
    'class',
    name,
    'version',
    version,
  ]);
  for (const key in SETTING_METHODS) all.set(key, call(key));
  return pairs.length === 1 ? all.get(pairs[0]) : all;
}

/** A numeric literal under `:constant`, in which a leading zero does mean octal. */
function literal(kind: BigClass, source: string): Value {
  const x = /^0_*[0-7]/.test(source) ? parseInRadix(source, 8) : parse(source);
  return perl.callMethod(kind.name, 'new', [create(classNamed(FLOAT_CLASS), x)]);
}

function overloadConstants(kind: BigClass): void {
  perl.requireModule('overload');
  const handler = perl.newCode(([source]) => literal(kind, toText(source)));
  const args = ['integer', 'float', 'binary'].flatMap((type) => [type, handler]);
  perl.callCode(perl.ensureGlob('overload::constant').ensureCode(), args, Context.Void);
}

function importOptions([invocant, ...args]: Value[]): void {
  const kind = classOf(invocant);
  const names: Value[] = [];
  while (args.length > 0) {
    const option = toText(args.shift());
    if (option === ':constant') overloadConstants(kind);
    else if (option in SETTING_METHODS) perl.callMethod(invocant, option, [args.shift()]);
    else if (['lib', 'try', 'only', 'with'].includes(option)) args.shift();
    else names.push(option);
  }
  if (names.length === 0) return;
  perl.callCode(
    perl.ensureGlob('Exporter::import').ensureCode(),
    [invocant, ...names],
    Context.Void,
  );
}

function objectify([count, ...all]: Value[], home: string): Value[] {
  const wanted = perl.toInteger(count);
  const [kind, args] = splitInvocant(all, wanted, home);
  const converted = args.map((arg, i) => {
    const isOperand = wanted === 0 || i < wanted;
    if (!isOperand || (isBig(arg) && classOf(arg).isFloat === kind.isFloat)) return arg;
    return perl.callMethod(kind.name, 'new', [arg]);
  });
  return [kind.name, ...converted];
}

// prettier-ignore
const BINARY_OPERATORS = {
  '+': 'badd', '-': 'bsub', '*': 'bmul', '/': 'bdiv', '%': 'bmod', '**': 'bpow', '<<': 'blsft',
  '>>': 'brsft', '&': 'band', '|': 'bior', '^': 'bxor', atan2: 'batan2',
};
// prettier-ignore
const UNARY_OPERATORS = {
  neg: 'bneg', '~': 'bnot', abs: 'babs', int: 'bint', sqrt: 'bsqrt', log: 'blog', exp: 'bexp',
  sin: 'bsin', cos: 'bcos',
};

/** A subclass may have its own methods, so only the two base classes skip calling them. */
function operate(name: string, self: Value, operands: Value[]): Value {
  const kind = classOf(self);
  if (kind.isBase) return applyToNew(name, kind, operands);
  const [first, ...rest] = operands;
  const copy =
    first === self ? perl.callMethod(self, 'copy') : perl.callMethod(kind.name, 'new', [first]);
  return perl.callMethod(copy, name, rest);
}

function stringify([self]: Value[]): Value {
  const kind = classOf(self);
  return kind.isBase
    ? textOfNumber(load(perl.toHash(self)), self, kind)
    : perl.callMethod(self, 'bstr');
}

function operators(): Record<string, NativeFunction> {
  const table: Record<string, NativeFunction> = {
    '""': stringify,
    '0+': ([self]) => numberOf(load(perl.toHash(self))),
    bool: ([self]) => !isZero(load(perl.toHash(self))),
    '=': ([self]) =>
      classOf(self).isBase ? copyOf(perl.toHash(self)) : perl.callMethod(self, 'copy'),
    '++': ([self]) => perl.callMethod(self, 'binc'),
    '--': ([self]) => perl.callMethod(self, 'bdec'),
    cmp: ([self, other, swapped]) =>
      perl.compareStrings(stringify([self]), other) * (perl.toBoolean(swapped) ? -1 : 1) + 0,
  };
  for (const [key, name] of Object.entries(BINARY_OPERATORS)) {
    table[key] = ([self, other, swapped]) =>
      operate(name, self, perl.toBoolean(swapped) ? [other, self] : [self, other]);
    if (key !== 'atan2') table[`${key}=`] = ([self, other]) => perl.callMethod(self, name, [other]);
  }
  for (const [key, name] of Object.entries(UNARY_OPERATORS))
    table[key] = ([self]) => operate(name, self, [self]);
  for (const [key, answer] of Object.values(COMPARISONS)) {
    table[key] = ([self, other, swapped]) => {
      const order = compare(load(perl.toHash(self)), roundedOperand(other, classOf(self)));
      return answer(perl.toBoolean(swapped) ? 0 - order : order);
    };
  }
  return table;
}

function bigNumberPort(name: string): perl.Port {
  return {
    package: name,
    version: VERSION,
    scalars: {
      round_mode: 'even',
      rnd_mode: 'even',
      div_scale: 40,
      _trap_nan: 0,
      _trap_inf: 0,
      accuracy: undefined,
      precision: undefined,
      upgrade: undefined,
      downgrade: undefined,
    },
    overload: operators(),
    subs: {
      ...constructorMethods(name),
      ...arithmeticMethods(name),
      ...queryMethods(name),
      ...subclassingMethods(),
      ...SETTING_METHODS,
      config,
      import: importOptions,
      modify: () => 0,
      objectify: (args) => objectify(args, name),
    },
  };
}

/** A float is no integer, though it inherits from one. */
function floatIsa([self, ancestor]: Value[]): Value {
  const name = toText(ancestor);
  return !name.startsWith(INTEGER_CLASS) && perl.isDerivedFrom(classOf(self).stash, name);
}

export const integerPort = perl.definePort({
  ...bigNumberPort(INTEGER_CLASS),
  requires: [LIBRARY, 'Carp', 'Scalar::Util'],
  exportOk: ['objectify', 'bgcd', 'blcm'],
});

const floatBase = bigNumberPort(FLOAT_CLASS);

export const floatPort = perl.definePort({
  ...floatBase,
  isa: [INTEGER_CLASS],
  exportOk: ['bpi'],
  subs: { ...floatBase.subs, isa: floatIsa },
});
