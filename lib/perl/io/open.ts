// Opening a handle, in every way that `open` and `sysopen` can.

import * as host from '../host/index.ts';
import { checkTaint, die } from '../runtime/errors.ts';
import { runtimeHooks } from '../runtime/interpreter.ts';
import { findGlob } from '../runtime/symbols.ts';
import { warnIf } from '../runtime/warnings.ts';
import { isNumber, toInteger, toText } from '../values/convert.ts';
import type { Item } from '../values/counting.ts';
import type { Glob } from '../values/glob.ts';
import { Scalar, ScalarRef, UNDEF, valueOf, valuesOf } from '../values/scalar.ts';
import { Referent, type Value } from '../values/value.ts';
import { childHooks } from './children.ts';
import { DescriptorStream } from './descriptor-stream.ts';
import { closeHandle, closeImplicitly, flushAll, type Handle, type HandleKind } from './handle.ts';
import { lexicalLayers, parseLayers, pushLayers, withDefaultLayers } from './layers.ts';
import { ensureHandle, globIfHandle, globOf, handleIn } from './lookup.ts';
import { flagsOf, isReading, isWriting, type OpenMode } from './open-mode.ts';
import { parseMode, parseModeAndName } from './open-mode.ts';
import { ScalarStream } from './scalar-stream.ts';
import { ioState } from './state.ts';
import { bytesOf, fail, outcome, pathOf, succeeded, warnAboutNewline } from './status.ts';
import type { Stream } from './stream.ts';

/** A stream that is ready for a handle. `child` is 0 in the child of a forking open. */
interface Opened {
  stream: Stream;
  kind: HandleKind;
  child?: number;
  /** The handle that it duplicates. */
  source?: Handle;
}

export function descriptorStream(fd: number, flags: number, offset?: number): Stream {
  const stream = new DescriptorStream(fd, isReading(flags), isWriting(flags), offset);
  stream.appends = (flags & host.O_APPEND) !== 0;
  if (fd > 2 && fd <= ioState.highestSystemDescriptor) host.setCloseOnExec(fd, false);
  return withDefaultLayers(stream);
}

export function bottomOf(stream: Stream): Stream {
  return stream.below ? bottomOf(stream.below) : stream;
}

function openPath(path: string, flags: number, permissions = 0o666): Opened | undefined {
  let fd = host.open(path, flags, permissions);
  for (; fd === -host.EINTR; fd = host.open(path, flags, permissions)) runtimeHooks.checkSignals();
  if (!succeeded(fd)) return undefined;
  const appends = (flags & host.O_APPEND) !== 0;
  if (appends && isReading(flags)) host.seek(fd, 0, host.SEEK_END);
  // Perl asks each new file whether it is a terminal. The answer stays in `$!`, and from there
  // becomes the exit status of a `die`.
  fail(host.ENOTTY);
  return { stream: descriptorStream(fd, flags, appends ? undefined : 0), kind: 'file' };
}

function openFile({ flags, target }: OpenMode, items: Item[]): Opened | undefined {
  const [item] = items;
  const value = target ?? valueOf(item);
  const isLiteral = item === UNDEF || !(item instanceof Scalar);
  if (value === undefined && isLiteral && flags !== host.O_RDONLY) {
    const fd = outcome(host.openTemporary());
    if (fd === undefined) return undefined;
    if (flags & host.O_APPEND) host.setStatusFlags(fd, host.O_APPEND);
    return { stream: descriptorStream(fd, (flags & host.O_APPEND) | host.O_RDWR, 0), kind: 'file' };
  }
  if (value instanceof ScalarRef && !value.blessed) {
    const stream = ScalarStream.open(value.target, flags);
    return stream && { stream, kind: 'file' };
  }
  const path = pathOf(value, 'open');
  if (isWriting(flags)) checkTaint('open');
  const opened = openPath(path, flags);
  if (!opened && flags === host.O_RDONLY) warnAboutNewline(path, 'open');
  return opened;
}

