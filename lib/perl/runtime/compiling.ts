// The state of the compilation in progress: what `$^H`, `%^H` and `${^WARNING_BITS}` stand for.

import { toStringValue } from '../values/convert.ts';
import { release, retain } from '../values/counting.ts';
import { PerlHash, keyText } from '../values/hash.ts';
import type { Stash } from '../values/stash.ts';
import { Referent, type Value } from '../values/value.ts';
import { mainStash } from './interpreter.ts';
import { Hint, StatementRecord } from './statement.ts';
import { bindGlob, globIn } from './symbols.ts';

/** The one record that changes. The parser keeps its `line` current for warnings and errors. */
export const compiling = new StatementRecord(
  '-',
  0,
  mainStash,
  Hint.BlockScope,
  undefined,
  undefined,
);

const hintGlob = bindGlob(globIn(mainStash, '\x08'));
// A scope shares `%^H` with the one around it until something might change it.
let ownsHintHash = true;

export function recordStatement(line: number): StatementRecord {
  const { file, stash, hints, hintHash, warnings } = compiling;
  return new StatementRecord(file, line, stash, hints, hintHash, warnings);
}

/** What the end of a block puts back. */
export interface SavedCompiling {
  stash: Stash;
  hints: number;
  hintHash: StatementRecord['hintHash'];
  warnings: string | undefined;
  liveHash: PerlHash;
  ownsHintHash: boolean;
}

export function saveCompiling(): SavedCompiling {
  const { stash, hints, hintHash, warnings } = compiling;
  const saved = { stash, hints, hintHash, warnings, liveHash: retain(hintGlob.hash), ownsHintHash };
  ownsHintHash = false;
  return saved;
}

/** Once for each `saveCompiling`, innermost first. */
export function restoreCompiling(saved: SavedCompiling): void {
  compiling.stash = saved.stash;
  compiling.hints = saved.hints;
  compiling.hintHash = saved.hintHash;
  compiling.warnings = saved.warnings;
  ownsHintHash = saved.ownsHintHash;
  if (hintGlob.slots.hash !== saved.liveHash) hintGlob.setHash(saved.liveHash);
  release(saved.liveHash);
}

/** Gives the scope a fresh `%^H` with these contents. */
export function replaceHintHash(pairs: Value[]): PerlHash {
  const hash = new PerlHash();
  hash.assign(pairs);
  ownsHintHash = true;
  return hintGlob.setHash(hash);
}

/** `%^H`, ready to be changed. Call `noteHintHash` afterwards. */
export function writableHintHash(): PerlHash {
  return ownsHintHash ? hintGlob.hash : replaceHintHash(hintGlob.hash.pairs());
}

/** Brings `compiling.hintHash` up to date. As in perl, it keeps references only as strings. */
export function noteHintHash(): void {
  const pairs = hintGlob.hash.pairs();
  const snapshot = new Map<string, Value>();
  for (let i = 0; i < pairs.length; i += 2) {
    const value = pairs[i + 1];
    snapshot.set(keyText(pairs[i]), value instanceof Referent ? toStringValue(value) : value);
  }
  compiling.hintHash = snapshot.size > 0 ? snapshot : undefined;
  if (snapshot.size > 0) compiling.hints |= Hint.LocalizeHintHash;
}

/** `$^H{key}` while compiling, where it may still be a reference. */
export function getHint(key: string): Value {
  return hintGlob.hash.get(key);
}

export function liveHintPairs(): Value[] {
  return hintGlob.hash.pairs();
}

/** Sets `$^H{key}`, or with undefined deletes it. */
export function setHint(key: string, value: Value): void {
  if (value === undefined) writableHintHash().delete(key);
  else writableHintHash().set(key, value);
  noteHintHash();
}
