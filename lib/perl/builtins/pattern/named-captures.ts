// `%+` and `%-`, and the functions in package `re` that need no `use re`.

import { die } from '../../runtime/errors.ts';
import type { Port } from '../../runtime/port.ts';
import { sub } from '../../runtime/port.ts';
import { newArray } from '../../values/array.ts';
import { Context, type Result } from '../../values/code.ts';
import { toBoolean, toText } from '../../values/convert.ts';
import { type HashMagic, iterationOver } from '../../values/hash.ts';
import { READ_ONLY_MESSAGE } from '../../values/scalar.ts';
import { stringOf, type Value } from '../../values/value.ts';
import { lastMatch } from './search.ts';
import { regexValueOf } from './regex-value.ts';

/** The first group of that name that is set, or with `all` a list of every one. */
function namedCapture(name: Value, all: boolean): Value {
  const match = lastMatch();
  const groups = match?.regex.tree.names?.get(toText(name));
  if (match === undefined || groups === undefined) return undefined;
  if (all) return newArray(groups.map((group) => match.group(group)));
  const first = groups.find((group) => match.isSet(group));
  return first && match.group(first);
}

export function captureNames(all: boolean): Value[] {
  const match = lastMatch();
  if (match === undefined) return [];
  return [...(match.regex.tree.names ?? [])]
    .filter(([, groups]) => all || groups.some((group) => match.isSet(group)))
    .map(([name]) => stringOf(name, match.regex.utf8));
}

export function refuse(): never {
  return die(READ_ONLY_MESSAGE);
}

/** What stands behind `%+`, or with `all` behind `%-`. */
export function namedCaptures(all: boolean): HashMagic {
  return {
    fetch: (name) => namedCapture(name, all),
    exists: (name) => namedCapture(name, all) !== undefined,
    scalar: () => (lastMatch()?.regex.tree.names ? captureNames(all).length : undefined),
    store: refuse,
    delete: refuse,
    clear: refuse,
    ...iterationOver(() => captureNames(all)),
  };
}

function regexpPattern(value: Value, context: Context): Result {
  const quoted = regexValueOf(value);
  if (context !== Context.List) return quoted?.toStringValue() ?? false;
  return quoted ? [stringOf(quoted.regex.source, quoted.regex.utf8), quoted.modifiers] : [];
}

function checked(name: string, parameters: string, valid: boolean): void {
  if (!valid) die(`Usage: re::${name}(${parameters})`);
}

export function coreRePackage(): Port {
  return {
    package: 're',
    subs: {
      is_regexp: sub('$', (args) => {
        checked('is_regexp', 'sv', args.length === 1);
        return regexValueOf(args[0]) !== undefined;
      }),
      regexp_pattern: sub('$', (args, context) => {
        checked('regexp_pattern', 'sv', args.length === 1);
        return regexpPattern(args[0], context);
      }),
      regname: sub(';$$', (args) => {
        checked('regname', 'name[, all ]', args.length === 1 || args.length === 2);
        return namedCapture(args[0], toBoolean(args[1]));
      }),
      regnames: sub(';$', (args) => {
        checked('regnames', '...', args.length <= 1);
        return lastMatch() ? captureNames(toBoolean(args[0])) : undefined;
      }),
      regnames_count: sub('', (args) => {
        checked('regnames_count', '', args.length === 0);
        return lastMatch()?.regex.tree.names?.size;
      }),
    },
  };
}
