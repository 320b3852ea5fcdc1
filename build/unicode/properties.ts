// The tables of Unicode's properties, and of the classes that Perl derives from them.

import {
  difference,
  intersection,
  invert,
  NOTHING,
  type Ranges,
  rangesOf,
  union,
  unionOf,
} from '../../lib/perl/regex/ranges.ts';
import type {
  Property,
  PropertyIndex,
  StoredProperty,
} from '../../lib/perl/regex/unicode/tables.ts';
import { type Database, fromHex } from './database.ts';

/** For each property with named values: its file, the field with the value, and its default. */
const ENUMERATED: Record<string, [file: string, field: string, fallback: string]> = {
  age: ['DerivedAge', 'unicodeVersion', 'NA'],
  bc: ['extracted/DerivedBidiClass', 'class', 'L'],
  blk: ['Blocks', 'block', 'NB'],
  bpt: ['BidiBrackets', 'type', 'n'],
  ccc: ['extracted/DerivedCombiningClass', 'combiningClass', '0'],
  dt: ['extracted/DerivedDecompositionType', 'type', 'None'],
  ea: ['extracted/DerivedEastAsianWidth', 'width', 'N'],
  gc: ['extracted/DerivedGeneralCategory', 'category', 'Cn'],
  GCB: ['auxiliary/GraphemeBreakProperty', 'property', 'XX'],
  hst: ['HangulSyllableType', 'hangulType', 'NA'],
  InPC: ['IndicPositionalCategory', 'positionalCategory', 'NA'],
  InSC: ['IndicSyllabicCategory', 'syllabicCategory', 'Other'],
  jg: ['extracted/DerivedJoiningGroup', 'group', 'No_Joining_Group'],
  jt: ['extracted/DerivedJoiningType', 'type', 'U'],
  lb: ['extracted/DerivedLineBreak', 'property', 'XX'],
  NFC_QC: ['DerivedNormalizationProps', 'normalized', 'Y'],
  NFD_QC: ['DerivedNormalizationProps', 'normalized', 'Y'],
  NFKC_QC: ['DerivedNormalizationProps', 'normalized', 'Y'],
  NFKD_QC: ['DerivedNormalizationProps', 'normalized', 'Y'],
  nt: ['extracted/DerivedNumericType', 'type', 'None'],
  nv: ['extracted/DerivedNumericValues', 'whole', 'NaN'],
  SB: ['auxiliary/SentenceBreakProperty', 'property', 'XX'],
  sc: ['Scripts', 'script', 'Zzzz'],
  vo: ['VerticalOrientation', 'verticalOrientation', 'R'],
  WB: ['auxiliary/WordBreakProperty', 'property', 'XX'],
};

const BINARY_FILES = [
  'PropList',
  'DerivedCoreProperties',
  'DerivedNormalizationProps',
  'emoji/emoji-data',
  'extracted/DerivedBinaryProperties',
];

/** Properties that Unicode uses only to derive others, or has withdrawn. Perl leaves them out. */
const OMITTED = /^(?:Other_|Expands_On_|Grapheme_Link|FC_NFKC|NFKC_CF)|_QC$/;

