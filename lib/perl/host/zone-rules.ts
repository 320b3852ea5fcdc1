// The POSIX form of TZ, such as `CET-1CEST,M3.5.0,M10.5.0/3`. Node's own Date misreads it.

import { calendarTime, dayNumber, floorModulo, isLeapYear } from './calendar.ts';
import { SECONDS_PER_DAY, weekdayOf } from './calendar.ts';

export interface ZonePeriod {
  /** Seconds east of Greenwich. */
  offset: number;
  isDst: boolean;
  abbreviation: string;
}

export interface TimeZone {
  standard: ZonePeriod;
  summer: ZonePeriod | undefined;
  periodAt(seconds: number): ZonePeriod;
}

const NAME = '([A-Za-z]{3,}|<[\\w+-]{3,}>)';
const CLOCK = '([+-]?\\d+(?::\\d+){0,2})';
const CHANGE = `,(J?\\d+|M\\d+\\.\\d\\.\\d)(?:/${CLOCK})?`;

function parseClock(text: string): number {
  const [hours, minutes = 0, seconds = 0] = text.replace(/^[+-]/, '').split(':').map(Number);
  return (text.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

function dayOfChange(date: string, year: number): number {
  if (!date.startsWith('M')) {
    const day = Number(date.replace('J', ''));
    // Jn counts from 1 and skips 29 February; a bare n counts from 0 and does not.
    const skips = date.startsWith('J') && !(isLeapYear(year) && day >= 60);
    return dayNumber(year, 0, skips ? day : day + 1);
  }
  const [month, week, weekday] = date.slice(1).split('.').map(Number);
  const first = dayNumber(year, month - 1, 1);
  const day = first + floorModulo(weekday - weekdayOf(first), 7) + (week - 1) * 7;
  return day < dayNumber(year, month, 1) ? day : day - 7;
}

function period(name: string, offset: number, isDst: boolean): ZonePeriod {
  return { offset: offset || 0, isDst, abbreviation: name.replace(/[<>]/g, '') };
}

/** What cannot be understood is UTC, as in glibc. */
export function zoneFromRule(rule: string): TimeZone {
  const pattern = new RegExp(`^${NAME}(?:${CLOCK}(?:${NAME}${CLOCK}?(?:${CHANGE}${CHANGE})?)?)?`);
  const [, name = 'UTC', west = '0', summerName, summerWest, ...changes] = pattern.exec(rule) ?? [];
  const standard = period(name, -parseClock(west), false);
  if (!summerName) return { standard, summer: undefined, periodAt: () => standard };
  const summerOffset = summerWest ? -parseClock(summerWest) : standard.offset + 3600;
  const summer = period(summerName, summerOffset, true);
  const [startDate = 'M3.2.0', startClock = '2', endDate = 'M11.1.0', endClock = '2'] = changes;
  const spans = new Map<number, number[]>();
  const spanIn = (year: number): number[] => [
    dayOfChange(startDate, year) * SECONDS_PER_DAY + parseClock(startClock) - standard.offset,
    dayOfChange(endDate, year) * SECONDS_PER_DAY + parseClock(endClock) - summer.offset,
  ];
  return {
    standard,
    summer,
    periodAt(seconds) {
      const { year } = calendarTime(seconds);
      const span = spans.get(year) ?? spanIn(year);
      spans.set(year, span);
      const [start, end] = span;
      const isSummer =
        start < end ? seconds >= start && seconds < end : seconds >= start || seconds < end;
      return isSummer ? summer : standard;
    },
  };
}
