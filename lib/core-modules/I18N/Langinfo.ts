// I18N::Langinfo: what the locale calls things. The only locales here are C and C.UTF-8.

import {
  callScalar,
  definePort,
  ensureGlob,
  interpreter,
  requireModule,
  sub,
  toInteger,
  toText,
} from '../../perl/api/index.ts';

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
const LC_CTYPE = 0;
const EINVAL = 22;
const CODESET = 14;

type Item = [name: string, number: number, text: string];

function series(name: string, first: number, texts: string[]): Item[] {
  return texts.map((text, index) => [`${name}_${index + 1}`, first + index, text]);
}

const abbreviated = (names: string[]): string[] => names.map((name) => name.slice(0, 3));

const ITEMS: Item[] = [
  ...series('ABDAY', 131072, abbreviated(DAYS)),
  ...series('DAY', 131079, DAYS),
  ...series('ABMON', 131086, abbreviated(MONTHS)),
  ...series('MON', 131098, MONTHS),
  ['AM_STR', 131110, 'AM'],
  ['PM_STR', 131111, 'PM'],
  ['D_T_FMT', 131112, '%a %b %e %H:%M:%S %Y'],
  ['D_FMT', 131113, '%m/%d/%y'],
  ['T_FMT', 131114, '%H:%M:%S'],
  ['T_FMT_AMPM', 131115, '%I:%M:%S %p'],
  ['ERA', 131116, ''],
  ['ERA_D_FMT', 131118, ''],
  ['ALT_DIGITS', 131119, ''],
  ['ERA_D_T_FMT', 131120, ''],
  ['ERA_T_FMT', 131121, ''],
  ['CODESET', CODESET, 'ANSI_X3.4-1968'],
  ['CRNCYSTR', 262159, '-'],
  ['RADIXCHAR', 65536, '.'],
  ['THOUSEP', 65537, ''],
  ['YESEXPR', 327680, '^[yY]'],
  ['NOEXPR', 327681, '^[nN]'],
  ['YESSTR', 327682, 'yes'],
  ['NOSTR', 327683, 'no'],
];

function isUtf8Locale(): boolean {
  requireModule('POSIX');
  const name = callScalar(ensureGlob('POSIX::setlocale').ensureCode(), [LC_CTYPE]);
  return /utf-?8/i.test(toText(name ?? ''));
}

function langinfo(wanted: number): string | undefined {
  if (wanted === CODESET && isUtf8Locale()) return 'UTF-8';
  const item = ITEMS.find(([, number]) => number === wanted);
  if (!item) interpreter.errno = EINVAL;
  return item?.[2];
}

export default definePort({
  package: 'I18N::Langinfo',
  version: '0.21',
  export: ['langinfo'],
  exportOk: ITEMS.map(([name]) => name),
  constants: Object.fromEntries(ITEMS.map(([name, number]) => [name, number])),
  subs: { langinfo: sub('_', ([item]) => langinfo(toInteger(item))) },
});
