// What a glob's IO slot holds: streams or a directory, and the state that Perl keeps for each.

import * as host from '../host/index.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { ensureStash } from '../runtime/symbols.ts';
import { warnUnlessDisabled } from '../runtime/warnings.ts';
import { release } from '../values/counting.ts';
import { type Glob, IoReferent } from '../values/glob.ts';
import { childHooks } from './children.ts';
import { parseLayers, pushLayers } from './layers.ts';
import { errorText, fail } from './status.ts';
import type { Stream } from './stream.ts';

/** How it was opened. `standard` is `open FH, "-"`, which borrows STDIN's or STDOUT's stream. */
export type HandleKind = 'unopened' | 'closed' | 'file' | 'pipe' | 'socket' | 'standard';

export interface OpenDirectory {
  fd: number;
  path: string;
  names: string[];
  position: number;
}

/** The state of `write`, which the variables `$~`, `$^`, `$=`, `$-` and `$%` show. */
export class PageState {
  formatName: string | undefined = undefined;
  topName: string | undefined = undefined;
  format: Glob | undefined = undefined;
  top: Glob | undefined = undefined;
  length = 60;
  linesLeft = 0;
  number = 0;
}

/** Work that must follow a successful close: `-i` puts the new file in place. */
export interface CloseAction {
  commit(explicit: boolean): boolean;
  abandon(): void;
}

const openHandles = new Set<Handle>();

export class Handle extends IoReferent {
  /** Present whenever the handle is open, even if only for writing. */
  input: Stream | undefined = undefined;
  /** The same stream as `input`, but for a socket. */
  output: Stream | undefined = undefined;
  kind: HandleKind = 'unopened';
  /** `$.` and `$|`. */
  lineNumber = 0;
  autoflush = false;
  /** Slurping an empty file gives one empty string, unless something has been read already. */
  hasBeenRead = false;
  untainted = false;
  /** For ARGV: whether `<>` is part of the way through its files. */
  inFileList = false;
  /** The process at the other end of a piped open. */
  child = 0;
  /** The name that it was opened under, for messages. */
  name = '';
  directory: OpenDirectory | undefined = undefined;
  onClose: CloseAction | undefined = undefined;
  private pageState: PageState | undefined = undefined;

  constructor() {
    super();
    this.blessed = ensureStash('IO::File');
  }

  /** The descriptor, or -1. */
  get fd(): number {
    return this.input?.fd ?? -1;
  }

  get page(): PageState {
    return (this.pageState ??= new PageState());
  }

  attach(kind: HandleKind, input: Stream, output: Stream | undefined): void {
    this.kind = kind;
    this.input = input;
    this.output = output;
    this.hasBeenRead = false;
    openHandles.add(this);
  }

  /** Lets go of the streams without closing them. */
  detach(): void {
    this.input = this.output = undefined;
    this.kind = 'closed';
    openHandles.delete(this);
  }

  resetCounters(): void {
    this.lineNumber = 0;
    if (!this.pageState) return;
    this.pageState.number = 0;
    this.pageState.linesLeft = this.pageState.length;
  }

  closeDirectory(): void {
    if (this.directory) host.close(this.directory.fd);
    this.directory = undefined;
  }

  dispose(): void {
    closeImplicitly(this);
    this.closeDirectory();
    const { tied } = this;
    this.tied = undefined;
    release(tied);
  }
}

function closeStreams(input: Stream, output: Stream | undefined): boolean {
  const earlier = (output ?? input).error;
  const closed = (output ?? input).close();
  if (output && output !== input) input.close();
  if (earlier) fail(earlier);
  return closed && !earlier;
}

/** Only an `explicit` close sets `$?`. */
export function closeHandle(handle: Handle, explicit: boolean): boolean {
  const { input, output, kind, onClose } = handle;
  if (!input) return fail(host.EBADF) ?? false;
  handle.detach();
  if (kind === 'standard') return true;
  const closed = closeStreams(input, output);
  if (onClose) {
    handle.onClose = undefined;
    if (closed) return onClose.commit(explicit);
    onClose.abandon();
  }
  if (kind !== 'pipe') return closed;
  const status = childHooks.wait(handle.child);
  if (status < 0) fail(-status);
  else if (closed) fail(0);
  if (explicit) interpreter.childStatus = status < 0 || !closed ? -1 : status;
  return closed && status === 0;
}

/** Nobody will see the result, so a write that failed is worth a warning. */
export function closeImplicitly(handle: Handle): void {
  if (!handle.input) return;
  const { errno } = interpreter;
  const mayLoseData = handle.output !== undefined && handle.kind === 'file';
  if (!closeHandle(handle, false) && mayLoseData) {
    const name = handle.name && ` ${handle.name}`;
    warnUnlessDisabled('io', `Warning: unable to close filehandle${name} properly: ${errorText()}`);
  }
  interpreter.errno = errno;
}

/** As before starting a child, which must find the files as the program has left them. */
export function flushAll(): void {
  const { errno } = interpreter;
  for (const { input, output } of openHandles) (output ?? input)?.flush();
  interpreter.errno = errno;
}

export function listOpenHandles(): Handle[] {
  return [...openHandles];
}

/** `binmode`. */
export function applyLayers(handle: Handle, spec: string): boolean {
  const { input, output } = handle;
  const requests = parseLayers(spec);
  if (!input || !requests) return false;
  const { top, complete } = pushLayers(input, requests);
  handle.input = top;
  if (output) handle.output = output === input ? top : pushLayers(output, requests).top;
  return complete;
}