function openDuplicate({ form, flags, target }: OpenMode, items: Item[]): Opened | undefined {
  const value = target ?? valueOf(items[0]);
  const isHandle = value instanceof Referent || globIfHandle(value) !== undefined;
  if (!isHandle && (isNumber(value) || /^\d+$/.test(toText(value ?? '')))) {
    const given = toInteger(value);
    const fd = form === 'alias' ? given : outcome(host.dup(given));
    if (fd === undefined || !host.isOpen(fd)) return fail(host.EBADF);
    return { stream: descriptorStream(fd, flags), kind: kindOfDescriptor(fd) };
  }
  if (value === undefined) die("Can't use an undefined value as filehandle reference");
  const glob = isHandle ? globOf(value) : findGlob(toText(value));
  const source = glob && handleIn(glob);
  if (!source && target === undefined) die(`Bad filehandle: ${glob?.name ?? toText(value)}`);
  if (!source?.input) return fail(source ? host.EBADF : host.EINVAL);
  (source.output ?? source.input).flush();
  const stream = source.input.duplicate(form === 'alias');
  for (let layer = stream; layer; layer = layer.below) {
    layer.readable = isReading(flags);
    layer.writable = isWriting(flags);
  }
  return stream && { stream, kind: source.kind === 'socket' ? 'socket' : 'file', source };
}

function kindOfDescriptor(fd: number): HandleKind {
  const status = host.fstat(fd);
  return !host.failed(status) && (status.mode & host.S_IFMT) === host.S_IFSOCK ? 'socket' : 'file';
}

function openPipe({ flags, target }: OpenMode, items: Item[]): Opened | undefined {
  const words = target === undefined ? valuesOf(items) : [target];
  if (words.length === 1 && /^\s*$/.test(toText(words[0]))) {
    warnIf('pipe', 'Missing command in piped open');
    return fail(host.EPIPE);
  }
  const forks = words.length === 1 && toText(words[0]) === '-';
  if (!forks) checkTaint('piped open');
  const ends = outcome(host.pipe());
  if (!ends) return undefined;
  const [ours, theirs] = isWriting(flags) ? [ends[1], ends[0]] : ends;
  const as = isWriting(flags) ? 0 : 1;
  flushAll();
  const child = forks ? childHooks.fork() : childHooks.start(words, { fd: theirs, as });
  if (child === 0) host.dup2(theirs, as);
  if (child !== 0 || theirs !== as) host.close(theirs);
  if (child <= 0 && (child < 0 || ours !== as)) host.close(ours);
  if (!succeeded(child)) return undefined;
  if (child > 0) return { stream: descriptorStream(ours, flags, 0), kind: 'pipe', child };
  return { ...(openStandard(as === 1) as Opened), child };
}

function openStandard(writing: boolean): Opened | undefined {
  const stream = handleIn(writing ? ioState.stdout : ioState.stdin)?.input;
  return stream ? { stream, kind: 'standard' } : fail(host.EBADF);
}

const OPENERS: Record<OpenMode['form'], (mode: OpenMode, items: Item[]) => Opened | undefined> = {
  file: openFile,
  duplicate: openDuplicate,
  alias: openDuplicate,
  pipe: openPipe,
  standard: ({ flags }) => openStandard(isWriting(flags)),
};

/** Closes what the handle had, unless that is a standard descriptor, which must keep its number. */
function prepare(glob: Glob): Handle {
  const handle = ensureHandle(glob);
  if (handle.directory) {
    die(`Cannot open ${glob.name} as a filehandle: it is already open as a dirhandle`);
  }
  const { fd, kind } = handle;
  if (fd < 0 || fd > ioState.highestSystemDescriptor || kind === 'standard') {
    closeImplicitly(handle);
  }
  handle.name = glob.name;
  return handle;
}

/** Moves a new file to the descriptor that the handle already has. The old layers stay. */
function reopen(handle: Handle, old: Stream, { stream, kind }: Opened, flags: number): boolean {
  (handle.output ?? old).flush();
  const moved = stream.fd >= 0 && succeeded(host.dup2(stream.fd, old.fd));
  if (kind !== 'standard') stream.close();
  if (!moved) return fail(host.EBADF) ?? false;
  for (let layer: Stream | undefined = old; layer; layer = layer.below) {
    Object.assign(layer, { readable: isReading(flags), writable: isWriting(flags), error: 0 });
    layer.read(layer.chunk.length - layer.at);
  }
  const bottom = bottomOf(old) as DescriptorStream;
  bottom.forgetOffset();
  bottom.appends = (flags & host.O_APPEND) !== 0;
  if (bottom.buffering !== 'none') bottom.setBuffering(undefined);
  handle.attach(kind === 'pipe' ? kind : 'file', old, isWriting(flags) ? old : undefined);
  return true;
}

