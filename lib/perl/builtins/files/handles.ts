// Opening, closing, positioning and choosing handles.

import * as host from '../../host/index.ts';
import { applyLayers, closeHandle } from '../../io/handle.ts';
import { descriptorIn } from '../../io/file-status.ts';
import { globOf, globToOpen, handleIn, namedGlob, reportUnopened } from '../../io/lookup.ts';
import { openHandle, openWithFlags } from '../../io/open.ts';
import { isWriting } from '../../io/open-mode.ts';
import { ioState, selectGlob } from '../../io/state.ts';
import { fail, outcome, pathOf } from '../../io/status.ts';
import { type Builtin, type BuiltinTable, findBuiltin } from '../../runtime/builtin.ts';
import { checkTaint } from '../../runtime/errors.ts';
import { findStash } from '../../runtime/symbols.ts';
import { toInteger, toText } from '../../values/convert.ts';
import { type Item, mortal } from '../../values/counting.ts';
import type { Glob } from '../../values/glob.ts';
import { valueOf } from '../../values/scalar.ts';
import { stringOf, type Value } from '../../values/value.ts';
import { callTied, isTied } from './tied.ts';

function open(target: Value, ...rest: [mode?: Value, items?: Item[]]): Value {
  const glob = globToOpen(target);
  const [mode, items = []] = rest;
  const hasMode = rest.length > 0 && !Array.isArray(mode);
  if (isTied(glob)) return callTied(glob, 'OPEN', hasMode ? [mode, ...items] : []);
  return openHandle(glob, hasMode ? mode : valueOf(glob.scalar), items);
}

function sysopen(target: Value, name: Value, mode: Value, ...rest: Value[]): Value {
  const path = pathOf(name, 'sysopen');
  const flags = toInteger(mode);
  const permissions = rest.length > 0 ? toInteger(rest[0]) : undefined;
  if (isWriting(flags) || flags & (host.O_CREAT | host.O_TRUNC | host.O_APPEND)) {
    checkTaint('sysopen');
  }
  return openWithFlags(globToOpen(target), path, flags, permissions);
}

function close(...args: Value[]): Value {
  const glob = args.length > 0 ? globOf(args[0]) : ioState.selected;
  if (isTied(glob)) return callTied(glob, 'CLOSE');
  const handle = handleIn(glob);
  if (!handle) return fail(host.EBADF) ?? false;
  const closed = closeHandle(handle, true);
  handle.resetCounters();
  return closed;
}

function binmode(target: Value, ...layers: Value[]): Value {
  const glob = globOf(target);
  if (isTied(glob)) return callTied(glob, 'BINMODE', layers);
  const handle = handleIn(glob);
  if (!handle?.input) return reportUnopened(glob, 'binmode');
  return applyLayers(handle, layers.length > 0 ? toText(layers[0]) : ':raw') || undefined;
}

function fileno(target: Value): Value {
  const glob = globOf(target);
  if (isTied(glob)) return callTied(glob, 'FILENO');
  const handle = handleIn(glob);
  return handle?.input || handle?.directory ? descriptorIn(glob) : undefined;
}

function seek(target: Value, offset: Value, whence: Value): Value {
  const glob = (ioState.lastRead = globOf(target));
  if (isTied(glob)) return callTied(glob, 'SEEK', [toInteger(offset), toInteger(whence)]);
  const stream = handleIn(glob)?.input;
  if (!stream) return reportUnopened(glob, 'seek') ?? false;
  if (stream === ioState.slurped) ioState.slurped = undefined;
  return stream.seek(toInteger(offset), toInteger(whence));
}

function sysseek(target: Value, offset: Value, whence: Value): Value {
  const glob = (ioState.lastRead = globOf(target));
  if (isTied(glob)) return callTied(glob, 'SEEK', [toInteger(offset), toInteger(whence)]);
  const stream = handleIn(glob)?.input;
  if (!stream) return reportUnopened(glob, 'sysseek');
  const reached = outcome(host.seek(stream.fd, toInteger(offset), toInteger(whence)));
  return reached === 0 ? '0 but true' : reached;
}

function tell(...args: Value[]): Value {
  if (args.length > 0) ioState.lastRead = globOf(args[0]);
  const glob = ioState.lastRead;
  if (!glob) return fail(host.EBADF) ?? -1;
  if (isTied(glob)) return callTied(glob, 'TELL');
  return handleIn(glob)?.input?.tell() ?? reportUnopened(glob, 'tell') ?? -1;
}

/** A handle's name, if that leads back to it, and otherwise a reference to it. */
function nameOrReference(glob: Glob): Value {
  const { owner } = glob.slots;
  const { stash, name } = owner;
  const isReachable = stash?.name && findStash(stash.name)?.symbols.get(name) === owner;
  return isReachable && owner.slots === glob.slots ? stringOf(owner.fullName) : mortal(glob);
}

const selectHandle: Builtin = {
  prototype: undefined,
  operands: ['handle'],
  scalar(...args: Value[]) {
    const previous = nameOrReference(ioState.selected);
    if (args.length > 0) selectGlob(namedGlob(args[0]));
    return previous;
  },
};

export const handleBuiltins: BuiltinTable = {
  open: { prototype: '*;$@', operands: ['newHandle', 'value', 'aliases'], scalar: open },
  sysopen: {
    prototype: '*$$;$',
    operands: ['newHandle', 'value', 'value', 'value'],
    scalar: sysopen,
  },
  close: { prototype: ';*', scalar: close },
  binmode: { prototype: '*;$', scalar: binmode },
  fileno: { prototype: '*', scalar: fileno },
  seek: { prototype: '*$$', scalar: seek },
  sysseek: { prototype: '*$$', scalar: sysseek },
  tell: { prototype: ';*', scalar: tell },
  select: { ...selectHandle, variant: (count) => (count > 1 ? findBuiltin('sselect') : undefined) },
};