function loose(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

function valueIndex(names: string[][], value: string): number {
  return names.findIndex((aliases) => aliases.some((alias) => loose(alias) === loose(value)));
}

function valueSet({ names, sets }: Property, ...values: string[]): Ranges {
  return unionOf(values.map((value) => sets[valueIndex(names, value)]));
}

function readEnumerated(database: Database, property: string): Property {
  const [file, field, fallback] = ENUMERATED[property];
  const shared = file === 'DerivedNormalizationProps';
  const listed = database.sets(file, (row) =>
    shared && row.property !== property ? [] : [row[field]],
  );
  const names =
    property === 'nv'
      ? [...listed.keys(), fallback].map((value) => [value, value])
      : database
          .read('PropertyValueAliases')
          .filter((row) => row.property === property)
          .map((row) => [row.shortName, row.longName, row.alias, row.class].filter(Boolean));
  const sets = names.map(() => NOTHING);
  for (const [value, members] of listed) {
    const exact = names.findIndex((aliases) => aliases.includes(value));
    sets[exact < 0 ? valueIndex(names, value) : exact] = members;
  }
  const other = valueIndex(names, fallback);
  sets[other] = union(sets[other], invert(unionOf(sets)));
  return { names, sets };
}

function scriptExtensions(database: Database, { names, sets }: Property): Property {
  const extended = database.sets('ScriptExtensions', (row) => row.extension.split(' '));
  const listed = unionOf([...extended.values()]);
  return {
    names,
    sets: sets.map((set, i) =>
      union(difference(set, listed), extended.get(names[i][0]) ?? NOTHING),
    ),
  };
}

/** Perl's Present_In: like Age, but each version includes the earlier ones. */
function presentIn({ names, sets }: Property): Property {
  const versionOf = (i: number): number => Number(names[i][0]);
  const upTo = (i: number): Ranges => unionOf(sets.filter((_, j) => versionOf(j) <= versionOf(i)));
  return { names, sets: sets.map((set, i) => (Number.isNaN(versionOf(i)) ? set : upTo(i))) };
}

function readBinaries(database: Database): Map<string, Ranges> {
  const binaries = new Map(
    BINARY_FILES.flatMap((file) => [
      ...database.sets(file, ({ property }) => (OMITTED.test(property) ? [] : [property])),
    ]),
  );
  const excluded = database.read<string>('CompositionExclusions').map(fromHex);
  return binaries.set('Composition_Exclusion', rangesOf(excluded));
}

/** The POSIX classes over all of Unicode (perlrecharclass), and other sets that Perl needs. */
function derivedClasses(binaries: Map<string, Ranges>, gc: Property): Record<string, Ranges> {
  const binary = (name: string): Ranges => binaries.get(name)!;
  const alnum = union(binary('Alphabetic'), valueSet(gc, 'Nd'));
  const blank = union(valueSet(gc, 'Zs'), [9, 10]);
  const mark = valueSet(gc, 'Mn', 'Mc', 'Me');
  const graph = invert(union(binary('White_Space'), valueSet(gc, 'Cc', 'Cs', 'Cn')));
  const asciiSymbols = intersection(valueSet(gc, 'Sm', 'Sc', 'Sk', 'So'), [0, 128]);
  const quoted = [
    'Pattern_Syntax',
    'Pattern_White_Space',
    'White_Space',
    'Default_Ignorable_Code_Point',
  ];
  return {
    'posix-alnum': alnum,
    'posix-alpha': binary('Alphabetic'),
    'posix-ascii': [0, 128],
    'posix-blank': blank,
    'posix-cased': binary('Cased'),
    'posix-cntrl': valueSet(gc, 'Cc'),
    'posix-digit': valueSet(gc, 'Nd'),
    'posix-graph': graph,
    'posix-lower': binary('Lowercase'),
    'posix-print': difference(union(graph, blank), valueSet(gc, 'Cc')),
    'posix-punct': union(valueSet(gc, 'Pc', 'Pd', 'Ps', 'Pe', 'Pi', 'Pf', 'Po'), asciiSymbols),
    'posix-space': binary('White_Space'),
    'posix-upper': binary('Uppercase'),
    'posix-word': unionOf([alnum, mark, valueSet(gc, 'Pc'), binary('Join_Control')]),
    'posix-xdigit': binary('Hex_Digit'),
    mark,
    quotemeta: unionOf([...quoted.map(binary), valueSet(gc, 'Cc')]),
  };
}

function differences(ranges: Ranges): number[] {
  return ranges.map((point, i) => point - (ranges[i - 1] ?? 0));
}

export function propertyTables(database: Database): Map<string, unknown> {
  const aliases = database.read('PropertyAliases').map((row) => Object.values(row) as string[]);
  aliases.push(['In', 'Present_In']);
  const namesOf = (name: string): string[] => aliases.find((names) => names.includes(name))!;
  namesOf('gc').push('Category');

  const enumerated = new Map(
    Object.keys(ENUMERATED).map((name) => [name, readEnumerated(database, name)]),
  );
  enumerated.set('scx', scriptExtensions(database, enumerated.get('sc')!));
  enumerated.set('In', presentIn(enumerated.get('age')!));
  const binaries = readBinaries(database);

  const tables = new Map<string, unknown>();
  for (const [name, { names, sets }] of enumerated) {
    tables.set(name, { names, sets: sets.map(differences) } satisfies StoredProperty);
  }
  for (const [name, members] of binaries)
    tables.set(`is-${namesOf(name)[0]}`, differences(members));
  for (const [name, members] of Object.entries(derivedClasses(binaries, enumerated.get('gc')!))) {
    tables.set(`is-${name}`, differences(members));
  }
  const index: PropertyIndex = {
    enumerated: [...enumerated.keys()].map(namesOf),
    binary: [...binaries.keys()].map(namesOf),
  };
  return tables.set('index', index);
}
