// The encodings that Encode knows, by their canonical names, and their other names.

import type { Codec } from './codec.ts';
import { EBCDIC_PAGES, ebcdicCodec } from './ebcdic.ts';
import { asciiCodec, controlCodec, latin1Codec, nullCodec, tableCodec } from './legacy.ts';
import { type UnitLayout, utf8Codec } from './unicode.ts';

export interface Entry {
  className: string;
  mimeName?: string;
  /** An entry has a codec, a layout, or a class in Perl that is loaded on demand. */
  makeCodec?: () => Codec;
  /** `littleEndian` is left out where a byte-order mark decides. */
  layout?: Omit<UnitLayout, 'littleEndian'> & { littleEndian?: boolean };
}

export const ALWAYS_LOADED = ['ascii', 'ascii-ctrl', 'iso-8859-1', 'null', 'utf-8-strict', 'utf8'];

const ISO_PARTS = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16];
const WINDOWS_PAGES = [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258];
const REGISTERED_DOS_PAGES = [437, 775, 850, 852, 855, 857, 860, 861, 862, 863, 864, 865, 866, 869];
const OTHER_DOS_PAGES = [737, 856, 858, 874];

/** The name, iconv-lite's name, the most bytes in a character, and the MIME name. */
type Table = [name: string, table: string, longest: number, mimeName?: string];

const NAMED_TABLES: Table[] = [
  ['koi8-r', 'koi8r', 1, 'KOI8-R'],
  ['koi8-u', 'koi8u', 1, 'KOI8-U'],
  ['viscii', 'viscii', 1, 'VISCII'],
  ['hp-roman8', 'hproman8', 1, 'hp-roman8'],
  ['MacRoman', 'macintosh', 1],
  ['MacCentralEurRoman', 'maccenteuro', 1],
  ['MacCroatian', 'maccroatian', 1],
  ['MacCyrillic', 'maccyrillic', 1],
  ['MacGreek', 'macgreek', 1],
  ['MacIcelandic', 'maciceland', 1],
  ['MacRomanian', 'macromania', 1],
  ['MacThai', 'macthai', 1],
  ['MacTurkish', 'macturkish', 1],
  ['MacUkrainian', 'macukraine', 1],
  ['shiftjis', 'shiftjis', 2, 'Shift_JIS'],
  ['cp932', 'shiftjis', 2],
  ['euc-jp', 'eucjp', 3, 'EUC-JP'],
  ['euc-cn', 'cp936', 2, 'EUC-CN'],
  ['cp936', 'cp936', 2, 'GBK'],
  ['euc-kr', 'cp949', 2, 'EUC-KR'],
  ['cp949', 'cp949', 2],
  ['big5-eten', 'cp950', 2],
  ['cp950', 'cp950', 2],
  ['big5-hkscs', 'big5hkscs', 2, 'Big5-HKSCS'],
];

function tables(): Table[] {
  const single = (name: string, mimeName?: string): Table => [name, name, 1, mimeName];
  return [
    ...ISO_PARTS.map((n) => single(`iso-8859-${n}`, n === 11 ? undefined : `ISO-8859-${n}`)),
    ...WINDOWS_PAGES.map((page) => single(`cp${page}`, `windows-${page}`)),
    ...REGISTERED_DOS_PAGES.map((page) => single(`cp${page}`, `IBM${page}`)),
    ...OTHER_DOS_PAGES.map((page) => single(`cp${page}`)),
    ...NAMED_TABLES,
  ];
}

function buildCatalogue(): Map<string, Entry> {
  const className = 'Encode::XS';
  const entries = new Map<string, Entry>([
    ['ascii', { className, makeCodec: asciiCodec, mimeName: 'US-ASCII' }],
    ['ascii-ctrl', { className, makeCodec: controlCodec }],
    ['null', { className, makeCodec: nullCodec }],
    ['iso-8859-1', { className, makeCodec: latin1Codec, mimeName: 'ISO-8859-1' }],
    ['UTF-7', { className: 'Encode::Unicode::UTF7', mimeName: 'UTF-7' }],
    ['iso-2022-jp', { className: 'Encode::JP::JIS7', mimeName: 'ISO-2022-JP' }],
    ['iso-2022-jp-1', { className: 'Encode::JP::JIS7', mimeName: 'ISO-2022-JP-1' }],
    ['7bit-jis', { className: 'Encode::JP::JIS7' }],
  ]);
  for (const name of ['MIME-Header', 'MIME-B', 'MIME-Q']) {
    entries.set(name, { className: 'Encode::MIME::Header' });
  }
  for (const name of ['utf8', 'utf-8-strict']) {
    const makeCodec = (): Codec => utf8Codec(name !== 'utf8');
    entries.set(name, { className: 'Encode::utf8', makeCodec, mimeName: 'UTF-8' });
  }
  for (const family of ['UTF-16', 'UTF-32', 'UCS-2']) {
    for (const order of family === 'UCS-2' ? ['BE', 'LE'] : ['', 'BE', 'LE']) {
      const hasPairs = family === 'UTF-16';
      const littleEndian = order === '' ? undefined : order === 'LE';
      entries.set(family + order, {
        className: 'Encode::Unicode',
        mimeName: family === 'UCS-2' ? undefined : family + order,
        layout: { size: family === 'UTF-32' ? 4 : 2, hasPairs, littleEndian },
      });
    }
  }
  for (const [name, table, longest, mimeName] of tables()) {
    entries.set(name, { className, mimeName, makeCodec: () => tableCodec(name, table, longest) });
  }
  for (const name in EBCDIC_PAGES) {
    const mimeName = `IBM${name.slice(2).padStart(3, '0')}`;
    entries.set(name, { className, mimeName, makeCodec: () => ebcdicCodec(name) });
  }
  return entries;
}