function warnIfReusingStandard(handle: Handle, flags: number): void {
  const { fd, name } = handle;
  if (fd === 0 && !isReading(flags)) {
    warnIf('io', `Filehandle STDIN reopened as ${name} only for output`);
  } else if ((fd === 1 || fd === 2) && !isWriting(flags)) {
    warnIf('io', `Filehandle STD${fd === 1 ? 'OUT' : 'ERR'} reopened as ${name} only for input`);
  }
}

function install(handle: Handle, opened: Opened, flags: number): boolean {
  const { stream, kind, source } = opened;
  handle.child = opened.child ?? 0;
  if (handle.input && source?.kind === 'pipe' && source.fd === stream.fd) {
    // The standard handle keeps the pipe open, so it is the one that must wait for the child.
    handle.child = source.child;
    source.kind = 'file';
    return reopen(handle, handle.input, { stream, kind: 'pipe' }, flags);
  }
  if (handle.input) return reopen(handle, handle.input, opened, flags);
  const separate = kind === 'socket' && isWriting(flags) ? stream.duplicate(true) : undefined;
  handle.attach(kind, stream, isWriting(flags) ? (separate ?? stream) : undefined);
  if (kind === 'file' && stream.fd <= 2) warnIfReusingStandard(handle, flags);
  if (stream.fd === 2 && handleIn(ioState.stderr) === handle) {
    (bottomOf(stream) as DescriptorStream).setBuffering('none');
  }
  return true;
}

function openWith(glob: Glob, mode: OpenMode, opener: () => Opened | undefined): Value {
  const handle = prepare(glob);
  const inherits = mode.form !== 'file' && mode.form !== 'pipe';
  const spec = mode.layers || (inherits ? '' : lexicalLayers(isWriting(mode.flags)));
  const requests = spec === '' ? [] : parseLayers(spec);
  const opened = requests && opener();
  if (!handle.input) handle.kind = 'closed';
  if (!opened) return undefined;
  if (opened.child === 0) return 0;
  const takesDefaults = mode.layers !== '' || !(opened.stream instanceof ScalarStream);
  const { top, complete } = pushLayers(opened.stream, takesDefaults ? requests : []);
  if (!complete) return void top.close();
  return install(handle, { ...opened, stream: top }, mode.flags) ? (opened.child ?? 1) : undefined;
}

/** `open`: gives 1, a process id, 0 in a forked child, or undef. */
export function openHandle(glob: Glob, written: Value, items: Item[]): Value {
  const spec = bytesOf(written);
  const mode = items.length > 0 ? parseMode(spec) : parseModeAndName(spec);
  if (items.length > 1 && mode.form !== 'pipe') {
    const what = mode.form === 'file' ? "open(,':perlio')" : `'${spec}' open`;
    die(`More than one argument to ${what}`);
  }
  if (mode.form !== 'file' && isWriting(mode.flags) && mode.form !== 'pipe') checkTaint('open');
  const result = openWith(glob, mode, () => OPENERS[mode.form](mode, items));
  const isUnchomped = result === undefined && items.length === 0 && mode.form === 'file';
  if (isUnchomped && mode.flags === host.O_RDONLY) warnAboutNewline(spec, 'open');
  return result;
}

/** `sysopen`. */
export function openWithFlags(glob: Glob, path: string, flags: number, permissions = 0o666): Value {
  const mode: OpenMode = { form: 'file', flags, layers: '', target: path };
  return openWith(glob, mode, () => openPath(path, flags, permissions));
}

/** Makes a handle of a descriptor, for `pipe`, `socket` and their kin. `s` is for a socket. */
export function attachDescriptor(
  glob: Glob,
  fd: number,
  direction: '<' | '>' | '+<' | 's',
): Handle {
  const handle = ensureHandle(glob);
  const flags = flagsOf(direction === 's' ? '+<' : direction) & host.O_ACCMODE;
  if (handle.input) closeHandle(handle, false);
  const requests = parseLayers(lexicalLayers(direction === '>')) ?? [];
  const { top } = pushLayers(descriptorStream(fd, flags), requests);
  handle.name = glob.name;
  const output = direction === 's' ? top.duplicate(true) : top;
  handle.attach(direction === 's' ? 'socket' : 'file', top, direction === '<' ? undefined : output);
  return handle;
}
