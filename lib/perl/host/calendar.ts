// The Gregorian calendar, for years far beyond those of JavaScript's Date.

export const SECONDS_PER_DAY = 86400;
const DAYS_PER_ERA = 146097;
/** From 1 March of the year 0, where an era of 400 years starts, to 1 January 1970. */
const DAYS_BEFORE_EPOCH = 719468;

/** struct tm, but with the whole year. Months count from 0. */
export interface CivilTime {
  second: number;
  minute: number;
  hour: number;
  day: number;
  month: number;
  year: number;
}

export interface CalendarTime extends CivilTime {
  weekday: number;
  yearDay: number;
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function floorModulo(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

/** Days since the epoch. The month and the day may be out of range. */
export function dayNumber(year: number, month: number, day: number): number {
  // Counting years from March puts the leap day last.
  const years = year + Math.floor((month - 2) / 12);
  const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
  const daysBeforeMonth = Math.floor((153 * floorModulo(month - 2, 12) + 2) / 5);
  return years * 365 + leapDays + daysBeforeMonth + day - 1 - DAYS_BEFORE_EPOCH;
}

export function weekdayOf(days: number): number {
  return floorModulo(days + 4, 7);
}

/** timegm(3). */
export function secondsOf({ year, month, day, hour, minute, second }: CivilTime): number {
  return dayNumber(year, month, day) * SECONDS_PER_DAY + hour * 3600 + minute * 60 + second;
}

/** gmtime(3). */
export function calendarTime(seconds: number): CalendarTime {
  const clock = floorModulo(seconds, SECONDS_PER_DAY);
  const days = Math.round((seconds - clock) / SECONDS_PER_DAY);
  let year = 1970 + Math.floor((days * 400) / DAYS_PER_ERA) + 1;
  while (dayNumber(year, 0, 1) > days) year--;
  const yearDay = days - dayNumber(year, 0, 1);
  let month = Math.min(Math.floor(yearDay / 29), 11);
  while (dayNumber(year, month, 1) > days) month--;
  return {
    second: clock % 60,
    minute: Math.floor(clock / 60) % 60,
    hour: Math.floor(clock / 3600),
    day: days - dayNumber(year, month, 1) + 1,
    month,
    year,
    weekday: weekdayOf(days),
    yearDay,
  };
}
