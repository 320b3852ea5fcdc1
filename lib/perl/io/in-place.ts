// Editing in place (`-i`, `$^I`). The new text goes to a file beside the original and takes its
// name only once it is complete, so a run that dies or is killed leaves the original whole.

import * as host from '../host/index.ts';
import { die } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { specialGlob } from '../runtime/special-variables.ts';
import { warnUnlessDisabled } from '../runtime/warnings.ts';
import { release, retain } from '../values/counting.ts';
import type { Glob } from '../values/glob.ts';
import { type CloseAction, closeHandle } from './handle.ts';
import { ensureHandle, handleIn } from './lookup.ts';
import { openWithFlags } from './open.ts';
import { ioState, selectGlob } from './state.ts';
import { errorText, outcome, succeeded } from './status.ts';

/** For each `<>` loop that is editing, innermost last: what was selected before it began. */
const earlierSelections: Glob[] = [];

function backupName(path: string, extension: string): string | undefined {
  if (extension === '' || extension === '*') return undefined;
  return extension.includes('*') ? extension.split('*').join(path) : path + extension;
}

/** Relative names must go on meaning the same files after a `chdir`. */
function anchored(path: string, folder: string | undefined): string {
  return path[0] === '/' || folder === undefined ? path : `${folder}/${path}`;
}

class Replacement implements CloseAction {
  private readonly folder = outcome(host.getcwd());
  private readonly pid = host.getpid();

  constructor(
    private readonly path: string,
    private readonly workFile: string,
    private readonly backup: string | undefined,
  ) {}

  private at(path: string): string {
    return anchored(path, this.folder);
  }

  commit(explicit: boolean): boolean {
    if (host.getpid() !== this.pid) return true;
    const { path, workFile, backup } = this;
    // An edit that is still open as the program fails is half done.
    if (!explicit && interpreter.phase === 'DESTRUCT' && interpreter.childStatus !== 0) {
      this.abandon();
      return true;
    }
    if (backup !== undefined && !this.keepOriginal(backup)) {
      return this.giveUp(explicit, `Can't rename ${path} to ${backup}: %s, skipping file`);
    }
    if (succeeded(host.rename(this.at(workFile), this.at(path)))) return true;
    return this.giveUp(
      explicit,
      `Cannot complete in-place edit of ${path}: failed to rename work file '${workFile}' to '${path}': %s`,
    );
  }

  private keepOriginal(backup: string): boolean {
    const [from, to] = [this.at(this.path), this.at(backup)];
    return host.link(from, to) === 0 || succeeded(host.rename(from, to));
  }

  private giveUp(explicit: boolean, message: string): false {
    const reason = errorText();
    this.abandon();
    if (!explicit) die(message.replace(/%s(?!.*%s)/, reason));
    return false;
  }

  abandon(): void {
    if (host.getpid() === this.pid) host.unlink(this.at(this.workFile));
  }
}

function skip(message: string): false {
  warnUnlessDisabled('inplace', message);
  return false;
}

/** Opens ARGVOUT as the successor of the file just opened, and selects it. */
export function beginEdit(path: string, fd: number, extension: string): boolean {
  const status = outcome(host.fstat(fd));
  if (!status || (status.mode & host.S_IFMT) !== host.S_IFREG) {
    return skip(`Can't do inplace edit: ${path} is not a regular file`);
  }
  const output = specialGlob('ARGVOUT');
  const folder = path.slice(0, path.lastIndexOf('/') + 1);
  const workFile = `${folder}XX${host.randomSeed().toString(36)}`;
  if (!openWithFlags(output, workFile, host.O_WRONLY | host.O_CREAT | host.O_EXCL, 0o600)) {
    return skip(`Cannot make temp name: ${errorText()}`);
  }
  const handle = ensureHandle(output);
  host.fchown(handle.fd, status.uid, status.gid);
  host.fchmod(handle.fd, status.mode);
  handle.onClose = new Replacement(path, workFile, backupName(path, extension));
  selectGlob(output);
  return true;
}

/** Puts the file that was being edited in place. */
export function finishEdit(): void {
  const handle = handleIn(specialGlob('ARGVOUT'));
  if (!handle?.onClose || closeHandle(handle, false)) return;
  die(`Failed to close in-place work file: ${errorText()}`);
}

export function enterEditLoop(): void {
  earlierSelections.push(retain(ioState.selected));
}

export function leaveEditLoop(): void {
  const earlier = earlierSelections.pop();
  selectGlob(earlier ?? ioState.stdout);
  release(earlier);
}
