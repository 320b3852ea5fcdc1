// From the many ways of naming a handle to the handle, and the warnings for using one wrongly.

import * as host from '../host/index.ts';
import { toGlob } from '../runtime/dereference.ts';
import { hasHint, interpreter } from '../runtime/interpreter.ts';
import { Hint } from '../runtime/statement.ts';
import { ensureGlob, findGlob, newAnonymousGlob } from '../runtime/symbols.ts';
import { warnIf } from '../runtime/warnings.ts';
import { toText } from '../values/convert.ts';
import { Glob, GlobValue, IoReferent } from '../values/glob.ts';
import { ScalarRef } from '../values/scalar.ts';
import { Referent, type Value } from '../values/value.ts';
import { Handle } from './handle.ts';
import { fail } from './status.ts';

/** A glob value is a copy that may not outlive the statement, so prefer its original. */
function lasting({ glob }: GlobValue): Glob {
  const { owner } = glob.slots;
  return owner.slots === glob.slots ? owner : glob;
}

/** The glob that a handle operand stands for. A name is allowed even under `strict refs`. */
export function globOf(value: Value): Glob {
  if (value instanceof Glob && value.blessed === undefined) return value;
  if (value instanceof GlobValue) return lasting(value);
  if (value instanceof Referent) return toGlob(value);
  if (value === undefined && hasHint(Hint.StrictRefs)) return toGlob(value);
  const { op } = interpreter;
  if (value === undefined) {
    interpreter.op = {
      description: 'ref-to-glob cast',
      nameUndefined: () => op?.nameUndefined?.(),
    };
  }
  const name = toText(value);
  interpreter.op = op;
  return (name === '' ? undefined : findGlob(name)) ?? newAnonymousGlob('');
}

/** The same for the operators that open a handle or print to one, which obey `strict refs`. */
export function globToOpen(value: Value): Glob {
  if (value instanceof Glob && value.blessed === undefined) return value;
  return value instanceof GlobValue ? lasting(value) : toGlob(value);
}

/** The glob, if the value is one or refers to one or to an IO object. A string is never one. */
export function globIfHandle(value: Value): Glob | undefined {
  const held = value instanceof ScalarRef ? value.target.get() : value;
  if (held instanceof GlobValue) return lasting(held);
  if (value instanceof Glob) return value;
  return value instanceof IoReferent ? toGlob(value) : undefined;
}

/** A glob or the name of one, created if need be. */
export function namedGlob(value: Value): Glob {
  return typeof value === 'object' && (value instanceof Referent || value instanceof GlobValue)
    ? globOf(value)
    : ensureGlob(toText(value));
}

export function handleIn(glob: Glob): Handle | undefined {
  return glob.slots.io as Handle | undefined;
}

export function handleOf(value: Value): Handle | undefined {
  return handleIn(globOf(value));
}

export function ensureHandle(glob: Glob): Handle {
  if (!glob.slots.io) glob.setIo(new Handle());
  return glob.slots.io as Handle;
}

function spacedName(glob: Glob | undefined): string {
  const name = glob?.slots.owner.name;
  return name ? ` ${name}` : '';
}

/** "print() on closed filehandle FH", and EBADF. */
export function reportUnopened(
  glob: Glob | undefined,
  operator: string,
  noun = 'filehandle',
): undefined {
  const handle = glob && handleIn(glob);
  const state = handle?.kind === 'closed' ? 'closed' : 'unopened';
  const call = operator[0] === '-' ? operator : `${operator}()`;
  warnIf(state, `${call} on ${state} ${noun}${spacedName(glob)}`);
  if (handle?.directory) {
    warnIf(state, `\t(Are you trying to call ${call} on dirhandle${spacedName(glob)}?)\n`);
  }
  return fail(host.EBADF);
}

export function reportWrongWay(glob: Glob, openedFor: 'input' | 'output'): undefined {
  warnIf('io', `Filehandle${spacedName(glob)} opened only for ${openedFor}`);
  return fail(host.EBADF);
}

/** The warning for a handle that cannot be written to. */
export function reportUnwritable(glob: Glob, operator: string): undefined {
  return handleIn(glob)?.input ? reportWrongWay(glob, 'input') : reportUnopened(glob, operator);
}
