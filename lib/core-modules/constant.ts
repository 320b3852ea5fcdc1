// constant: declares subs that the compiler can inline.

import {
  assignGlob,
  Code,
  constantScalar,
  definePort,
  die,
  ensureGlob,
  ensureStash,
  globIn,
  interpreter,
  makeConstant,
  mortal,
  nativeBody,
  PerlHash,
  Referent,
  refName,
  type Scalar,
  stringOf,
  toText,
  type Value,
} from '../perl/api/index.ts';
import { registerOwnCategory, warnInCategory } from './_pragmas/own-category.ts';

const KEYWORDS = /^(?:BEGIN|INIT|CHECK|END|DESTROY|AUTOLOAD|UNITCHECK)$/;
const FORCED_INTO_MAIN = /^(?:STDIN|STDOUT|STDERR|ARGV|ARGVOUT|ENV|INC|SIG)$/;

function checkName(name: string, inMain: boolean): void {
  const complain = (fault: string): void =>
    warnInCategory('constant', `Constant name '${name}' ${fault}`);
  if (name.startsWith('__')) die(`Constant name '${name}' begins with '__'`);
  if (/^[01]?$/.test(name)) die(`Constant name '${name}' is invalid`);
  if (!/^[\p{L}_][\p{L}\p{N}\p{M}_]*$/u.test(name)) {
    die(`Constant name '${name}' is invalid or has illegal characters`);
  }
  if (FORCED_INTO_MAIN.test(name) && !inMain) die(`Constant name '${name}' is forced into main::`);
  if (KEYWORDS.test(name)) complain('is a Perl keyword');
  else if (FORCED_INTO_MAIN.test(name)) complain('is forced into package main::');
}

/** Read-only, but unlike a literal it lets go of its value when the sub is freed. */
function constantOf(value: Value): Scalar {
  const scalar = constantScalar(value);
  scalar.refs = 0;
  return scalar;
}

function declare(written: Value, values: Value[]): void {
  if (written === undefined) die("Can't use undef as constant name");
  const [, qualifier, name] = /^(?:([^]*)(?:::|'))?([^]*)$/.exec(toText(written)) as string[];
  const stash = qualifier === undefined ? interpreter.statement.stash : ensureStash(qualifier);
  checkName(name, stash.name === 'main');
  const glob = globIn(stash, name);

  const constant = values.length === 1 ? constantOf(values[0]) : values.map(constantOf);
  const code = makeConstant(mortal(new Code(stash, name)), constant);
  // With no values it is `sub () { }`, which in scalar context is undef and not a count.
  if (values.length === 0) code.setBody(nativeBody(() => []));
  assignGlob(glob, code, true);
  ensureGlob('constant::declared').hash.set(stringOf(glob.fullName), 1);
}

export default definePort({
  package: 'constant',
  version: '1.33',
  subs: {
    import: ([, ...args]) => {
      const [first, ...values] = args;
      if (first instanceof PerlHash)
        for (const name of first.keys()) declare(name, [first.get(name)]);
      else if (first instanceof Referent)
        die(`Invalid reference type '${refName(first)}' not 'HASH'`);
      else if (args.length > 0) declare(first, values);
    },
  },
  setup(stash) {
    globIn(stash, 'declared').mentions = 2;
    registerOwnCategory('constant');
  },
});
