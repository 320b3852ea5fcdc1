// Time::Local: the inverses of gmtime and localtime.

import * as host from '../../perl/api/host.ts';
import * as perl from '../../perl/api/index.ts';
import { die, type NativeFunction, toText, type Value } from '../../perl/api/index.ts';

const DAY = 24 * 60 * 60;
const MAX_DAYS = 365 * 2 ** 31;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const isLeapYear = (year: number): boolean =>
  year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);

/** Years are counted from March, which puts each leap day last. */
function daysSinceEpoch({ day, month, year }: host.CivilTime): number {
  const carried = Math.floor((month - 2) / 12);
  const years = year + carried;
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  return (
    365 * years + leapDays + Math.floor((153 * (month - 2 - 12 * carried) + 2) / 5) + day - 719_469
  );
}

let latestYear: number | undefined;

/** Years below 100 fall within fifty years of today; those below 1000 count from 1900. */
function guessYear(year: number): number {
  if (year >= 1000) return year;
  if (year >= 100 || year < 0) return year + 1900;
  latestYear ??= host.localTime(host.time()).year + 50;
  return latestYear - ((latestYear - year) % 100);
}

function check(time: host.CivilTime, given: Value[]): void {
  const { second, minute, hour, day, month, year } = time;
  const refuse = (field: string, index: number, range: string): never =>
    die(`${field} '${toText(given[index] ?? '')}' out of range ${range}`);
  if (month > 11 || month < 0) refuse('Month', 4, '0..11');
  const lastDay = MONTH_LENGTHS[Math.trunc(month)] + Number(month === 1 && isLeapYear(year));
  if (day > lastDay || day < 1) refuse('Day', 3, `1..${lastDay}`);
  if (hour > 23 || hour < 0) refuse('Hour', 2, '0..23');
  if (minute > 59 || minute < 0) refuse('Minute', 1, '0..59');
  if (second >= 60 || second < 0) refuse('Second', 0, '0..59');
  const days = daysSinceEpoch(time);
  if (Math.abs(days) <= MAX_DAYS) return;
  die(
    `Day too ${days > 0 ? `big - ${days} >` : `small - ${days} <`} ${MAX_DAYS}\n` +
      `Cannot handle date (${second}, ${minute}, ${hour}, ${day}, ${month}, ${year})`,
  );
}

const universal = (time: host.CivilTime): number =>
  time.second + 60 * time.minute + 3600 * time.hour + DAY * daysSinceEpoch(time);

function zoneOffset(seconds: number): number {
  const whole = Math.trunc(seconds);
  return universal(host.localTime(whole)) - whole;
}

/**
 * A time that occurs twice is taken at its first occurrence, and one that a clock change skips is
 * read with the offset from before the change.
 */
function local(time: host.CivilTime): number {
  const wall = universal(time);
  const before = zoneOffset(wall - DAY);
  if (zoneOffset(wall - before) === before) return wall - before;
  const after = zoneOffset(wall + DAY);
  return wall - (zoneOffset(wall - after) === after ? after : before);
}

/** By the suffix of a function's name, how it reads the year. */
const YEAR_READERS: Record<string, (year: number) => number> = {
  '': guessYear,
  _nocheck: guessYear,
  _modern: (year) => year,
  _posix: (year) => year + 1900,
};

const subs: Record<string, NativeFunction> = {};
for (const [name, convert] of Object.entries({ timegm: universal, timelocal: local })) {
  for (const [suffix, readYear] of Object.entries(YEAR_READERS)) {
    subs[name + suffix] = (args) => {
      const field = (index: number): number => perl.toNumber(args[index] ?? 0);
      const time = {
        second: field(0),
        minute: field(1),
        hour: field(2),
        day: field(3),
        month: field(4),
        year: readYear(field(5)),
      };
      if (suffix !== '_nocheck') check(time, args);
      return perl.add(convert(time), 0);
    };
  }
}

export default perl.definePort({
  package: 'Time::Local',
  version: '1.30',
  requires: ['Carp'],
  export: ['timegm', 'timelocal'],
  exportOk: Object.keys(subs).filter((name) => name.includes('_')),
  subs: { ...subs, _is_leap_year: ([year]) => Number(isLeapYear(perl.toNumber(year))) },
});
