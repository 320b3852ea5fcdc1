// is_deeply and the eq_* functions: comparing nested data.

import {
  callMethod,
  compareTexts,
  newArray,
  Referent,
  toArray,
  toHash,
  toScalar,
  toText,
  warn,
  type Value,
} from '../../../perl/api/index.ts';
import { frameAt, quoted, type Definition } from '../_frames.ts';
import { unoverload } from '../_overloading.ts';
import { builder, report } from './report.ts';

/** Stands for an element that does not exist. */
const ABSENT = null;
type Element = Value | typeof ABSENT;

/** A subscript such as `[0]` or `{key}`, or `$` for following a reference to a scalar. */
type Step = string;

interface Difference {
  /** Innermost step first. */
  path: Step[];
  got: Element;
  expected: Element;
}

/** For each structure being compared, what it is being compared with: cycles stop here. */
type Visiting = Map<Referent, Referent>;

function* elementPairs(got: Referent, expected: Referent): Iterable<[Step, Element, Element]> {
  if (got.type === 'ARRAY') {
    const arrays = [toArray(got), toArray(expected)];
    for (let i = 0; i < Math.max(arrays[0].length, arrays[1].length); i++) {
      const [left, right] = arrays.map((array) => (i < array.length ? array.get(i) : ABSENT));
      yield [`[${i}]`, left, right];
    }
  } else if (got.type === 'HASH') {
    const hashes = [toHash(got), toHash(expected)];
    const keys = hashes.map((hash) => hash.keys());
    for (const key of keys[0].length > keys[1].length ? keys[0] : keys[1]) {
      const [left, right] = hashes.map((hash) => (hash.exists(key) ? hash.get(key) : ABSENT));
      yield [`{${toText(key)}}`, left, right];
    }
  } else {
    yield ['$', toScalar(got).get(), toScalar(expected).get()];
  }
}

const isContainer = ({ type }: Referent): boolean => /^(ARRAY|HASH|REF|SCALAR|VSTRING)$/.test(type);

/** An object that overloads its string form is compared as that string. */
const plain = (element: Element): Element =>
  element === ABSENT ? element : unoverload('""', element);

function findDifference(left: Element, right: Element, visiting: Visiting): Difference | undefined {
  const [got, expected] = [plain(left), plain(right)];
  if (got === expected) return undefined;
  const here: Difference = { path: [], got, expected };
  if (got === ABSENT || expected === ABSENT) return here;
  if (got === undefined || expected === undefined) return here;
  if (!(got instanceof Referent && expected instanceof Referent)) {
    const isMixed = got instanceof Referent || expected instanceof Referent;
    return !isMixed && toText(got) === toText(expected) ? undefined : here;
  }
  if (got.type !== expected.type) return here;
  if (!isContainer(got)) return toText(got) === toText(expected) ? undefined : here;
  if (visiting.has(got)) return visiting.get(got) === expected ? undefined : here;

  visiting.set(got, expected);
  for (const [step, ours, theirs] of elementPairs(got, expected)) {
    const difference = findDifference(ours, theirs, visiting);
    difference?.path.push(step);
    if (difference) return difference;
  }
  visiting.delete(got);
  return undefined;
}

function show(element: Element): string {
  if (element === ABSENT) return 'Does not exist';
  return element instanceof Referent ? toText(element) : quoted(element);
}

function describe({ path, got, expected }: Difference): string {
  const placeIn = (variable: string): string => {
    let place = variable;
    let arrow = '->';
    for (const step of path.toReversed()) {
      place = step === '$' ? `\${${place}}` : place + arrow + step;
      if (step !== '$') arrow = '';
    }
    return place;
  };
  return (
    '    Structures begin differing at:\n' +
    `    ${placeIn('     $got')} = ${show(got)}\n` +
    `    ${placeIn('$expected')} = ${show(expected)}\n`
  );
}

function isDeeply(args: Value[]): Value {
  if (args.length !== 2 && args.length !== 3) {
    const { file, line } = frameAt(0).caller;
    warn(
      `is_deeply() takes two or three args, you gave ${args.length}.\n` +
        'This usually means you passed an array or hash instead \n' +
        `of a reference to it at ${file} line ${line}\n`,
    );
    return callMethod(builder(), 'ok', [0]);
  }
  const [got, expected] = args.slice(0, 2).map((value) => unoverload('""', value));
  if (!(got instanceof Referent || expected instanceof Referent)) {
    return callMethod(builder(), 'is_eq', [got, expected, args[2]]);
  }
  const difference = findDifference(got, expected, new Map());
  return report(args[2], difference && describe(difference));
}

const areEqual = ([got, expected]: Value[]): number =>
  Number(findDifference(got, expected, new Map()) === undefined);

/** References cannot be put in order, so they stay as they come, ahead of the sorted rest. */
function inCanonicalOrder(set: Value): Value {
  const values = toArray(set).values();
  const others = values.filter((value) => !(value instanceof Referent));
  others.sort((a, b) => compareTexts(toText(a), toText(b)));
  return newArray([...values.filter((value) => value instanceof Referent), ...others]);
}

export const structureTests: Record<string, Definition> = {
  is_deeply: isDeeply,
  eq_array: areEqual,
  eq_hash: areEqual,
  eq_set: (sets) => areEqual(sets.slice(0, 2).map(inCanonicalOrder)),
};
