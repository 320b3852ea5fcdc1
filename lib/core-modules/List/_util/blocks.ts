// The functions of List::Util that call a block.

import * as perl from '../../../perl/api/index.ts';
import { aliasingSub, Code, Context, type Glob, type Item } from '../../../perl/api/index.ts';
import {
  freeTemps,
  ownedScalar,
  release,
  retain,
  temps,
  toBoolean,
  underscore,
} from '../../../perl/api/index.ts';
import { type NativeSub, Scalar, type Value, valueOf } from '../../../perl/api/index.ts';

function blockOf(item: Item, name: string): Code {
  const value = valueOf(item);
  const named = value !== undefined && !(value instanceof perl.Referent);
  const code =
    value instanceof Code
      ? value
      : (named || perl.overloadsOf(value)) && perl.toExistingCode(value);
  if (!code) perl.die('Not a subroutine reference');
  return code.body ? code : perl.die(`Undefined subroutine in ${name}`);
}

/** Makes a localized package scalar an alias for the item. */
function alias({ slots }: Glob, item: Item): void {
  const old = slots.scalar;
  slots.scalar = item instanceof Scalar ? retain(item) : ownedScalar(item);
  release(old);
}

/** Runs `action` with the globs' scalars localized, and with no jump allowed out of it. */
function withLocal<T>(globs: Glob[], action: () => T): T {
  return perl.behindBarrier(() => {
    for (const glob of globs) perl.aliasLocally(glob, new Scalar(undefined));
    return action();
  });
}

function pairGlobs(): Glob[] {
  const { stash } = perl.interpreter.statement;
  return [perl.globIn(stash, 'a'), perl.globIn(stash, 'b')];
}

type Run = () => Value;

interface Repeatable {
  repeat?<T>(code: Code, use: (run: Run) => T): T;
}

/**
 * Lets `use` call a block many times, which for one written in Perl means entering it only once.
 */
function repeatedly<T>(block: Code, use: (run: Run) => T): T {
  const body = block.body as Repeatable;
  return body.repeat ? body.repeat(block, use) : use(() => perl.callScalar(block, []));
}

function holds(run: Run): boolean {
  const floor = temps.length;
  const result = toBoolean(run());
  freeTemps(floor);
  return result;
}

/** The index of the first item after the block for which it gives `sought`, or -1. */
function findIndex(args: Item[], run: Run, sought: boolean): number {
  for (let i = 1; i < args.length; i++) {
    alias(underscore, args[i]);
    if (holds(run) === sought) return i;
  }
  return -1;
}

/** A function that looks for the first item for which the block gives `sought`. */
function search(
  name: string,
  sought: boolean,
  answer: (args: Item[], at: number) => Value,
): NativeSub {
  return aliasingSub('&@', (args) => {
    const block = blockOf(args[0], name);
    const found = withLocal([underscore], () =>
      repeatedly(block, (run) => findIndex(args, run, sought)),
    );
    return answer(args, found);
  });
}

/** Gives the last value so far, and adds each to `steps` if there is one. */
function fold(name: string, args: Item[], steps?: Value[]): Value {
  const block = blockOf(args[0], name);
  if (args.length < 2) return undefined;
  const [a, b] = pairGlobs();
  const total = perl.newScalar(valueOf(args[1]));
  steps?.push(perl.mortal(total.get()));
  const foldAll = (run: Run): void => {
    for (let i = 2; i < args.length; i++) {
      const floor = temps.length;
      if (a.slots.scalar !== total) alias(a, total);
      alias(b, args[i]);
      total.set(run());
      freeTemps(floor);
      steps?.push(perl.mortal(total.get()));
    }
  };
  withLocal([a, b], () => repeatedly(block, foldAll));
  return total.get();
}

export function warnIfOdd(count: number, name: string): void {
  if (count % 2 === 1) perl.warnIf('misc', `Odd number of elements in ${name}`);
}

/** Calls `visit` with `$a` and `$b` set to each pair, until it gives true. */
function eachPair(name: string, args: Item[], visit: (block: Code, at: number) => boolean): void {
  const block = blockOf(args[0], name);
  const [a, b] = pairGlobs();
  warnIfOdd(args.length - 1, name);
  withLocal([a, b], () => {
    for (let i = 1; i < args.length; i += 2) {
      alias(a, args[i]);
      alias(b, args[i + 1]);
      if (visit(block, i)) return;
    }
  });
}

function matchingPairs(name: string, args: Item[], onlyFirst: boolean): Value[] {
  const found: Value[] = [];
  eachPair(name, args, (block, at) => {
    if (!holds(() => perl.callScalar(block, []))) return false;
    found.push(valueOf(args[at]), valueOf(args[at + 1]));
    return onlyFirst;
  });
  return found;
}

export const blockFunctions = {
  first: search('first', true, (args, at) => (at < 0 ? undefined : valueOf(args[at]))),
  any: search('any', true, (_, at) => at >= 0),
  none: search('none', true, (_, at) => at < 0),
  all: search('all', false, (_, at) => at < 0),
  notall: search('notall', false, (_, at) => at >= 0),
  reduce: aliasingSub('&@', (args) => fold('reduce', args)),
  reductions: aliasingSub('&@', (args) => {
    const steps: Value[] = [];
    fold('reductions', args, steps);
    return steps;
  }),
  pairfirst: aliasingSub('&@', (args, context) => {
    const found = matchingPairs('pairfirst', args, true);
    return context === Context.List || found.length === 0 ? found : true;
  }),
  pairgrep: aliasingSub('&@', (args, context) => {
    const found = matchingPairs('pairgrep', args, false);
    return context === Context.List ? found : found.length / 2;
  }),
  pairmap: aliasingSub('&@', (args, context) => {
    const results: Value[] = [];
    eachPair('pairmap', args, (block) => {
      for (const value of perl.callList(block, [])) results.push(perl.mortal(value));
      return false;
    });
    return context === Context.List ? results : results.length;
  }),
};
