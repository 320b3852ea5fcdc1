// Properties defined by subs named In... or Is... (perlunicode, "User-Defined Character Properties").

import { PatternError, regexHooks } from '../hooks.ts';
import { difference, intersection, invert, NOTHING, type Ranges, span, union } from '../ranges.ts';
import { standardProperty } from './properties.ts';

/** Each sub is called once for /i and once without. Null marks a definition under way. */
const definitions = new Map<string, Ranges | PatternError | null>();

const COMBINERS: Record<string, (sofar: Ranges, operand: Ranges) => Ranges> = {
  '': union,
  '+': union,
  '!': (sofar, operand) => union(sofar, invert(operand)),
  '-': difference,
  '&': intersection,
};

export function isUserPropertyName(name: string): boolean {
  return /^(?:\w*::)*I[ns]\w+$/.test(name) && !name.startsWith('utf8::');
}

export function qualifiedProperty(name: string, packageName: string): string {
  return name.includes('::') ? name.replace(/^::/, 'main::') : `${packageName}::${name}`;
}

function parseRange(line: string, first: string, last: string): Ranges {
  if ([first, last].some((digits) => BigInt(`0x${digits}`) >= 2n ** 63n)) {
    throw new PatternError(`Code point too large in "${line}"`);
  }
  const [low, high] = [parseInt(first, 16), parseInt(last, 16)];
  if (low > high) throw new PatternError(`Illegal range in "${line}"`);
  return span(low, high);
}

function parseOperand(line: string, packageName: string, ignoreCase: boolean): Ranges {
  const operand = line.replace(/\s*#.*/, '').trim();
  const [, first, last] = /^([\da-f]+)(?:[ \t]+([\da-f]+))?$/i.exec(operand) ?? [];
  if (first !== undefined) return parseRange(line, first, last ?? first);
  const mayBeUsers = isUserPropertyName(operand);
  const members =
    (mayBeUsers ? userProperty(qualifiedProperty(operand, packageName), ignoreCase) : undefined) ??
    standardProperty(operand, ignoreCase);
  if (members !== undefined) return members;
  const problem = mayBeUsers
    ? 'Unknown user-defined property name'
    : "Can't find Unicode property definition";
  throw new PatternError(`${problem} "${operand}"`);
}

/** Undefined if there is no such sub. Errors speak of the property as `shown`. */
export function userProperty(name: string, ignoreCase: boolean, shown = name): Ranges | undefined {
  const key = `${name} ${ignoreCase}`;
  const known = definitions.get(key);
  if (known === null) {
    throw new PatternError(`Infinite recursion in user-defined property "${name}"`);
  }
  if (known instanceof PatternError) throw known;
  if (known !== undefined) return known;
  definitions.set(key, null);
  let members: Ranges | undefined;
  let failure: PatternError | undefined;
  try {
    const text = regexHooks.userProperty(name, ignoreCase);
    const packageName = name.slice(0, name.lastIndexOf('::'));
    members = text
      ?.split('\n')
      .filter((line) => !/^\s*(?:#|$)/.test(line))
      .reduce((sofar, line) => {
        const [, operator, operand] = /^([-+!&]?)(.*)/.exec(line)!;
        return COMBINERS[operator](sofar, parseOperand(operand, packageName, ignoreCase));
      }, NOTHING);
    return members;
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw (failure = new PatternError(`${error.message} in expansion of ${shown}`));
  } finally {
    // An empty definition may be the work of a sub that was called before its data was set.
    const outcome = members?.length === 0 ? undefined : (members ?? failure);
    if (outcome === undefined) definitions.delete(key);
    else definitions.set(key, outcome);
  }
}
