// Tie::Hash::NamedCapture, the class that `%+` and `%-` are tied to. As in perl, its methods exist
// without the module being loaded.

import { die } from '../../runtime/errors.ts';
import { bless } from '../../runtime/objects.ts';
import { installPort, type Port } from '../../runtime/port.ts';
import { findCode } from '../../runtime/symbols.ts';
import { tieTo } from '../../runtime/tie.ts';
import type { NativeFunction } from '../../values/code.ts';
import { toBoolean, toInteger, toText } from '../../values/convert.ts';
import { mortal } from '../../values/counting.ts';
import type { HashMagic, PerlHash } from '../../values/hash.ts';
import { newScalar, ScalarRef } from '../../values/scalar.ts';
import type { Value } from '../../values/value.ts';
import { lastMatch } from './search.ts';
import { captureNames, namedCaptures, refuse } from './named-captures.ts';

const CLASS = 'Tie::Hash::NamedCapture';
/** What an object's scalar holds, by whether it gives the first group of a name or all. */
const FIRST = 256;
const ALL = 512;

function newObject(className: string, all: boolean): ScalarRef {
  return bless(mortal(newScalar(all ? ALL : FIRST).reference), className);
}

function checkUsage(name: string, parameters: string[], args: Value[]): void {
  if (args.length !== parameters.length + 1)
    die(`Usage: ${CLASS}::${name}(${parameters.join(', ')})`);
}

function reader(
  name: string,
  parameters: string[],
  read: (captures: HashMagic, key: Value, all: boolean) => Value,
): NativeFunction {
  return (args) => {
    checkUsage(name, parameters, args);
    const [self, key] = args;
    if (!(self instanceof ScalarRef) || lastMatch() === undefined) return undefined;
    const all = toInteger(self.target.get()) === ALL;
    return read(namedCaptures(all), key, all);
  };
}

function writer(name: string, parameters: string[]): NativeFunction {
  return (args) => {
    checkUsage(name, parameters, args);
    refuse();
  };
}

function nameAfter(key: Value, all: boolean): Value {
  const names = captureNames(all);
  return names[names.findIndex((name) => toText(name) === toText(key)) + 1];
}

export function captureClass(): Port {
  return {
    package: CLASS,
    subs: {
      TIEHASH([className, ...options]) {
        const at = options.findLastIndex((option, i) => i % 2 === 0 && toText(option) === 'all');
        return newObject(toText(className), at >= 0 && toBoolean(options[at + 1]));
      },
      FETCH: reader('FETCH', ['$key'], (captures, key) => captures.fetch(key)),
      EXISTS: reader('EXISTS', ['$key'], (captures, key) => captures.exists(key)),
      SCALAR: reader('SCALAR', [], (captures) => captures.scalar?.()),
      FIRSTKEY: reader('FIRSTKEY', [], (captures) => captures.nextKey()),
      NEXTKEY: reader('NEXTKEY', ['$lastkey'], (_, key, all) => nameAfter(key, all)),
      STORE: writer('STORE', ['$key', '$value']),
      DELETE: writer('DELETE', ['$key']),
      CLEAR: writer('CLEAR', []),
      flags: () => [FIRST, ALL],
    },
  };
}

/** Ties `%+` or its kin, but lets it answer without calling the methods. */
export function tieToCaptures(hash: PerlHash, all: boolean): void {
  if (findCode(`${CLASS}::FETCH`) === undefined) installPort(captureClass());
  tieTo(hash, newObject(CLASS, all));
  Object.assign(hash.magic as HashMagic, namedCaptures(all));
}
