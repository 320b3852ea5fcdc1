// The handles and separators that operators use when none is named.

import { onScopeExit } from '../runtime/save-stack.ts';
import { specialGlob } from '../runtime/special-variables.ts';
import { bindGlob } from '../runtime/symbols.ts';
import { release, retain } from '../values/counting.ts';
import { Glob } from '../values/glob.ts';
import type { Scalar } from '../values/scalar.ts';
import { ensureHandle } from './lookup.ts';
import type { Stream } from './stream.ts';

/** `bindIoGlobs` sets the globs. */
export const ioState = {
  /** The handle that `$.` refers to. It holds no count: a freed glob has no handle left. */
  lastRead: undefined as Glob | undefined,
  selected: undefined as unknown as Glob,
  stdin: undefined as unknown as Glob,
  stdout: undefined as unknown as Glob,
  stderr: undefined as unknown as Glob,
  argv: undefined as unknown as Glob,
  /** The file of `<>` that was last read whole. Until a seek it is over, even if it grows. */
  slurped: undefined as Stream | undefined,
  /** `$/`, `$,` and `$\`. */
  recordSeparator: undefined as unknown as Glob,
  fieldSeparator: undefined as unknown as Glob,
  terminator: undefined as unknown as Glob,
  /** The real `$/`, whose magic only checks what is stored, so that reading may pass it by. */
  plainRecordSeparator: undefined as Scalar | undefined,
  /** `$^F`. */
  highestSystemDescriptor: 2,
};

function bound(name: string): Glob {
  const glob = bindGlob(specialGlob(name));
  glob.mentions = 2;
  return glob;
}

export function bindIoGlobs(): void {
  ioState.stdin = bound('STDIN');
  ioState.stdout = bound('STDOUT');
  ioState.stderr = bound('STDERR');
  ioState.argv = bound('ARGV');
  ioState.recordSeparator = bound('/');
  ioState.fieldSeparator = bound(',');
  ioState.terminator = bound('\\');
  ioState.selected = retain(ioState.stdout);
}

export function selectGlob(glob: Glob): void {
  const old = ioState.selected;
  ensureHandle(glob);
  ioState.selected = retain(glob);
  release(old);
}

/** `for $/ (...)` and `for $\ (...)` take the name, but leave input and output to the real variable. */
export function keepSeparatorBehind(glob: Glob): void {
  if (glob !== ioState.recordSeparator && glob !== ioState.terminator) return;
  const role = glob === ioState.terminator ? 'terminator' : 'recordSeparator';
  ioState[role] = new Glob(glob.stash, glob.name);
  ioState[role].slots.scalar = glob.scalar;
  onScopeExit(() => (ioState[role] = glob));
}
