// `*name = ...`, and the warnings for replacing a sub.

import { PerlArray } from '../values/array.ts';
import { Code } from '../values/code.ts';
import { toText } from '../values/convert.ts';
import { Glob, GlobValue, Imported, IoReferent } from '../values/glob.ts';
import { PerlHash } from '../values/hash.ts';
import { ScalarRef } from '../values/scalar.ts';
import { untainted } from '../values/taint.ts';
import { Referent, type Value } from '../values/value.ts';
import { interpreter } from './interpreter.ts';
import { ensureGlob } from './symbols.ts';
import { warnIf, warnUnlessDisabled } from './warnings.ts';

/** It counts as an import if it is made from another package, or if `isImport` says so. */
export function assignGlob(glob: Glob, value: Value, isImport = false): void {
  if (value === undefined) return warnIf('misc', 'Undefined value assigned to typeglob');
  const source = value instanceof ScalarRef ? value.target.value : untainted(value);
  let imported = 0;
  if (source instanceof GlobValue) {
    imported = aliasGlob(glob, source.glob);
  } else if (value instanceof Glob) {
    imported = aliasGlob(glob, value);
  } else if (value instanceof Referent) {
    imported = assignSlot(glob, value);
  } else {
    imported = aliasGlob(glob, ensureGlob(toText(value)));
  }
  glob.mentions = 2;
  glob.isIntroduced = false;
  glob.shorthand = undefined;
  if (isImport || interpreter.statement.stash !== glob.stash) glob.imported |= imported;
}

function aliasGlob(glob: Glob, source: Glob): Imported {
  source.slots.refs++;
  glob.swapSlots(source.slots).release();
  return Imported.All;
}

function assignSlot(glob: Glob, referent: Referent): number {
  if (referent instanceof Code) {
    if (referent.isFormat) {
      glob.setFormat(referent);
      return 0;
    }
    const old = glob.code;
    const isQuiet = glob.isIntroduced && !old?.constant;
    if (old && old !== referent && !isQuiet) warnRedefined(old, referent, glob.fullName);
    if (old && !glob.isIntroduced && (old.body || old.prototype !== undefined)) {
      warnPrototypeMismatch(glob.fullName, old, referent.prototype);
    }
    glob.setCode(referent);
    return Imported.Code;
  }
  if (referent instanceof PerlArray) {
    glob.setArray(referent);
    return Imported.Array;
  }
  if (referent instanceof PerlHash) {
    glob.setHash(referent);
    return Imported.Hash;
  }
  if (referent instanceof IoReferent) {
    glob.setIo(referent);
    return 0;
  }
  glob.setScalar(referent.toScalarVariable());
  return Imported.Scalar;
}

/** Warns, if `old` has a body, that it is being replaced. `name` is as the message shows it. */
export function warnRedefined(old: Code, replacement: Code | undefined, name: string): void {
  // autouse's stand-ins are made to be replaced.
  if (!old.body || old.home?.name === 'autouse') return;
  if (!old.constant) return warnIf('redefine', `Subroutine ${name} redefined`);
  if (old.constant === replacement?.constant) return;
  const texts = [old, replacement].map((code) =>
    [code?.constant ?? []].flat().map((scalar) => toText(scalar.get() ?? '')),
  );
  const same = replacement?.constant && texts[0].join('\0') === texts[1].join('\0');
  (same ? warnIf : warnUnlessDisabled)('redefine', `Constant subroutine ${name} redefined`);
}

export function warnPrototypeMismatch(
  name: string,
  old: Code,
  prototype: string | undefined,
): void {
  const squeeze = (text: string | undefined): string | undefined => text?.replace(/\s+/g, '');
  if (squeeze(old.prototype) === squeeze(prototype)) return;
  const before = old.prototype === undefined ? ': none' : ` (${old.prototype})`;
  const after = prototype === undefined ? 'none' : `(${prototype})`;
  warnUnlessDisabled('prototype', `Prototype mismatch: sub ${name}${before} vs ${after}`);
}
