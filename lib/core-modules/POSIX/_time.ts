import * as host from '../../perl/api/host.ts';
import {
  stringOf,
  textOf,
  toInteger,
  toNumber,
  toStringValue,
  type Value,
} from '../../perl/api/index.ts';
import { formatCalendarTime } from '../../perl/api/system.ts';
import type { Subs } from '../_system/interface.ts';
import { strftime } from './_strftime.ts';

const FIELDS = 'sec, min, hour, mday, mon, year';
const CLOCKS_PER_SECOND = 1e6;

function civilTime(fields: Value[]): host.CivilTime {
  const [second, minute, hour, day, month, year] = fields.slice(0, 6).map(toInteger);
  return { second, minute, hour, day, month, year: year + 1900 };
}

function summerFlag(fields: Value[]): boolean | undefined {
  const isDst = fields.length > 8 ? toInteger(fields[8]) : -1;
  return isDst < 0 ? undefined : isDst > 0;
}

function formatTime([format, ...fields]: Value[]): Value {
  const pattern = toStringValue(format);
  const given = civilTime(fields);
  // A leap second is left as it is, where any other overflow is carried.
  const leap = given.second === 60 ? 1 : 0;
  const time = host.calendarTime(host.secondsOf(given) - leap);
  time.second += leap;
  const isDst = summerFlag(fields);
  const epoch = (): number => host.makeTime(time, isDst);
  const text = strftime(textOf(pattern), { ...time, epoch, zone: () => host.localTime(epoch()) });
  return stringOf(text, typeof pattern !== 'string');
}

function mktime(fields: Value[]): Value {
  const seconds = host.makeTime(civilTime(fields), summerFlag(fields));
  return seconds === -1 ? undefined : seconds || '0 but true';
}

function asctime(fields: Value[]): Value {
  const time = { ...civilTime(fields), weekday: toInteger(fields[6] ?? 0), yearDay: 0 };
  return `${formatCalendarTime(time)}\n`;
}

function tzname(): Value[] {
  const { standard, summer = standard } = host.currentZone();
  return [standard.abbreviation, summer.abbreviation];
}

function times(): Value[] {
  const seconds = [host.monotonicTime(), ...host.cpuTimes()];
  return seconds.map((time) => Math.round(time * host.CLOCK_TICKS_PER_SECOND));
}

function clock(): Value {
  const [user, system] = host.cpuTimes();
  return Math.round((user + system) * CLOCKS_PER_SECOND);
}

export const timeSubs: Subs = {
  [`strftime(fmt, ${FIELDS}, wday=-1, yday=-1, isdst=-1)`]: formatTime,
  [`mktime(${FIELDS}, wday=0, yday=0, isdst=-1)`]: mktime,
  [`asctime(${FIELDS}, wday=0, yday=0, isdst=-1)`]: asctime,
  'ctime(time)': ([time]) => `${formatCalendarTime(host.localTime(toInteger(time)))}\n`,
  'difftime(time1, time2)': ([later, earlier]) =>
    Math.trunc(toNumber(later)) - Math.trunc(toNumber(earlier)),
  // Every call that needs the zone looks at TZ afresh.
  'tzset()': () => void host.currentZone(),
  'tzname()': tzname,
  'times()': times,
  'clock()': clock,
};
