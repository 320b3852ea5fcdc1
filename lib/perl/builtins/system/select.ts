// The four-argument select.

import * as host from '../../host/index.ts';
import type { BuiltinTable } from '../../runtime/builtin.ts';
import { die } from '../../runtime/errors.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { isNumber, toNumber, toText } from '../../values/convert.ts';
import type { Item } from '../../values/counting.ts';
import { READ_ONLY_MESSAGE, Scalar, valueOf } from '../../values/scalar.ts';
import { hasWide } from '../../values/text.ts';
import type { Value } from '../../values/value.ts';
import { hasFailed } from './operands.ts';

const EVENT_OF_MASK = [host.POLLIN, host.POLLOUT, host.POLLPRI];

function maskOf(item: Item): string {
  const value = valueOf(item);
  if (value === undefined) return '';
  const bits = toText(value);
  if (bits !== '' && item instanceof Scalar && item.readOnly) die(READ_ONLY_MESSAGE);
  if (isNumber(value)) warnIf('misc', 'Non-string passed as bitmask');
  return hasWide(bits) ? die('Use of wide characters in select is not allowed') : bits;
}

function requestsOf(masks: string[]): host.PollRequest[] {
  const requests: host.PollRequest[] = [];
  const limit = Math.max(...masks.map((mask) => mask.length)) * 8;
  for (let fd = 0; fd < limit; fd++) {
    const isSet = (mask: string): number => (mask.charCodeAt(fd >> 3) >> (fd & 7)) & 1;
    const events = masks.reduce((sum, mask, index) => sum + isSet(mask) * EVENT_OF_MASK[index], 0);
    if (events) requests.push({ fd, events });
  }
  return requests;
}

/** Replaces each mask with its descriptors that are ready, and counts them. */
function reportReady(items: Item[], masks: string[], ready: host.PollRequest[]): number {
  let count = 0;
  masks.forEach((mask, index) => {
    const bits = Buffer.alloc(mask.length);
    for (const { fd } of ready.filter(({ events }) => events & EVENT_OF_MASK[index])) {
      bits[fd >> 3] |= 1 << (fd & 7);
      count++;
    }
    const item = items[index];
    if (mask !== '' && item instanceof Scalar) item.set(bits.toString('latin1'));
  });
  return count;
}

function select(items: Item[], timeout: Value, wantsTimeLeft: boolean): Value[] {
  const masks = items.map(maskOf);
  const seconds = timeout === undefined ? Infinity : Math.max(toNumber(timeout), 0) || 0;
  const requests = requestsOf(masks);
  const started = wantsTimeLeft ? host.monotonicTime() : 0;
  let seen = host.poll(requests, seconds);
  if (!host.failed(seen) && seen.includes(host.POLLNVAL)) seen = -host.EBADF;
  const elapsed = wantsTimeLeft ? host.monotonicTime() - started : 0;
  const timeLeft =
    timeout === undefined ? [] : [Math.max(Math.round((seconds - elapsed) * 1e6), 0) / 1e6];
  if (hasFailed(seen)) return [-1, ...timeLeft];
  const ready = seen.map((events, index) => ({ fd: requests[index].fd, events }));
  return [reportReady(items, masks, ready), ...timeLeft];
}

export const selectBuiltins: BuiltinTable = {
  sselect: {
    prototype: undefined,
    operands: ['argument', 'argument', 'argument', 'value'],
    scalar: (read: Item, write: Item, error: Item, timeout: Value) =>
      select([read, write, error], timeout, false)[0],
    list: (read: Item, write: Item, error: Item, timeout: Value) =>
      select([read, write, error], timeout, true),
  },
};
