// Finds the set that a property's name stands for, in all the spellings of perluniprops.

import { ASCII, type ClassName, classMembers, isPosixName, VERTICAL_SPACE } from '../classes.ts';
import { difference, EVERYTHING, intersection, invert, type Ranges, unionOf } from '../ranges.ts';
import { WIDE } from '../tree.ts';
import { binaryProperty, enumeratedProperty, propertyIndex } from './tables.ts';

/** Drops what matching ignores: case, white space, underscores and hyphens. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, '');
}

const byLooseName = new WeakMap<string[][], Map<string, string[]>>();

/** The names of the property that has this one among them, the short one first. */
export function findProperty(list: string[][], name: string): string[] | undefined {
  let index = byLooseName.get(list);
  if (index === undefined) {
    byLooseName.set(list, (index = new Map()));
    for (const names of list.toReversed())
      for (const known of looseName(names.join()).split(',')) index.set(known, names);
  }
  return index.get(looseName(name));
}

export function isNameProperty(name: string): boolean {
  return /^(?:is)?(?:na|name)$/.test(looseName(name));
}

/** General categories that stand for several. */
const CATEGORY_GROUPS: Record<string, RegExp | undefined> = {
  C: /^C./,
  L: /^L[a-z]/,
  LC: /^L[ltu]/,
  M: /^M./,
  N: /^N./,
  P: /^P./,
  S: /^S./,
  Z: /^Z./,
};

function valueSet(property: string, index: number, ignoreCase: boolean): Ranges {
  const { names, sets } = enumeratedProperty(property);
  const [short] = names[index];
  const group = CATEGORY_GROUPS[ignoreCase && /^L[ltu]$/.test(short) ? 'LC' : short];
  if (property !== 'gc' || group === undefined) return sets[index];
  return unionOf(sets.filter((_, i) => group.test(names[i][0])));
}

