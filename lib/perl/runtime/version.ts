// Version numbers (version::Internals), and `use VERSION` and `require VERSION`.

import { newArray, PerlArray } from '../values/array.ts';
import { isNumber, toBoolean, toInteger, toNumber, toText } from '../values/convert.ts';
import { newHash, PerlHash } from '../values/hash.ts';
import type { Stash } from '../values/stash.ts';
import { codePointsOf } from '../values/text.ts';
import { Dualvar, Referent, type Value, VString } from '../values/value.ts';
import { compiling } from './compiling.ts';
import { die } from './errors.ts';
import { isDerivedFrom } from './mro.ts';
import { bless } from './objects.ts';
import { FEATURE_BUNDLE_SHIFT, FEATURE_BUNDLES, Hint } from './statement.ts';
import { ALL_WARNINGS, warnIf, warnUnlessDisabled } from './warnings.ts';

export interface Version {
  parts: number[];
  original: string | undefined;
  /** Whether it is dotted-decimal (`qv`) rather than decimal. */
  dotted: boolean;
  alpha: boolean;
}

const MAX_VERSION_PART = 0x7fffffff;

function invalidVersion(reason: string): never {
  die(`Invalid version format (${reason})`);
}

/** The reason why the digits, dots and underscores of a version are wrongly arranged, if they are. */
function versionFault(digits: string, dotted: boolean): string | undefined {
  if (/_.*_/.test(digits) && !/_[^_]*\..*_/.test(digits) && /^[^_]*\./.test(digits)) {
    return 'multiple underscores';
  }
  if (!dotted && /^\d*_/.test(digits)) {
    return /^\d*_\d/.test(digits) ? 'alpha without decimal' : 'misplaced underscore';
  }
  if (/_.*\./.test(digits)) return 'underscores before decimal';
  if (!dotted && /^\d*\._/.test(digits)) return 'fractional part required';
  if (!dotted && digits.endsWith('_')) return 'misplaced underscore';
  if (dotted && /^\d+_/.test(digits)) return 'non-numeric data';
  if (dotted && /\..*\.$/.test(digits)) return 'trailing decimal';
  return undefined;
}

function versionPart(digits: string): number {
  if (Number(digits) <= MAX_VERSION_PART) return Number(digits);
  warnIf('overflow', 'Integer overflow in version');
  return MAX_VERSION_PART;
}

export function parseVersion(text: string, forceDotted = false): Version {
  const [, v, digits, rest] = /^\s*(v?)([\d._]*)([^]*)$/.exec(text) as string[];
  if (text.trim() === 'undef') return { parts: [0], original: '0', dotted: false, alpha: false };
  if (v && !/^\d/.test(digits))
    invalidVersion('dotted-decimal versions require at least three parts');
  if (!digits) {
    if (rest[0] === '-') invalidVersion('negative version number');
    invalidVersion(rest === '' ? 'version required' : 'non-numeric data');
  }
  if (digits[0] === '_') invalidVersion('non-numeric data');
  const dotted = forceDotted || v !== '' || /^\d*\.\d+\./.test(digits);
  const fault = versionFault(digits, dotted);
  if (fault) invalidVersion(fault);
  if (!/^\s*(?:$|[;{}\d])/.test(rest) || digits.includes('..')) {
    invalidVersion(
      /^\d*\.\.?$/.test(digits) && !dotted ? 'fractional part required' : 'non-numeric data',
    );
  }
  if (rest.trim()) {
    warnIf('misc', `Version string '${text}' contains invalid data; ignoring: '${rest}'`);
  }
  const [whole, ...others] = digits.replace('_', '').split('.');
  const groups = dotted ? others : (others[0]?.match(/\d{1,3}/g) ?? others);
  const parts = [
    versionPart(whole),
    ...groups.map((group) => versionPart(dotted ? group : group.padEnd(3, '0'))),
  ];
  while (dotted && parts.length < 3) parts.push(0);
  const prefix = forceDotted && others.length === 1 ? 'v' : v;
  const original = parts.includes(MAX_VERSION_PART) ? 'v.Inf' : prefix + digits.replace(/\.$/, '');
  return { parts, original, dotted, alpha: digits.includes('_') };
}

export function isVersionObject(value: Value): value is Referent {
  return value instanceof Referent && !!value.blessed && isDerivedFrom(value.blessed, 'version');
}

function versionInObject(object: Referent): Version {
  const parts = object instanceof PerlHash ? object.get('version') : undefined;
  if (!(object instanceof PerlHash && parts instanceof PerlArray)) die('Invalid version object');
  return {
    parts: parts.values().map((part) => toInteger(part)),
    original: object.exists('original') ? toText(object.get('original') ?? '') : undefined,
    dotted: toBoolean(object.get('qv')),
    alpha: toBoolean(object.get('alpha')),
  };
}

