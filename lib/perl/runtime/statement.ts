// The record of where a statement is and which pragmas hold there.

import type { Stash } from '../values/stash.ts';
import type { Value } from '../values/value.ts';

/** The bits of `$^H`, with perl's values. */
export const enum Hint {
  Integer = 0x1,
  StrictRefs = 0x2,
  Locale = 0x4,
  Bytes = 0x8,
  LocalePartial = 0x10,
  ExplicitStrictRefs = 0x20,
  ExplicitStrictSubs = 0x40,
  ExplicitStrictVars = 0x80,
  BlockScope = 0x100,
  StrictSubs = 0x200,
  StrictVars = 0x400,
  UnicodeStrings = 0x800,
  NewInteger = 0x1000,
  NewFloat = 0x2000,
  NewBinary = 0x4000,
  NewString = 0x8000,
  NewPattern = 0x10000,
  LocalizeHintHash = 0x20000,
  LexicalIoIn = 0x40000,
  LexicalIoOut = 0x80000,
  ReTaint = 0x100000,
  ReEval = 0x200000,
  FiletestAccess = 0x400000,
  Utf8 = 0x800000,
  NoOverloading = 0x1000000,
  ReFlags = 0x2000000,
  FeatureBundle = 0x3c000000,
}

/** What the compiler knows of the constructs around a statement, for jumps from afar. */
export interface Enclosure {
  readonly outer: Enclosure | undefined;
}

export class StatementRecord {
  /** Set by the compiler. */
  enclosure: Enclosure | undefined = undefined;

  constructor(
    public file: string,
    public line: number,
    public stash: Stash,
    public hints: number,
    /** `%^H`, if it has anything in it. */
    public hintHash: ReadonlyMap<string, Value> | undefined,
    /** `${^WARNING_BITS}`: two bits for each category, or undefined where `$^W` decides. */
    public warnings: string | undefined,
  ) {}
}

/** A statement, or its number: V8 stores a small integer for a fraction of what a pointer costs. */
export type Place = StatementRecord | number;

/** These are kept for good, hence the limit. */
const numbered: StatementRecord[] = [];
const MAX_NUMBERED = 20_000;

export function numberedPlace(record: StatementRecord): Place {
  return numbered.length < MAX_NUMBERED ? numbered.push(record) - 1 : record;
}

export function statementAt(place: Place): StatementRecord {
  return typeof place === 'number' ? numbered[place] : place;
}

/** Key, value, key, value. */
export function hintPairsOf(hintHash: ReadonlyMap<string, Value> | undefined): Value[] {
  const pairs: Value[] = [];
  hintHash?.forEach((value, key) => pairs.push(key, value));
  return pairs;
}

export const FEATURE_BUNDLE_SHIFT = 26;
/** The bundle number which says that `%^H` lists the features. */
export const CUSTOM_FEATURE_BUNDLE = 15;
/** By bundle number, the version that each starts at. */
export const FEATURE_BUNDLES = ['default', '5.10', '5.11', '5.15', '5.23', '5.27', '5.35'];

/** Each feature's key in `%^H`, and the first and last bundle that has it. */
export const FEATURES = {
  bareword_filehandles: { key: 'feature_bareword_filehandles', first: 0, last: 5 },
  indirect: { key: 'feature_indirect', first: 0, last: 5 },
  multidimensional: { key: 'feature_multidimensional', first: 0, last: 5 },
  say: { key: 'feature_say', first: 1, last: 6 },
  state: { key: 'feature_state', first: 1, last: 6 },
  switch: { key: 'feature_switch', first: 1, last: 5 },
  unicode_strings: { key: 'feature_unicode', first: 2, last: 6 },
  current_sub: { key: 'feature___SUB__', first: 3, last: 6 },
  evalbytes: { key: 'feature_evalbytes', first: 3, last: 6 },
  fc: { key: 'feature_fc', first: 3, last: 6 },
  unicode_eval: { key: 'feature_unieval', first: 3, last: 6 },
  postderef_qq: { key: 'feature_postderef_qq', first: 4, last: 6 },
  bitwise: { key: 'feature_bitwise', first: 5, last: 6 },
  isa: { key: 'feature_isa', first: 6, last: 6 },
  signatures: { key: 'feature_signatures', first: 6, last: 6 },
  declared_refs: { key: 'feature_myref', first: 7, last: 6 },
  defer: { key: 'feature_defer', first: 7, last: 6 },
  extra_paired_delimiters: { key: 'feature_more_delims', first: 7, last: 6 },
  refaliasing: { key: 'feature_refaliasing', first: 7, last: 6 },
  try: { key: 'feature_try', first: 7, last: 6 },
};
export type Feature = keyof typeof FEATURES;

export function hasFeature(record: StatementRecord, feature: Feature): boolean {
  const { key, first, last } = FEATURES[feature];
  const bundle = (record.hints & Hint.FeatureBundle) >> FEATURE_BUNDLE_SHIFT;
  if (bundle === CUSTOM_FEATURE_BUNDLE) return Boolean(record.hintHash?.get(key));
  return bundle >= first && bundle <= last;
}
