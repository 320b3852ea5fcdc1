import * as host from '../../perl/api/host.ts';
import {
  bless,
  Context,
  definePort,
  newArray,
  newHash,
  type PerlArray,
  toArray,
  toHash,
} from '../../perl/api/index.ts';
import { toInteger, toNumber, toText, type Value } from '../../perl/api/index.ts';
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

function poll([self, timeout]: Value[]): Value {
  const masks = watches(self).map((watch) => toInteger(watch.get(MASK)));
  const requests = watches(self).map((watch, index) => ({
    fd: handleOf(watch.get(HANDLE))?.fd ?? -1,
    events:
      masks[index] |
      (masks[index] & rarer.POLLRDNORM ? POLLIN : 0) |
      (masks[index] & rarer.POLLWRNORM ? POLLOUT : 0),
  }));
  const seconds = timeout === undefined || toNumber(timeout) < 0 ? Infinity : toNumber(timeout);
  const seen = host.poll(requests, seconds);
  if (hasFailed(seen)) return -1;
  watches(self).forEach((watch, index) => {
    const aliases =
      (seen[index] & POLLIN ? rarer.POLLRDNORM : 0) |
      (seen[index] & POLLOUT ? rarer.POLLWRNORM : 0);
    watch.set(EVENTS, (seen[index] | aliases) & (masks[index] | POLLERR | POLLHUP | POLLNVAL));
  });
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
    events: ([self, handle]) => field(self, handle, EVENTS) ?? 0,
    remove: ([self, handle]) => mask([self, handle, 0]),
    handles: (args, context) => (context === Context.List ? handles(args) : handles(args).length),
  },
});
