// The standard handles, DATA, and what the runtime asks of this layer.

import { callMethod } from '../runtime/calls.ts';
import { attempt } from '../runtime/errors.ts';
import { interpreter, runtimeHooks } from '../runtime/interpreter.ts';
import { specialGlob } from '../runtime/special-variables.ts';
import { toStringValue } from '../values/convert.ts';
import type { Glob } from '../values/glob.ts';
import { newScalar, type Scalar } from '../values/scalar.ts';
import { internalBytes } from '../values/utf8.ts';
import type { StringValue } from '../values/value.ts';
import { DescriptorStream } from './descriptor-stream.ts';
import { closeImplicitly, Handle, listOpenHandles } from './handle.ts';
import { withDefaultLayers } from './layers.ts';
import { ensureHandle, handleIn } from './lookup.ts';
import { descriptorStream } from './open.ts';
import { writeValue } from './printing.ts';
import { recordSeparator } from './records.ts';
import { ScalarStream } from './scalar-stream.ts';
import { ioState } from './state.ts';
import type { Stream } from './stream.ts';
import * as host from '../host/index.ts';

function openStandardHandle(glob: Glob, fd: number): void {
  const bottom = new DescriptorStream(fd, fd === 0, fd > 0);
  const stream = withDefaultLayers(bottom);
  const handle = ensureHandle(glob);
  if (fd === 2) bottom.setBuffering('none');
  handle.name = glob.name;
  handle.attach('file', stream, fd > 0 ? stream : undefined);
  const lowerCase = specialGlob(glob.name.toLowerCase());
  lowerCase.setIo(handle);
  lowerCase.mentions = 2;
}

let isPrintingTiedError = false;

/** A warning from inside PRINT goes to the real handle, or it would never end. */
function printTiedError(object: Scalar, message: StringValue): void {
  isPrintingTiedError = true;
  try {
    callMethod(object, 'PRINT', [message]);
  } finally {
    isPrintingTiedError = false;
  }
}

function writeError(message: StringValue): void {
  const handle = handleIn(ioState.stderr);
  const { errno } = interpreter;
  if (handle?.tied && !isPrintingTiedError) printTiedError(handle.tied, message);
  else if (!handle?.output) host.writeBytes(2, internalBytes(message));
  else if (writeValue(handle, message)) handle.output?.flush();
  interpreter.errno = errno;
}

function inputPosition(): string {
  const glob = ioState.lastRead;
  const count = glob && handleIn(glob)?.lineNumber;
  if (!count) return '';
  const unit = recordSeparator() === '\n' ? 'line' : 'chunk';
  return `, <${glob === ioState.argv ? '' : glob.name}> ${unit} ${count}`;
}

function finishIo(): boolean {
  const handles = listOpenHandles();
  const standardOutput = handles.find(({ fd, output }) => fd === 1 && output)?.output;
  const failure = standardOutput?.flush() === false ? interpreter.errno : 0;
  if (failure) writeError(`Unable to flush stdout: ${host.errnoMessage(failure)}\n`);
  // Newest first: a pipe's reader may be waiting for the end of one that was opened after it.
  for (const handle of handles.reverse()) {
    const error = attempt(() => {
      const isStandard = handle.fd >= 0 && handle.fd <= 2 && handle.kind !== 'pipe';
      if (isStandard) (handle.output ?? handle.input)?.flush();
      else closeImplicitly(handle);
    });
    if (error) writeError(toStringValue(error.value));
  }
  return failure === 0;
}

export function openStandardHandles(): void {
  [ioState.stdin, ioState.stdout, ioState.stderr].forEach(openStandardHandle);
  Object.assign(runtimeHooks, { writeError, inputPosition, finishIo, newIo: () => new Handle() });
}

/** The source file itself, if it still holds what was compiled: programs `stat` and lock DATA. */
function reopenSource(path: string, size: number): Stream | undefined {
  const status = host.stat(path);
  if (host.failed(status) || status.size !== size) return undefined;
  const fd = (status.mode & host.S_IFMT) === host.S_IFREG ? host.open(path, host.O_RDONLY) : -1;
  return fd < 0 ? undefined : descriptorStream(fd, host.O_RDONLY, 0);
}

/** Opens DATA on `source` at `offset`. `path` is the file that it came from, if any. */
export function attachData(
  glob: Glob,
  source: string,
  offset: number,
  utf8: boolean,
  path?: string,
): void {
  const handle = ensureHandle(glob);
  const file = path === undefined ? undefined : reopenSource(path, source.length);
  const stream = file ?? (ScalarStream.open(newScalar(source), host.O_RDONLY) as Stream);
  // Reading up to the offset spares most programs the cost of their first seek.
  stream.read(offset);
  stream.utf8 = utf8;
  closeImplicitly(handle);
  handle.name = glob.name;
  handle.untainted = true;
  handle.attach('file', stream, undefined);
  glob.mentions = 2;
}
