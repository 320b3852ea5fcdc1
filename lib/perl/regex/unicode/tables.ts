// Reads the tables that build/unicode.ts generates. Each loads when it is first needed.

import { readResource } from '../../host/resources.ts';
import { flipsUpTo, type Ranges } from '../ranges.ts';

/** A property with named values. Sets are stored as the differences between their flip points. */
export interface StoredProperty {
  /** Each value's names: the short one, the long one, then any others. */
  names: string[][];
  sets: number[][];
}

export interface PropertyIndex {
  /** Each property's names, the short one first. That one names its file. */
  enumerated: string[][];
  binary: string[][];
}

/** Mappings from one code point to several, each as [from, ...to]. */
export type StoredMapping = number[][];

export interface Property {
  names: string[][];
  sets: Ranges[];
}

export function readText(name: string): string {
  return readResource(`unicode/${name}`).toString('latin1');
}

const loaded = new Map<string, unknown>();

/** Builds something from a table, once. */
export function fromTable<Stored, Built>(
  name: string,
  build: (stored: Stored) => Built,
  key: string = name,
): Built {
  if (!loaded.has(key)) loaded.set(key, build(JSON.parse(readText(`${name}.json`)) as Stored));
  return loaded.get(key) as Built;
}

function runningSums(differences: number[]): Ranges {
  let sum = 0;
  return differences.map((difference) => (sum += difference));
}

export function binaryProperty(name: string): Ranges {
  return fromTable(`is-${name}`, runningSums);
}

export function enumeratedProperty(name: string): Property {
  return fromTable(name, ({ names, sets }: StoredProperty) => ({
    names,
    sets: sets.map(runningSums),
  }));
}

export function propertyIndex(): PropertyIndex {
  return fromTable('index', (index: PropertyIndex) => index);
}

export function mapping(name: string): Map<number, number[]> {
  return fromTable(
    `map-${name}`,
    (rows: StoredMapping) => new Map(rows.map(([from, ...to]) => [from, to])),
  );
}

/** A property as runs: the value of those from `starts[i]` on has the names `values[i]`. */
export interface PropertyRuns {
  starts: number[];
  values: string[][];
}

function toRuns({ names, sets }: StoredProperty): PropertyRuns {
  const runs = sets.flatMap((set, value) =>
    runningSums(set).flatMap((start, i) => (i % 2 === 0 ? [{ start, value }] : [])),
  );
  runs.sort((left, right) => left.start - right.start);
  return { starts: runs.map(({ start }) => start), values: runs.map(({ value }) => names[value]) };
}

/** For a property that gives each code point exactly one value. */
export function propertyRuns(property: string): PropertyRuns {
  return fromTable(property, toRuns, `${property} runs`);
}

/** The names of a code point's value for such a property, the short one first. */
export function valueNames(property: string, codePoint: number): string[] {
  const { starts, values } = propertyRuns(property);
  return values[flipsUpTo(starts, codePoint) - 1];
}
