import * as host from '../../host/index.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { toNumber } from '../../values/convert.ts';
import { formatFloat } from '../../values/numbers.ts';
import type { Value } from '../../values/value.ts';

type Clock = (seconds: number) => host.CalendarTime & { isDst?: boolean };

/** Beyond these the year would not fit in a C int. */
const EARLIEST = -67768100567755200;
const LATEST = 67767976233316800;

const WEEKDAYS = 'SunMonTueWedThuFriSat';
const MONTHS = 'JanFebMarAprMayJunJulAugSepOctNovDec';

/** ctime(3), without its newline. */
export function formatCalendarTime(time: host.CalendarTime): string {
  const name = (names: string, index: number): string => names.substr(index * 3, 3) || '???';
  const clock = [time.hour, time.minute, time.second].map((part) => String(part).padStart(2, '0'));
  const date = `${name(MONTHS, time.month)} ${String(time.day).padStart(2)}`;
  return `${name(WEEKDAYS, time.weekday)} ${date} ${clock.join(':')} ${time.year}`;
}

function breakDown(name: string, clock: Clock, operands: Value[]): ReturnType<Clock> | undefined {
  const seconds = operands.length > 0 ? Math.floor(toNumber(operands[0])) : host.time();
  if (seconds >= EARLIEST && seconds <= LATEST) return clock(seconds);
  const shown = Number.isFinite(seconds) ? BigInt(seconds) : formatFloat(seconds);
  warnIf('overflow', `${name}(${shown}) too ${seconds < 0 ? 'small' : 'large'}`);
  warnIf('overflow', `${name}(${shown}) failed`);
  return undefined;
}

function calendarBuiltin(name: string, clock: Clock): Builtin {
  return {
    prototype: ';$',
    scalar(...operands: Value[]) {
      const time = breakDown(name, clock, operands);
      return time && formatCalendarTime(time);
    },
    list(...operands: Value[]) {
      const time = breakDown(name, clock, operands);
      if (!time) return [];
      const { second, minute, hour, day, month, year, weekday, yearDay, isDst } = time;
      return [second, minute, hour, day, month, year - 1900, weekday, yearDay, isDst ? 1 : 0];
    },
  };
}

function times(): number[] {
  const perSecond = host.CLOCK_TICKS_PER_SECOND;
  return host.cpuTimes().map((seconds) => Math.round(seconds * perSecond) / perSecond);
}

export const timeBuiltins: BuiltinTable = {
  time: { prototype: '', scalar: () => host.time() },
  times: { prototype: '', scalar: () => times()[0], list: times },
  localtime: calendarBuiltin('localtime', host.localTime),
  gmtime: calendarBuiltin('gmtime', host.calendarTime),
};
