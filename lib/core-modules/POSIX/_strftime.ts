// strftime in the C locale, with glibc's flags and widths.

import { type CalendarTime, floorModulo, isLeapYear, localTime } from '../../perl/api/host.ts';

export interface Moment extends CalendarTime {
  /** Seconds since the epoch, were this a local time. */
  epoch(): number;
  zone(): ReturnType<typeof localTime>;
}

/** Text, or a number with its usual width and padding. */
type Field = string | [value: number, width: number, padding?: ' '];

const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

const COMPOSITES: Record<string, string> = {
  c: '%a %b %e %H:%M:%S %Y',
  D: '%m/%d/%y',
  F: '%Y-%m-%d',
  r: '%I:%M:%S %p',
  R: '%H:%M',
  T: '%H:%M:%S',
  x: '%m/%d/%y',
  X: '%H:%M:%S',
};

/** An ISO 8601 week belongs to the year that has its Thursday. */
function isoWeek({ year, yearDay, weekday }: Moment): { year: number; week: number } {
  const daysIn = (which: number): number => (isLeapYear(which) ? 366 : 365);
  let thursday = yearDay - floorModulo(weekday - 1, 7) + 3;
  if (thursday < 0) thursday += daysIn(--year);
  else if (thursday >= daysIn(year)) thursday -= daysIn(year++);
  return { year, week: Math.floor(thursday / 7) + 1 };
}

function zoneOffset(time: Moment): string {
  const { offset } = time.zone();
  const minutes = Math.floor(Math.abs(offset) / 60);
  const digits = String(Math.floor(minutes / 60) * 100 + (minutes % 60));
  return (offset < 0 ? '-' : '+') + digits.padStart(4, '0');
}

const FIELDS: Record<string, (time: Moment) => Field> = {
  a: ({ weekday }) => WEEKDAYS[weekday].slice(0, 3),
  A: ({ weekday }) => WEEKDAYS[weekday],
  b: ({ month }) => MONTHS[month].slice(0, 3),
  B: ({ month }) => MONTHS[month],
  C: ({ year }) => [Math.floor(year / 100), 2],
  d: ({ day }) => [day, 2],
  e: ({ day }) => [day, 2, ' '],
  g: (time) => [floorModulo(isoWeek(time).year, 100), 2],
  G: (time) => [isoWeek(time).year, 1],
  h: ({ month }) => MONTHS[month].slice(0, 3),
  H: ({ hour }) => [hour, 2],
  I: ({ hour }) => [hour % 12 || 12, 2],
  j: ({ yearDay }) => [yearDay + 1, 3],
  k: ({ hour }) => [hour, 2, ' '],
  l: ({ hour }) => [hour % 12 || 12, 2, ' '],
  m: ({ month }) => [month + 1, 2],
  M: ({ minute }) => [minute, 2],
  n: () => '\n',
  p: ({ hour }) => (hour < 12 ? 'AM' : 'PM'),
  P: ({ hour }) => (hour < 12 ? 'am' : 'pm'),
  s: (time) => [time.epoch(), 1, ' '],
  S: ({ second }) => [second, 2],
  t: () => '\t',
  u: ({ weekday }) => [weekday || 7, 1],
  U: ({ yearDay, weekday }) => [Math.floor((yearDay + 7 - weekday) / 7), 2],
  V: (time) => [isoWeek(time).week, 2],
  w: ({ weekday }) => [weekday, 1],
  W: ({ yearDay, weekday }) => [Math.floor((yearDay + 7 - floorModulo(weekday - 1, 7)) / 7), 2],
  y: ({ year }) => [floorModulo(year, 100), 2],
  Y: ({ year }) => [year, 1],
  z: zoneOffset,
  Z: (time) => time.zone().abbreviation,
  '%': () => '%',
};

function formatField(field: Field, letter: string, flags: string, width: number): string {
  const padFlag = flags.replace(/[#^]/g, '').slice(-1);
  if (typeof field === 'string') {
    if (flags.includes('#') && 'pZ'.includes(letter)) field = field.toLowerCase();
    else if (flags.includes('^') || (flags.includes('#') && 'aAbBh'.includes(letter)))
      field = field.toUpperCase();
    return field.padStart(width, padFlag === '0' ? '0' : ' ');
  }
  const [value, usualWidth, usualPadding = '0'] = field;
  const padding = padFlag === '' ? usualPadding : padFlag === '0' ? '0' : ' ';
  const size = padFlag === '-' ? width : Math.max(width, usualWidth);
  if (value < 0 && padding === '0') return `-${String(-value).padStart(size - 1, '0')}`;
  return String(value).padStart(size, padding);
}

export function strftime(format: string, time: Moment): string {
  return format.replace(
    /%([-_0^#]*)(\d*)[EO]?([^])/g,
    (directive, flags: string, width: string, letter: string) => {
      const field =
        letter in COMPOSITES ? strftime(COMPOSITES[letter], time) : FIELDS[letter]?.(time);
      return field === undefined ? directive : formatField(field, letter, flags, Number(width));
    },
  );
}
