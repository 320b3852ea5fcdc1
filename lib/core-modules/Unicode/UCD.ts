// The Unicode character database.

import {
  codePointsOf,
  Context,
  definePort,
  die,
  type NativeFunction,
  newArray,
  newHash,
  type PerlArray,
  type PerlHash,
  ScalarRef,
  stringOf,
  toText,
  type Value,
} from '../../perl/api/index.ts';
import {
  binaryProperty,
  contains,
  enumeratedProperty,
  findProperty,
  lookupCharacterName,
  mapping,
  nameOf,
  type Ranges,
  valueNames,
} from '../../perl/api/regex.ts';
import { characterProperty, propertyFunctions } from './_ucd-properties.ts';

/** Decimal without a leading zero, or else hexadecimal. */
function parseCode(value: Value): number | undefined {
  const text = toText(value);
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  const digits = /^(?:U\+|0x)?([\da-f]+)$/i.exec(text)?.[1];
  return digits === undefined ? undefined : parseInt(digits, 16);
}

function ofCode(
  name: string,
  answer: (codePoint: number, another: Value) => Value,
): NativeFunction {
  return ([code, another]) =>
    answer(
      parseCode(code) ?? die(`Unicode::UCD::${name}: unknown code '${toText(code)}'`),
      another,
    );
}

function hex(codePoints: number[] | undefined): string {
  return (codePoints ?? [])
    .map((code) => code.toString(16).toUpperCase().padStart(4, '0'))
    .join(' ');
}

function record(fields: Record<string, Value>): PerlHash {
  return newHash(Object.entries(fields).flat());
}

function mapped(table: string, codePoint: number): string {
  return hex(mapping(table).get(codePoint));
}

const DOTLESS_FOLDS: Record<number, string | undefined> = { 0x49: '0131', 0x130: '0069' };

function casefold(codePoint: number): Value {
  const [full, simple] = [mapped('fold', codePoint), mapped('simple-fold', codePoint)];
  if (full === '') return undefined;
  const turkic = DOTLESS_FOLDS[codePoint] ?? '';
  const status = codePoint === 0x130 ? 'I' : simple === full ? 'C' : simple ? 'S' : 'F';
  return record({
    code: hex([codePoint]),
    status,
    mapping: simple || turkic || full,
    full,
    simple,
    turkic,
  });
}

function casespec(codePoint: number): Value {
  const [lower, title, upper] = ['lower', 'title', 'upper'].map(
    (kind) => mapped(kind, codePoint) || hex([codePoint]),
  );
  if (!(lower + title + upper).includes(' ')) return undefined;
  return record({ code: hex([codePoint]), lower, title, upper });
}

/** Block names are given in their old style, with spaces. */
function shownName(property: string, [, long]: string[]): string {
  if (property !== 'blk' || long === 'No_Block') return long;
  return long
    .replace(/_(?=[A-G]$)|(?<=^Latin)_(?=1)/, '-')
    .replaceAll('_', ' ')
    .replace(' And ', ' and ');
}

const DECOMPOSITION_TAGS: Record<string, string | undefined> = {
  Can: '',
  None: '',
  Nb: '<noBreak> ',
};

function charinfo(codePoint: number): Value {
  const value = (property: string): string[] => valueNames(property, codePoint);
  if (value('gc')[0] === 'Cn') return undefined;
  const [type] = value('nt');
  const numeric = type === 'None' ? '' : value('nv')[0];
  const tag = DECOMPOSITION_TAGS[value('dt')[0]] ?? `<${value('dt')[1].toLowerCase()}> `;
  return record({
    code: hex([codePoint]),
    name: value('gc')[0] === 'Cc' ? '<control>' : (nameOf(codePoint) ?? ''),
    category: value('gc')[0],
    combining: value('ccc').at(-1),
    bidi: value('bc')[0],
    decomposition: tag + mapped('compatible', codePoint),
    decimal: type === 'De' ? numeric : '',
    digit: type === 'De' || type === 'Di' ? numeric : '',
    numeric,
    mirrored: contains(binaryProperty('Bidi_M'), codePoint) ? 'Y' : 'N',
    comment: '',
    upper: mapped('simple-upper', codePoint),
    lower: mapped('simple-lower', codePoint),
    title: mapped('simple-title', codePoint),
    block: shownName('blk', value('blk')),
    script: value('sc')[1],
  });
}