function parseRational(text: string): number {
  const plain = text.trim().replace(/(?<=\d)_(?=\d)/g, '');
  const [, numerator, denominator] = /^([-+]?\d+)\/\+?(\d+)$/.exec(plain) ?? [];
  if (numerator !== undefined) return Number(numerator) / Number(denominator);
  return /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

/** Numbers match by value; a fraction may also be written in decimal to four figures or more. */
function numericIndex(names: string[][], value: string): number {
  const wanted = parseRational(value);
  const figures = /^[-+0.]*(\d*\.?\d*)/.exec(value)![1].replace('.', '').length;
  const rounds = figures >= 4 && figures <= 21 && value.includes('.');
  return names.findIndex((aliases) =>
    aliases.some((alias) => {
      const known = parseRational(alias);
      if (known === wanted) return true;
      return rounds && alias.includes('/') && Number(known.toPrecision(figures)) === wanted;
    }),
  );
}

function enumeratedValue(property: string, value: string, ignoreCase: boolean): Ranges | undefined {
  const { names } = enumeratedProperty(property);
  if (property === 'dt' && /^noncanon(?:ical)?$/.test(looseName(value))) {
    return invert(unionOf(['None', 'Can'].map((type) => enumeratedValue('dt', type, false)!)));
  }
  const spelled = property === 'gc' && /^\s*l[&_]\s*$/i.test(value) ? 'LC' : value;
  const index = /^\s*[-+]?\.?\d/.test(value)
    ? numericIndex(names, value)
    : names.indexOf(findProperty(names, spelled)!);
  return index < 0 ? undefined : valueSet(property, index, ignoreCase);
}

type Deprecation = (message: string) => void;

function binaryByName(name: string, ignoreCase: boolean, warn?: Deprecation): Ranges | undefined {
  const short = findProperty(propertyIndex().binary, name)?.[0];
  if (short === 'Hyphen') {
    const reason = 'Supplanted by Line_Break property values; see www.unicode.org/reports/tr14';
    warn?.(`Use of 'hyphen' in \\p{} or \\P{} is deprecated because: ${reason}`);
  }
  if (short === undefined) return undefined;
  return binaryProperty(ignoreCase && (short === 'Upper' || short === 'Lower') ? 'Cased' : short);
}

function enumeratedByName(name: string): string | undefined {
  return findProperty(propertyIndex().enumerated, name)?.[0];
}

function compoundForm(
  name: string,
  value: string,
  ignoreCase: boolean,
  warn?: Deprecation,
): Ranges | undefined {
  const enumerated = enumeratedByName(name);
  if (enumerated !== undefined) return enumeratedValue(enumerated, value, ignoreCase);
  const answer = looseName(value);
  const members = binaryByName(name, ignoreCase, warn);
  if (/^(?:y|yes|t|true)$/.test(answer)) return members;
  return members && /^(?:n|no|f|false)$/.test(answer) ? invert(members) : undefined;
}

/** Perl's other names for its POSIX classes. */
const CLASS_SYNONYMS: Record<string, string | undefined> = {
  horizspace: 'blank',
  perlspace: 'posixspace',
  perlword: 'posixword',
  spaceperl: 'space',
  xperlspace: 'space',
};

const UNICODE: Ranges = [0, 0x110000];

const PERL_PROPERTIES: Record<string, ((ignoreCase: boolean) => Ranges | undefined) | undefined> = {
  all: () => EVERYTHING,
  any: () => UNICODE,
  ascii: () => ASCII,
  assigned: () => invert(enumeratedValue('gc', 'Cn', false)!),
  // Perl's own sets, which it writes with a leading underscore.
  perlidcont: () => intersection(binaryProperty('XIDC'), binaryProperty('posix-word')),
  perlidstart: () =>
    unionOf([intersection(binaryProperty('XIDS'), binaryProperty('posix-word')), [95, 96]]),
  perlquotemeta: () =>
    unionOf([binaryProperty('quotemeta'), difference(ASCII, binaryProperty('posix-word'))]),
  title: (ignoreCase) =>
    ignoreCase ? binaryProperty('Cased') : enumeratedValue('gc', 'Lt', false),
  titlecase: (ignoreCase) => PERL_PROPERTIES.title!(ignoreCase),
  unicode: () => UNICODE,
  vertspace: () => VERTICAL_SPACE,
};

function posixForm(loose: string, ignoreCase: boolean): Ranges | undefined {
  const [, prefix, name] = /^(x?posix)?(.*)$/s.exec(CLASS_SYNONYMS[loose] ?? loose)!;
  // A bare \p{Punct} is the general category, which lacks the ASCII symbols.
  if (!isPosixName(name) || name === 'ascii' || (name === 'punct' && !prefix)) return undefined;
  const cased: ClassName = ignoreCase && (name === 'upper' || name === 'lower') ? 'cased' : name;
  const members = classMembers(cased, prefix === 'posix' ? 'a' : 'u', WIDE);
  return prefix === 'posix' ? intersection(members, ASCII) : members;
}

function singleForm(name: string, ignoreCase: boolean, warn?: Deprecation): Ranges | undefined {
  const loose = looseName(name);
  if (loose in Object.prototype || /^\W*\d/.test(name)) return undefined;
  return (
    PERL_PROPERTIES[loose]?.(ignoreCase) ??
    posixForm(loose, ignoreCase) ??
    binaryByName(name, ignoreCase, warn) ??
    enumeratedValue('gc', name, ignoreCase) ??
    enumeratedValue('scx', name, false) ??
    enumeratedValue('blk', name, false) ??
    (loose.startsWith('in') ? enumeratedValue('blk', loose.slice(2), false) : undefined)
  );
}

/** The set for what stands in \p{...}, or undefined if no standard property is called that. */
export function standardProperty(
  written: string,
  ignoreCase: boolean,
  warn?: Deprecation,
): Ranges | undefined {
  const [, name, value] = /^(?:utf8::)?([^=:]*)(?:[=:](.*))?$/s.exec(written)!;
  const find = (property: string): Ranges | undefined =>
    value === undefined
      ? singleForm(property, ignoreCase, warn)
      : compoundForm(property, value, ignoreCase, warn);
  const prefix = /^[\s_-]*i[\s_-]*s[\s_-]*/i;
  return find(name) ?? (prefix.test(name) ? find(name.replace(prefix, '')) : undefined);
}

/** The union of a property's values that have a name which passes the test. */
export function valuesMatching(
  name: string,
  matches: (value: string) => boolean,
): Ranges | undefined {
  const passes = (aliases: string[]): boolean =>
    aliases.some((alias) => matches(alias) || matches(looseName(alias)));
  const property = enumeratedByName(name);
  if (property !== undefined) {
    const { names } = enumeratedProperty(property);
    return unionOf(
      names.flatMap((aliases, i) => (passes(aliases) ? [valueSet(property, i, false)] : [])),
    );
  }
  const members = binaryByName(name, false);
  if (members === undefined) return undefined;
  const yes = passes(['Y', 'Yes', 'T', 'True']) ? members : [];
  return unionOf([yes, passes(['N', 'No', 'F', 'False']) ? invert(members) : []]);
}
