// overload: declares a class's operators, and hooks on the constants in source code.

import {
  toDeclaredCode,
  blessedName,
  Code,
  compiling,
  definePort,
  ensureGlob,
  ensureStash,
  findMethod,
  findMethodGlob,
  findStash,
  type Glob,
  globIn,
  Hint,
  interpreter,
  OVERLOAD_KEYS,
  Referent,
  toStringValue,
  setHint,
  type Stash,
  toText,
  type Value,
} from '../perl/api/index.ts';
import { registerOwnCategory, warnInCategory } from './_pragmas/own-category.ts';

/** `%overload::ops`. */
const OPERATOR_GROUPS = {
  with_assign: '+ - * / % ** << >> x .',
  assign: '+= -= *= /= %= **= <<= >>= x= .=',
  num_comparison: '< <= >  >= == !=',
  '3way_comparison': '<=> cmp',
  str_comparison: 'lt le gt ge eq ne',
  binary: '& &= | |= ^ ^= &. &.= |. |.= ^. ^.=',
  unary: 'neg ! ~ ~.',
  mutators: '++ --',
  func: 'atan2 cos sin exp abs log sqrt int',
  conversion: 'bool "" 0+ qr',
  iterators: '<>',
  filetest: '-X',
  dereferencing: '${} @{} %{} &{} *{}',
  matching: '~~',
  special: 'nomethod fallback =',
};

const CONSTANT_KINDS = new Map([
  ['integer', Hint.NewInteger],
  ['float', Hint.NewFloat],
  ['binary', Hint.NewBinary],
  ['q', Hint.NewString],
  ['qr', Hint.NewPattern],
]);

/** The sub that holds a glob's place when its scalar has the real content. */
const placeholder = (): Code => ensureGlob('overload::nil').ensureCode();

function checkedKey(value: Value): string {
  const key = toText(value);
  if (key !== 'fallback' && OVERLOAD_KEYS.indexOf(key) < 1) {
    warnInCategory('overload', `overload arg '${key}' is invalid`);
  }
  return key === 'fallback' ? '()' : `(${key}`;
}

function declareOperators(stash: Stash, pairs: Value[]): void {
  globIn(stash, '((').setCode(placeholder());
  for (let i = 0; i < pairs.length; i += 2) {
    const glob = globIn(stash, checkedKey(pairs[i]));
    const handler = pairs[i + 1];
    glob.mentions = 2;
    if (handler instanceof Referent && glob.name !== '()') {
      glob.setCode(handler instanceof Code ? handler : toDeclaredCode(handler));
    } else {
      glob.scalar.set(handler);
      glob.setCode(placeholder());
    }
  }
}

function handlerGlob(subject: Value, key: string): [Stash, Glob] | [] {
  const name = subject instanceof Referent ? blessedName(subject) : toText(subject ?? '');
  const stash = name ? findStash(name) : undefined;
  const glob = stash && findMethodGlob(stash, `(${key}`);
  return glob ? [stash, glob] : [];
}

function handlerOf(subject: Value, key: string): Code | undefined {
  const [stash, glob] = handlerGlob(subject, key);
  if (!stash || glob?.code !== placeholder()) return glob?.code;
  return findMethod(stash, toText(glob.scalar.get() ?? ''));
}

function plainString([value]: Value[]): Value {
  return value instanceof Referent ? value.toPlainString() : value && toStringValue(value);
}

function hookConstants(args: Value[]): void {
  const complain = (message: string): void => warnInCategory('overload', message);
  for (let i = 0; i < args.length; i += 2) {
    const [kind, handler] = [toText(args[i]), args[i + 1]];
    const bit = CONSTANT_KINDS.get(kind);
    if (i + 1 === args.length) complain('Odd number of arguments for overload::constant');
    else if (bit === undefined) complain(`'${kind}' is not an overloadable type`);
    else if (!(handler instanceof Code)) {
      complain(`'${toText(handler ?? 'undef')}' is not a code reference`);
    } else {
      setHint(kind, handler);
      compiling.hints |= bit;
    }
  }
}

function unhookConstants(args: Value[]): void {
  for (let i = 0; i < args.length; i += 2) {
    setHint(toText(args[i]), undefined);
    compiling.hints &= ~(CONSTANT_KINDS.get(toText(args[i])) ?? 0);
  }
}

export default definePort({
  package: 'overload',
  version: '1.35',
  subs: {
    nil: () => [],
    import: ([, ...pairs]) => declareOperators(interpreter.statement.stash, pairs),
    OVERLOAD: ([name, ...pairs]) => declareOperators(ensureStash(toText(name)), pairs),
    unimport: ([, ...keys]) => {
      const { stash } = interpreter.statement;
      globIn(stash, '((').setCode(placeholder());
      for (const key of keys) stash.delete(checkedKey(key));
    },
    Overloaded: ([subject]) => [')', '('].some((key) => handlerGlob(subject, key).length > 0),
    OverloadedStringify: ([subject]) =>
      ['""', '0+', 'bool', 'nomethod'].map((key) => handlerOf(subject, key)).find(Boolean),
    Method: ([subject, key]) => handlerOf(subject, toText(key)),
    mycan: ([name, method]) => findMethodGlob(ensureStash(toText(name)), toText(method)),
    StrVal: plainString,
    AddrRef: plainString,
    constant: hookConstants,
    remove_constant: unhookConstants,
  },
  setup(stash) {
    globIn(stash, 'ops').hash.assign(Object.entries(OPERATOR_GROUPS).flat());
    registerOwnCategory('overload');
  },
});