export const CATALOGUE = buildCatalogue();

/** By the number in "Latin-N", the part of ISO 8859. */
const LATIN_PARTS = [0, 1, 2, 3, 4, 9, 10, 13, 14, 15, 16];
const SCRIPT_PARTS: Record<string, number> = {
  cyrillic: 5,
  arabic: 6,
  greek: 7,
  hebrew: 8,
  thai: 11,
};
// prettier-ignore
const WINDOWS_SCRIPTS = [
  'latin2', 'cyrillic', 'latin1', 'greek', 'turkish', 'hebrew', 'arabic', 'baltic', 'vietnamese',
];

/** Each pattern is tried on the name in lower case. */
const ALIASES: [RegExp, (match: string[]) => string][] = [
  [/\butf[-_]?8$/, () => 'utf-8-strict'],
  [/\butf-?7$/, () => 'UTF-7'],
  [/^utf-?(16|32)-?([bl]e)?$/, ([, bits, order = '']) => `UTF-${bits}${order}`],
  [/^(?:ucs-?2-?(be)?|iso-10646-1)$/, () => 'UCS-2BE'],
  [/^ucs-?2-?le$/, () => 'UCS-2LE'],
  [/^ucs-?4-?([bl]e)?$/, ([, order = '']) => `UTF-32${order}`],
  [/^(?:(?:us-?)?ascii|c|(?:iso[-_]?)?646(?:[-_]?us)?|ansi[-_]?x3\.4[-_]?1968)$/, () => 'ascii'],
  [/\biso[-_]?8859[-_]?(\d+)(?:-[ei])?$/, ([, part]) => `iso-8859-${part}`],
  [/\b(?:iso[-_]?)?latin[-_]?(\d+)$/, ([, n]) => `iso-8859-${LATIN_PARTS[Number(n)]}`],
  [/^(?:cyrillic|arabic|greek|hebrew|thai)$/, ([script]) => `iso-8859-${SCRIPT_PARTS[script]}`],
  [/\btis-?620\b/, () => 'iso-8859-11'],
  [/^win(\w+)$/, ([, script]) => `cp${1250 + WINDOWS_SCRIPTS.indexOf(script)}`],
  [/\bwindows-31j$/, () => 'cp932'],
  [/\b(?:cp|ibm|ms|windows)[-_ ]?0*(\d+)$/, ([, page]) => `cp${page}`],
  [/^macintosh$/, () => 'MacRoman'],
  [/^(?:x[-_])?mac[-_]?ce$/, () => 'MacCentralEurRoman'],
  [/^(?:x[-_])?mac[-_](\w+)$/, ([, script]) => `Mac${script}`],
  [/\bkoi8[-_]?([ru])$/, ([, variant]) => `koi8-${variant}`],
  [/^(?:hp-?)?r(?:oman)?8$/, () => 'hp-roman8'],
  [/\beuc.*(jp|cn|kr)$|\b(jp|cn|kr).*euc$/, ([, first, second]) => `euc-${first ?? second}`],
  [/\bujis$/, () => 'euc-jp'],
  [/\b(?:shift.*jis|sjis)$/, () => 'shiftjis'],
  [/\bjis$/, () => '7bit-jis'],
  [/\bgb[-_]?2312(?!-?raw)/, () => 'euc-cn'],
  [/^gbk$/, () => 'cp936'],
  [/\b(?:uhc|ks_c_5601-1987)$/, () => 'cp949'],
  [/\bbig-?5-?hk(?:scs)?$|\bhk(?:scs)?[-_]?big-?5$/, () => 'big5-hkscs'],
  [/\bbig-?5(?:-?et(?:en)?)?$/, () => 'big5-eten'],
];

function inCatalogue(name: string): string | undefined {
  const wanted = name.toLowerCase();
  return [...CATALOGUE.keys()].find((known) => known.toLowerCase() === wanted);
}

export function canonicalName(written: string): string | undefined {
  const name = written.toLowerCase();
  let found = inCatalogue(name) ?? inCatalogue(name.replaceAll('_', '-'));
  for (const [pattern, rewrite] of ALIASES) {
    const match = found === undefined && pattern.exec(name);
    if (match) found = inCatalogue(rewrite(match));
  }
  return found;
}