function hugeVersion(number: number): string {
  return Number.isFinite(number) ? `${BigInt(number)}` : invalidVersion('non-numeric data');
}

/** A version object, v-string, number or string as a version. */
export function toVersion(value: Value, forceDotted = false): Version {
  if (isVersionObject(value)) return versionInObject(value);
  if (value instanceof VString)
    return parseVersion(value.literal.replace(/^(?=\d)/, 'v').replaceAll('_', ''), true);
  if (value === undefined || value instanceof Referent) invalidVersion('non-numeric data');
  if (!isNumber(value) || value instanceof Dualvar) return parseVersion(toText(value), forceDotted);
  const number = toNumber(value);
  const written = number < 1e21 ? number.toFixed(9).replace(/\.?0+$/, '') : hugeVersion(number);
  return parseVersion(written, forceDotted);
}

export function newVersionObject(version: Version, into: Stash | string = 'version'): PerlHash {
  const object = newHash(['version', newArray([...version.parts])]);
  if (version.original !== undefined) object.set('original', version.original);
  if (version.dotted) object.set('qv', 1);
  if (version.alpha) object.set('alpha', 1);
  return bless(object, into);
}

export function compareVersions(left: number[], right: number[]): number {
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const order = Math.sign((left[i] ?? 0) - (right[i] ?? 0));
    if (order !== 0) return order;
  }
  return 0;
}

/** `v1.2.0`. */
export function normalVersion(parts: number[]): string {
  return `v${[...parts, 0, 0].slice(0, Math.max(3, parts.length)).join('.')}`;
}

/** `1.002000`. */
export function numifiedVersion([whole = 0, ...rest]: number[]): string {
  return `${whole}.${rest.map((part) => `${part}`.padStart(3, '0')).join('') || '000'}`;
}

export function versionText({ original, dotted, parts }: Version): string {
  return original ?? (dotted ? normalVersion : numifiedVersion)(parts);
}

export const PERL_VERSION_PARTS = [5, 36, 0];

/** `require VERSION`, or with `isNo` the check that `no VERSION` makes. Gives the parts. */
export function requirePerlVersion(value: Value, isNo: boolean): number[] {
  const { parts, dotted, original } =
    value instanceof VString
      ? { parts: codePointsOf(toText(value)), dotted: true, original: '' }
      : toVersion(value);
  const [wanted, ours] = [normalVersion(parts), normalVersion(PERL_VERSION_PARTS)];
  const order = compareVersions(parts, PERL_VERSION_PARTS);
  if (isNo && order <= 0) die(`Perls since ${wanted} too modern--this is ${ours}, stopped`);
  if (isNo || order <= 0) return parts;
  // `use 5.6` asks for 5.600, which is rarely what was meant.
  const [major, minor] = parts;
  const mistaken = !dotted && major === 5 && parts.length <= 2 && !original?.includes('.0');
  const meant = normalVersion([5, Math.floor(minor / (minor >= 600 ? 100 : 10))]);
  const hint = mistaken ? ` (did you mean ${meant}?)` : '';
  die(`Perl ${wanted} required${hint}--this is only ${ours}, stopped`);
}

/** What `use VERSION` turns on in the scope being compiled, once the version has been checked. */
export function applyPerlVersion(parts: number[]): void {
  const atLeast = (minor: number): boolean => compareVersions(parts, [5, minor]) >= 0;
  const newest = FEATURE_BUNDLES.findLastIndex((name) => atLeast(Number(name.slice(2))));
  const bundle = Math.max(newest, compareVersions(parts, [5, 9, 5]) >= 0 ? 1 : 0);
  const former = (compiling.hints & Hint.FeatureBundle) >> FEATURE_BUNDLE_SHIFT;
  if (
    !atLeast(11) &&
    former >= FEATURE_BUNDLES.indexOf('5.11') &&
    former < FEATURE_BUNDLES.length
  ) {
    warnUnlessDisabled(
      'deprecated',
      'Downgrading a use VERSION declaration to below v5.11 is deprecated, and will become fatal ' +
        'in Perl 5.40',
    );
  }
  let hints = compiling.hints & ~(Hint.FeatureBundle | Hint.UnicodeStrings);
  hints |= (bundle << FEATURE_BUNDLE_SHIFT) | (atLeast(11) ? Hint.UnicodeStrings : 0);
  for (const [bit, explicit] of [
    [Hint.StrictRefs, Hint.ExplicitStrictRefs],
    [Hint.StrictSubs, Hint.ExplicitStrictSubs],
    [Hint.StrictVars, Hint.ExplicitStrictVars],
  ]) {
    if (atLeast(35) || !(hints & explicit)) hints = atLeast(11) ? hints | bit : hints & ~bit;
  }
  compiling.hints = hints;
  if (atLeast(35)) compiling.warnings = ALL_WARNINGS;
}
