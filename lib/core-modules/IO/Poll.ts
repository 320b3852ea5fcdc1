import * as host from '../../perl/api/host.ts';
import {
  aliasingSub,
  bless,
  Context,
  definePort,
  type Item,
  newArray,
  newHash,
  type PerlArray,
  scalarOf,
  toArray,
  toHash,
} from '../../perl/api/index.ts';
import { toInteger, toNumber, toText, type Value, valueOf } from '../../perl/api/index.ts';
import { handleOf } from '../../perl/api/io.ts';
import { hasFailed } from '../../perl/api/system.ts';

const { POLLIN, POLLPRI, POLLOUT, POLLERR, POLLHUP, POLLNVAL } = host;
const common = { POLLIN, POLLOUT, POLLERR, POLLHUP, POLLNVAL };
const rarer = {
  POLLPRI,
  POLLRDNORM: 64,
  POLLRDBAND: 128,
  POLLWRNORM: 256,
  POLLWRBAND: 512,
  POLLNORM: 64,
};

// The object is a hash from each handle's name to a list of these.
const [HANDLE, MASK, EVENTS] = [0, 1, 2];

function watches(self: Value): PerlArray[] {
  return toHash(self).values() as PerlArray[];
}

function field(self: Value, handle: Value, index: number): Value {
  const watch = toHash(self).get(handle);
  return watch === undefined ? undefined : toArray(watch).get(index);
}

function mask([self, handle, ...wanted]: Value[]): Value {
  if (wanted.length > 0) {
    const events = toInteger(wanted[0] ?? 0);
    if (events === 0) toHash(self).delete(handle);
    else if ((handleOf(handle)?.fd ?? -1) >= 0)
      toHash(self).set(handle, newArray([handle, events, 0]));
  }
  return field(self, handle, MASK);
}

/** The events seen on each descriptor, or undefined on failure. A negative time is no limit. */
function waitFor(
  requests: { fd: number; events: number }[],
  seconds: number,
): number[] | undefined {
  const widened = requests.map(({ fd, events }) => ({
    fd,
    events:
      events | (events & rarer.POLLRDNORM ? POLLIN : 0) | (events & rarer.POLLWRNORM ? POLLOUT : 0),
  }));
  const seen = host.poll(widened, seconds < 0 ? Infinity : seconds);
  if (hasFailed(seen)) return undefined;
  return seen.map((events, index) => {
    const aliases =
      (events & POLLIN ? rarer.POLLRDNORM : 0) | (events & POLLOUT ? rarer.POLLWRNORM : 0);
    return (events | aliases) & (requests[index].events | POLLERR | POLLHUP | POLLNVAL);
  });
}

function poll([self, timeout]: Value[]): Value {
  const requests = watches(self).map((watch) => ({
    fd: handleOf(watch.get(HANDLE))?.fd ?? -1,
    events: toInteger(watch.get(MASK)),
  }));
  const seen = waitFor(requests, toNumber(timeout ?? -1));
  if (!seen) return -1;
  watches(self).forEach((watch, index) => watch.set(EVENTS, seen[index]));
  return seen.filter(Boolean).length;
}

/** `_poll(MILLISECONDS, FD, MASK, ...)`, which event loops call. Each mask becomes the events seen. */
function pollDescriptors([timeout, ...pairs]: Item[]): Value {
  const numbers = pairs.map((item) => toInteger(valueOf(item)));
  const requests = Array.from({ length: pairs.length >> 1 }, (_, index) => ({
    fd: numbers[2 * index],
    events: numbers[2 * index + 1],
  }));
  const seen = waitFor(requests, toInteger(valueOf(timeout)) / 1000);
  if (!seen) return -1;
  seen.forEach((events, index) => scalarOf(pairs[2 * index + 1]).set(events));
  return seen.filter(Boolean).length;
}

function handles([self, wanted]: Value[]): Value[] {
  const isWanted = (watch: PerlArray): boolean =>
    wanted === undefined || (toInteger(watch.get(EVENTS)) & toInteger(wanted)) !== 0;
  return watches(self)
    .filter(isWanted)
    .map((watch) => watch.get(HANDLE));
}

export default definePort({
  package: 'IO::Poll',
  version: '1.49',
  requires: ['IO::Handle'],
  export: Object.keys(common),
  exportOk: Object.keys(rarer),
  constants: { ...common, ...rarer },
  subs: {
    new: ([className]) => bless(newHash(), toText(className)),
    mask,
    poll,
    _poll: aliasingSub(undefined, pollDescriptors),
    events: ([self, handle]) => field(self, handle, EVENTS) ?? 0,
    remove: ([self, handle]) => mask([self, handle, 0]),
    handles: (args, context) => (context === Context.List ? handles(args) : handles(args).length),
  },
});
