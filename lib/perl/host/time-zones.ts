// Local time, from TZ and the system's TZif files (RFC 8536).

import { calendarTime, type CalendarTime, type CivilTime } from './calendar.ts';
import { SECONDS_PER_DAY, secondsOf } from './calendar.ts';
import { getenv } from './environment.ts';
import { readFile } from './file-system.ts';
import { failed } from './result.ts';
import { type TimeZone, zoneFromRule, type ZonePeriod } from './zone-rules.ts';

export type LocalTime = CalendarTime & ZonePeriod;

const HEADER_BYTES = 44;

/** Reads the block at `start`, whose times have `timeBytes` bytes. */
function parseBlock(data: Buffer, start: number, timeBytes: number): TimeZone {
  const count = (index: number): number => data.readUInt32BE(start + 20 + index * 4);
  const [utCount, standardCount, leapCount, timeCount, typeCount, nameBytes] = [
    0, 1, 2, 3, 4, 5,
  ].map(count);
  const timesAt = start + HEADER_BYTES;
  const indicesAt = timesAt + timeCount * timeBytes;
  const typesAt = indicesAt + timeCount;
  const namesAt = typesAt + typeCount * 6;
  const end = namesAt + nameBytes + leapCount * (timeBytes + 4) + standardCount + utCount;
  if (end > data.length || typeCount === 0) throw new RangeError('truncated TZif file');
  // From version 2 on, the same data follows with 64-bit times, and then a rule for the future.
  if (timeBytes === 4 && data[4] !== 0) return parseBlock(data, end, 8);

  const types = Array.from({ length: typeCount }, (_, index): ZonePeriod => {
    const at = typesAt + index * 6;
    const nameAt = namesAt + data[at + 5];
    const abbreviation = data.toString('latin1', nameAt, data.indexOf(0, nameAt));
    return { offset: data.readInt32BE(at), isDst: data[at + 4] !== 0, abbreviation };
  });
  const times = Array.from({ length: timeCount }, (_, index) => {
    const at = timesAt + index * timeBytes;
    return timeBytes === 4 ? data.readInt32BE(at) : Number(data.readBigInt64BE(at));
  });
  const periods = times.map((_, index) => types[data[indicesAt + index]] ?? types[0]);
  const rule = data.toString('latin1', end).trim();
  const future = rule ? zoneFromRule(rule) : undefined;
  return {
    standard: periods.findLast(({ isDst }) => !isDst) ?? types[0],
    summer: periods.findLast(({ isDst }) => isDst),
    periodAt(seconds) {
      const passed = countUpTo(times, seconds);
      if (passed === timeCount && future) return future.periodAt(seconds);
      return passed === 0 ? types[0] : periods[passed - 1];
    },
  };
}

function countUpTo(sorted: number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function loadZone(setting: string): TimeZone {
  const name = setting.replace(/^:/, '');
  const folder = getenv('TZDIR') || '/usr/share/zoneinfo';
  const content = readFile(name.startsWith('/') ? name : `${folder}/${name}`);
  try {
    if (!failed(content) && content.startsWith('TZif')) {
      return parseBlock(Buffer.from(content, 'latin1'), 0, 4);
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return zoneFromRule(name);
}

const zones = new Map<string, TimeZone>();

export function currentZone(): TimeZone {
  const setting = getenv('TZ') ?? '/etc/localtime';
  let zone = zones.get(setting);
  if (!zone) zones.set(setting, (zone = loadZone(setting)));
  return zone;
}

/** localtime(3). */
export function localTime(seconds: number): LocalTime {
  const period = currentZone().periodAt(seconds);
  return Object.assign(calendarTime(seconds + period.offset), period);
}

/** mktime(3). With `isDst` undefined the zone decides. */
export function makeTime(time: CivilTime, isDst?: boolean): number {
  const zone = currentZone();
  const wall = secondsOf(time);
  const near = (days: number): ZonePeriod => zone.periodAt(wall + days * SECONDS_PER_DAY);
  const fits = ({ offset }: ZonePeriod): boolean => zone.periodAt(wall - offset).offset === offset;
  const possible = [near(-1), near(1)].filter(fits);
  // A time that the clocks skipped is read with the offset from before the change.
  const natural = possible[0] ?? near(-1);
  if (isDst === undefined) return wall - natural.offset;
  const neighbours = [0, 30, 90, 180, 270].flatMap((days) => [near(-days), near(days)]);
  const asked = [...possible, ...neighbours].find((period) => period.isDst === isDst);
  return wall - (asked?.offset ?? natural.offset + (isDst ? 3600 : -3600));
}
