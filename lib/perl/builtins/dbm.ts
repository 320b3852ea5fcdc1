// `dbmopen` and `dbmclose`, which are `tie` and `untie` with AnyDBM_File.

import { O_CREAT, O_RDONLY, O_RDWR } from '../host/index.ts';
import type { BuiltinTable } from '../runtime/builtin.ts';
import { requireModule } from '../runtime/calls.ts';
import { attempt, die } from '../runtime/errors.ts';
import { findMethod } from '../runtime/mro.ts';
import { ensureStash } from '../runtime/symbols.ts';
import { tie, untie } from '../runtime/tie.ts';
import type { PerlHash } from '../values/hash.ts';
import { Referent, type Value } from '../values/value.ts';

const DBM_CLASS = 'AnyDBM_File';

function canTie(): boolean {
  return findMethod(ensureStash(DBM_CLASS), 'TIEHASH') !== undefined;
}

/** With no mode the database is not created. One that cannot be written is opened for reading. */
function dbmopen(hash: PerlHash, name: Value, mode: Value): Value {
  if (!canTie()) attempt(() => requireModule(DBM_CLASS));
  if (!canTie()) die('No dbm on this machine');
  const open = (flags: number): Value => tie(hash, [DBM_CLASS, name, flags, mode ?? false]);
  const object = open(mode === undefined ? O_RDWR : O_RDWR | O_CREAT);
  return object instanceof Referent ? object : open(O_RDONLY);
}

function dbmclose(hash: PerlHash): Value {
  untie(hash);
  return true;
}

export function dbmBuiltins(): BuiltinTable {
  return {
    dbmopen: { prototype: '\\%$$', scalar: dbmopen },
    dbmclose: { prototype: '\\%', scalar: dbmclose },
  };
}
