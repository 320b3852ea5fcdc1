// Character names, aliases and named sequences.
//
// The table is one text with a line "NAME;HEX HEX..." for each. Searching it in place is quicker
// than building a map of 35,000 names for the few that a program uses. Where a character has
// several names, its preferred one comes first.

import { characterText } from '../../values/text.ts';
import { contains } from '../ranges.ts';
import { binaryProperty, readText } from './tables.ts';

let table: string | undefined;
let looseTable: Map<string, string> | undefined;

function nameTable(): string {
  return (table ??= readText('names.txt'));
}

function hex(codePoint: number): string {
  return codePoint.toString(16).toUpperCase().padStart(4, '0');
}

function textOf(codes: string): string {
  return codes.replace(/(\w+) ?/g, (_, code: string) => characterText(parseInt(code, 16)));
}

const HANGUL_FIRST = 0xac00;
const HANGUL_COUNT = 11172;
const LEADS = 'G,GG,N,D,DD,R,M,B,BB,S,SS,,J,JJ,C,K,T,P,H';
const VOWELS = 'A,AE,YA,YAE,EO,E,YEO,YE,O,WA,WAE,OE,YO,U,WEO,WE,WI,YU,EU,YI,I';
const TAILS = ',G,GG,GS,N,NJ,NH,D,L,LG,LM,LB,LS,LT,LP,LH,M,B,BS,S,SS,NG,J,C,K,T,P,H';
let hangul: string[] | undefined;

function hangulNames(): string[] {
  return (hangul ??= LEADS.split(',').flatMap((lead) =>
    VOWELS.split(',').flatMap((vowel) =>
      TAILS.split(',').map((tail) => `HANGUL SYLLABLE ${lead}${vowel}${tail}`),
    ),
  ));
}

const TANGUT = [0x17000, 0x187f8, 0x18d00, 0x18d09];

/** The name of a character that Unicode names by rule rather than by list. */
function derivedName(codePoint: number): string | undefined {
  if (codePoint >= HANGUL_FIRST && codePoint < HANGUL_FIRST + HANGUL_COUNT) {
    return hangulNames()[codePoint - HANGUL_FIRST];
  }
  if (contains(TANGUT, codePoint)) return `TANGUT IDEOGRAPH-${hex(codePoint)}`;
  const unified = contains(binaryProperty('UIdeo'), codePoint) && codePoint >> 8 !== 0xfa;
  return unified ? `CJK UNIFIED IDEOGRAPH-${hex(codePoint)}` : undefined;
}

function lookupDerived(name: string, normalize: (name: string) => string): string | undefined {
  const codePoint = name.startsWith('HANGUL')
    ? HANGUL_FIRST + hangulNames().findIndex((known) => normalize(known) === name)
    : parseInt(/[\dA-F]{4,5}$/.exec(name)?.[0] ?? '0', 16);
  const derived = derivedName(codePoint);
  return derived && normalize(derived) === name ? characterText(codePoint) : undefined;
}

/** The text of the character or sequence with exactly this name. */
export function lookupCharacterName(name: string): string | undefined {
  const names = nameTable();
  const line = /[;\n]/.test(name) ? -1 : names.indexOf(`\n${name};`);
  if (line < 0) return lookupDerived(name, (exact) => exact);
  return textOf(names.slice(line + name.length + 2, names.indexOf('\n', line + 1)));
}

/** Drops what loose matching ignores: case, spaces, underscores and hyphens within words. */
function loosen(name: string): string {
  const upper = name.toUpperCase().replaceAll('_', ' ');
  // The one name that would otherwise collide with another.
  if (/^\s*HANGUL\s*JUNGSEONG\s*O-E\s*$/.test(upper)) return 'HANGULJUNGSEONGO-E';
  return upper.replace(/(?<=\S)-(?=\S)|\s/g, '');
}

function entries(): string[][] {
  return nameTable()
    .trim()
    .split('\n')
    .map((line) => line.split(';'));
}

export function lookupLooseName(name: string): string | undefined {
  looseTable ??= new Map(entries().map(([known, codes]) => [loosen(known), codes]));
  const codes = looseTable.get(loosen(name));
  return codes === undefined ? lookupDerived(loosen(name), loosen) : textOf(codes);
}

/** A letter of a script by its short name: a capital if the name has one, as in "greek:Sigma". */
export function lookupLetter(
  script: string,
  name: string,
  lookup = lookupCharacterName,
): string | undefined {
  const size = /[A-Z]/.test(name) ? 'CAPITAL' : 'SMALL';
  const [prefix, letter] = [script.toUpperCase(), name.toUpperCase()];
  return lookup(`${prefix} ${size} LETTER ${letter}`) ?? lookup(`${prefix} LETTER ${letter}`);
}

export function lookupShortName(name: string, lookup = lookupCharacterName): string | undefined {
  const [, script, letter] = /^\s*(.+?)\s*:\s*(.+?)\s*$/.exec(name) ?? [];
  return script === undefined ? undefined : lookupLetter(script, letter, lookup);
}

/** What \N{name} means where no `use charnames` is in force. */
export function resolveCharacterName(name: string): string | undefined {
  return lookupCharacterName(name) ?? lookupShortName(name);
}

/** The preferred name of a character, or of a sequence. */
export function nameOf(...codePoints: number[]): string | undefined {
  const names = nameTable();
  const end = names.indexOf(`;${codePoints.map(hex).join(' ')}\n`);
  if (end >= 0) return names.slice(names.lastIndexOf('\n', end) + 1, end);
  return codePoints.length === 1 ? derivedName(codePoints[0]) : undefined;
}

/** The texts of everything that has a name which passes the test. */
export function namesMatching(matches: (name: string) => boolean): string[] {
  const found = entries().flatMap(([name, codes]) => (matches(name) ? [textOf(codes)] : []));
  for (let codePoint = 0x3400; codePoint < 0x32000; codePoint++) {
    const name = derivedName(codePoint);
    if (name !== undefined && matches(name)) found.push(characterText(codePoint));
  }
  return found;
}
