// The files of `<>` and `<<>>` (perlop, "I/O Operators").

import { checkTaint } from '../runtime/errors.ts';
import { specialGlob } from '../runtime/special-variables.ts';
import { warnUnlessDisabled } from '../runtime/warnings.ts';
import { toText } from '../values/convert.ts';
import type { Glob } from '../values/glob.ts';
import { taint } from '../values/taint.ts';
import { closeHandle, type Handle } from './handle.ts';
import { beginEdit, enterEditLoop, finishEdit, leaveEditLoop } from './in-place.ts';
import { ensureHandle } from './lookup.ts';
import { openHandle } from './open.ts';
import { ioState } from './state.ts';
import { bytesOf, errorText } from './status.ts';

function inPlaceExtension(): string | undefined {
  const extension = specialGlob('^I').scalar.get();
  return extension === undefined ? undefined : bytesOf(extension);
}

export function isArgv(glob: Glob): boolean {
  return glob.slots === ioState.argv.slots;
}

/** Moves on to the next file that opens. `literal` names are files whatever they look like. */
export function openNextFile(glob: Glob, literal: boolean): boolean {
  const handle = ensureHandle(glob);
  const extension = inPlaceExtension();
  if (extension !== undefined) finishEdit();
  while (glob.array.length > 0) {
    const name = glob.array.shift();
    taint.seen = false;
    glob.scalar.set(name);
    const plain = literal || extension !== undefined;
    if (!(plain ? openHandle(glob, '<', [bytesOf(name)]) : openHandle(glob, name, []))) {
      warnUnlessDisabled('inplace', `Can't open ${toText(name)}: ${errorText()}`);
      continue;
    }
    if (extension === undefined) return true;
    checkTaint('inplace open');
    if (beginEdit(bytesOf(name), handle.fd, extension)) return true;
  }
  if (handle.input) closeHandle(handle, false);
  if (extension !== undefined && handle.inFileList) leaveEditLoop();
  handle.inFileList = false;
  return false;
}

/** Opens a closed ARGV: on the next of its files or, if the list starts empty, standard input. */
export function resumeFileList(glob: Glob, handle: Handle, literal: boolean): boolean {
  if (handle.inFileList) return openNextFile(glob, literal);
  handle.lineNumber = 0;
  handle.inFileList = true;
  if (inPlaceExtension() !== undefined) enterEditLoop();
  if (glob.array.length > 0) return openNextFile(glob, literal);
  glob.scalar.set('-');
  return openHandle(glob, '-', []) !== undefined;
}