function rangeList(ranges: Ranges, name: string): Value {
  return newArray(
    ranges.flatMap((first, i) =>
      i % 2 ? [] : [newArray([first, (ranges[i + 1] ?? 0x110000) - 1, name])],
    ),
  );
}

/** charblock and charscript: the name for a code point, or the ranges for a name. */
function nameOrRanges(property: string): NativeFunction {
  return ([argument]) => {
    const codePoint = parseCode(argument);
    if (codePoint !== undefined) return shownName(property, valueNames(property, codePoint));
    const { names, sets } = enumeratedProperty(property);
    const found = findProperty(names, toText(argument));
    return found && rangeList(sets[names.indexOf(found)], shownName(property, found));
  };
}

function allRanges(property: string): NativeFunction {
  return () => {
    const { names, sets } = enumeratedProperty(property);
    const shown = names.map((aliases) => shownName(property, aliases));
    return newHash(
      shown.flatMap((name, i) => (name === 'No_Block' ? [] : [name, rangeList(sets[i], name)])),
    );
  };
}

function charinrange([ranges, code]: Value[]): Value {
  const codePoint =
    parseCode(code) ?? die(`Unicode::UCD::charinrange: unknown code '${toText(code)}'`);
  const rows = (ranges as PerlArray).values() as PerlArray[];
  return rows
    .find((row) => Number(row.get(0)) <= codePoint && codePoint <= Number(row.get(1)))
    ?.get(2);
}

function numericValue(codePoint: number): number {
  const [numerator, denominator = 1] = valueNames('nv', codePoint)[0].split('/').map(Number);
  return numerator / denominator;
}

/** The value of one numeric character, or of a run of decimal digits from one set of ten. */
function num([string, validLength]: Value[]): Value {
  const codePoints = codePointsOf(toText(string));
  const isDigit = (codePoint: number): boolean => valueNames('nt', codePoint)[0] === 'De';
  const zeroOf = (codePoint: number): number => codePoint - numericValue(codePoint);
  const [first] = codePoints;
  let length = first === undefined || Number.isNaN(numericValue(first)) ? 0 : 1;
  while (
    length > 0 &&
    length < codePoints.length &&
    isDigit(first) &&
    isDigit(codePoints[length])
  ) {
    if (zeroOf(codePoints[length]) !== zeroOf(first)) break;
    length++;
  }
  if (validLength instanceof ScalarRef) validLength.target.set(length);
  if (length === 0 || length < codePoints.length) return undefined;
  return codePoints.reduce((value, codePoint) => value * 10 + numericValue(codePoint), 0);
}

const namedseq: NativeFunction = (args, context) => {
  if (args.length === 0) die('Unicode::UCD::namedseq is not implemented without a name');
  const text = lookupCharacterName(toText(args[0])) ?? '';
  const codePoints = codePointsOf(text);
  if (codePoints.length < 2) return [];
  return context === Context.List ? codePoints : stringOf(text);
};

function namesByShortName(property: string, separator: string): NativeFunction {
  return () =>
    newHash(
      enumeratedProperty(property).names.flatMap(([short, long]) => [
        short,
        long.replaceAll('_', separator),
      ]),
    );
}

const subs: Record<string, NativeFunction> = {
  ...propertyFunctions,
  charinfo: ofCode('charinfo', charinfo),
  charprop: ofCode('charprop', characterProperty),
  charblock: nameOrRanges('blk'),
  charscript: nameOrRanges('sc'),
  charblocks: allRanges('blk'),
  charscripts: allRanges('sc'),
  charinrange,
  general_categories: namesByShortName('gc', ''),
  bidi_types: namesByShortName('bc', ' '),
  compexcl: ofCode('compexcl', (codePoint) => contains(binaryProperty('Comp_Ex'), codePoint)),
  casefold: ofCode('casefold', casefold),
  all_casefolds: () =>
    newHash([...mapping('fold').keys()].flatMap((code) => [code, casefold(code)])),
  casespec: ofCode('casespec', casespec),
  namedseq,
  num,
};

const MAX_CP = 2n ** 63n - 1n;

export default definePort({
  package: 'Unicode::UCD',
  version: '0.78',
  exportOk: [...Object.keys(subs), 'MAX_CP'],
  subs: { ...subs, UnicodeVersion: () => '14.0.0' },
  constants: { MAX_CP },
  scalars: { MAX_CP },
});
