// CGI's calling convention: arguments come in a fixed order, or as `-name => value` pairs.

import { newHash, toText, type Value } from '../../perl/api/index.ts';
import { isPlainHash, pairsOf } from './_text.ts';

export interface SortedArguments {
  /** The known arguments, each under the first of its names. */
  given: Map<string, Value>;
  /** Named arguments that are not known. */
  other: Map<string, Value>;
  /** What a plain list had beyond the known arguments. */
  surplus: Value[];
}

/** `order` has, for each argument, its synonyms in lower case. */
export function sortArguments(order: string[][], args: Value[]): SortedArguments {
  const given = new Map<string, Value>();
  const other = new Map<string, Value>();
  const [first] = args;
  if (!isPlainHash(first) && !toText(first ?? '').startsWith('-')) {
    order.slice(0, args.length).forEach(([name], index) => given.set(name, args[index]));
    return { given, other, surplus: args.slice(order.length) };
  }
  for (const [key, value] of pairsOf(isPlainHash(first) ? first.pairs() : args)) {
    other.set(key.replace(/^-/, '').toLowerCase(), value);
  }
  for (const synonyms of order) {
    for (const name of synonyms) {
      if (other.has(name)) given.set(synonyms[0], other.get(name));
      other.delete(name);
    }
  }
  return { given, other, surplus: [] };
}

export const hashOf = (pairs: Map<string, Value>): Value => newHash([...pairs].flat());
