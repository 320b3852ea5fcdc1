// The prop_* functions of Unicode::UCD: properties as names, inversion lists and inversion maps.

import {
  characterText,
  Context,
  type NativeFunction,
  newArray,
  type PerlArray,
  type Result,
  stringOf,
  toInteger,
  toText,
  type Value,
  die,
} from '../../perl/api/index.ts';
import {
  binaryProperty,
  contains,
  enumeratedProperty,
  findProperty,
  flipsUpTo,
  mapping,
  nameOf,
  propertyIndex,
  propertyRuns,
  standardProperty,
  valueNames,
} from '../../perl/api/regex.ts';

/** Properties whose value is a string: the names, then the table. */
const MAPPINGS = [
  ['cf', 'Case_Folding', 'fold'],
  ['lc', 'Lowercase_Mapping', 'lower'],
  ['tc', 'Titlecase_Mapping', 'title'],
  ['uc', 'Uppercase_Mapping', 'upper'],
  ['scf', 'Simple_Case_Folding', 'simple-fold'],
  ['slc', 'Simple_Lowercase_Mapping', 'simple-lower'],
  ['stc', 'Simple_Titlecase_Mapping', 'simple-title'],
  ['suc', 'Simple_Uppercase_Mapping', 'simple-upper'],
];
const NAME = ['na', 'Name'];
const BINARY_VALUES = [
  ['N', 'No', 'F', 'False'],
  ['Y', 'Yes', 'T', 'True'],
];

interface Found {
  kind: 'enumerated' | 'binary' | 'mapping' | 'name';
  names: string[];
}

function find(name: Value): Found | undefined {
  const lists: [Found['kind'], string[][]][] = [
    ['enumerated', propertyIndex().enumerated],
    ['binary', propertyIndex().binary],
    ['mapping', MAPPINGS.map((row) => row.slice(0, 2))],
    ['name', [NAME]],
  ];
  for (const [kind, list] of lists) {
    const names = findProperty(list, toText(name ?? ''));
    if (names !== undefined) return { kind, names };
  }
  return undefined;
}

function tableOf({ names }: Found): Map<number, number[]> {
  return mapping(MAPPINGS.find(([short]) => short === names[0])![2]);
}

function valuesOf(property: Found | undefined): string[][] {
  if (property?.kind === 'binary') return BINARY_VALUES;
  return property?.kind === 'enumerated' ? enumeratedProperty(property.names[0]).names : [];
}

/** All the names in list context, and otherwise the long one. */
function aliases(names: string[] | undefined, context: Context): Result {
  return context === Context.List ? [...(names ?? [])] : names?.[1];
}

/** Characters that map one after another to consecutive ones share a range. */
function adjustedMap(table: Map<number, number[]>): Value[] {
  const starts: Value[] = [];
  const maps: Value[] = [];
  let next = 0;
  let offset: number | undefined;
  for (const [from, to] of table) {
    if (from > next) {
      starts.push(next);
      maps.push(0);
    }
    if (from > next || to.length > 1 || to[0] - from !== offset) {
      starts.push(from);
      maps.push(to.length > 1 ? newArray([...to]) : to[0]);
    }
    offset = to.length > 1 ? undefined : to[0] - from;
    next = from + 1;
  }
  const format = maps.some((map) => typeof map === 'object') ? 'al' : 'a';
  return [newArray([...starts, next]), newArray([...maps, 0]), format, 0];
}

/** The properties that prop_invmap reports by their short value names. */
const SHORT_VALUED = ['gc', 'bc', 'age', 'nv', 'hst', 'jt', 'bpt'];

function inversionMap(name: Value): Value[] {
  const property = find(name);
  if (property === undefined) return [];
  const [short] = property.names;
  if (property.kind === 'mapping') return adjustedMap(tableOf(property));
  if (property.kind === 'binary') {
    const flips = binaryProperty(short);
    const starts = flips[0] === 0 ? [...flips] : [0, ...flips];
    const maps = starts.map((start) => (contains(flips, start) ? 'Y' : 'N'));
    return [newArray(starts), newArray(maps), 's', 'N'];
  }
  if (property.kind === 'name' || short === 'scx' || short === 'In') {
    die(`Unicode::UCD::prop_invmap is not implemented for ${property.names[1]}`);
  }
  const { starts, values } = propertyRuns(short);
  const maps = values.map((names) =>
    short === 'ccc' ? names.at(-1) : names[SHORT_VALUED.includes(short) ? 0 : 1],
  );
  return [newArray([...starts]), newArray(maps), short === 'ccc' ? 'i' : 's', maps.at(-1)];
}

/** The value of a property for one character, by its long name. */
export function characterProperty(codePoint: number, name: Value): Value {
  const property = find(name);
  if (property === undefined) return undefined;
  const [short] = property.names;
  if (property.kind === 'name') return nameOf(codePoint) ?? '';
  if (property.kind === 'binary') return contains(binaryProperty(short), codePoint) ? 'Yes' : 'No';
  if (property.kind === 'mapping') {
    return stringOf((tableOf(property).get(codePoint) ?? [codePoint]).map(characterText).join(''));
  }
  if (short !== 'scx') return valueNames(short === 'In' ? 'age' : short, codePoint)[1];
  const { names, sets } = enumeratedProperty(short);
  return names.flatMap(([, long], i) => (contains(sets[i], codePoint) ? [long] : [])).join();
}

export const propertyFunctions: Record<string, NativeFunction> = {
  prop_aliases: ([name], context) => aliases(find(name)?.names, context),
  prop_values: ([name]) => valuesOf(find(name)).map(([short]) => short),
  prop_value_aliases: ([name, value], context) =>
    aliases(findProperty(valuesOf(find(name)), toText(value ?? '')), context),
  prop_invlist: ([name]) => [...(standardProperty(toText(name ?? ''), false) ?? [])],
  prop_invmap: ([name]) => inversionMap(name),
  search_invlist([list, codePoint]) {
    const index = flipsUpTo((list as PerlArray).values().map(toInteger), toInteger(codePoint)) - 1;
    return index < 0 ? undefined : index;
  },
};
