// Storable: structures as bytes, in perl's own format.

import * as host from '../perl/api/host.ts';
import * as perl from '../perl/api/index.ts';
import { die, type NativeFunction, Referent, toText, type Value } from '../perl/api/index.ts';
import { errorText, handleOf, pathOf, type Stream, succeeded } from '../perl/api/io.ts';
import { Input } from './_storable/bytes.ts';
import { copyPlainData } from './_storable/copier.ts';
import { BLESS_OK, describeHeader, FILE_MAGIC, MAJOR, MINOR } from './_storable/format.ts';
import { OLD_FILE_MAGIC, setting, TIE_OK } from './_storable/format.ts';
import { Reader } from './_storable/reader.ts';
import { Writer } from './_storable/writer.ts';

const state = { activity: '', networkOrder: false };

function during<T>(activity: 'storing' | 'retrieving', action: () => T): T {
  const mark = perl.saveStack.length;
  const outer = state.activity;
  perl.onScopeExit(() => (state.activity = outer));
  state.activity = activity;
  const result = action();
  perl.restoreTo(mark);
  return result;
}

function imageOf(root: Value, networkOrder: boolean, cloning = false): string {
  if (!(root instanceof Referent)) die(cloning ? 'Not a reference' : 'not a reference');
  state.networkOrder = networkOrder;
  return during('storing', () => new Writer(networkOrder, cloning).image(root));
}

function restore(input: Input, flags: Value, onHeader?: () => void, cloning = false): Value {
  const reader = new Reader(input, perl.toInteger(flags ?? setting('flags')), cloning);
  reader.header();
  onHeader?.();
  state.networkOrder = input.networkOrder;
  return during('retrieving', () => reader.root());
}

/** Thrown, and caught here, where an image that is cut short gives undef. */
class CutShort extends perl.ControlTransfer {}

function checkFileMagic(input: Input): void {
  const start = input.bytes(FILE_MAGIC.length);
  if (start === FILE_MAGIC) return;
  const isOld = start + input.bytes(OLD_FILE_MAGIC.length - start.length) === OLD_FILE_MAGIC;
  if (!isOld) die('File is not a perl storable');
}

/** A short header is an error. A short body gives undef, or dies if the file's `name` is given. */
function restoreFrom(
  data: string,
  flags: Value,
  source: { name?: string; stream?: Stream } | undefined,
): Value {
  let inHeader = true;
  const runOut = (): never => {
    if (inHeader) die(`Magic number checking on storable ${source ? 'file' : 'string'} failed`);
    if (source?.name !== undefined) die(`Storable file ${source.name} is truncated`);
    throw new CutShort();
  };
  const input = new Input(data, runOut, (count) => source?.stream?.read(count) ?? '');
  const mark = perl.saveStack.length;
  try {
    if (source) checkFileMagic(input);
    return restore(input, flags, () => (inHeader = false));
  } catch (thrown) {
    if (!(thrown instanceof CutShort)) throw thrown;
    perl.restoreTo(mark);
    return undefined;
  }
}

/** Opens a file for as long as `action` runs, under a lock if one is asked for. */
function withFile<T>(name: Value, flags: number, lock: number, action: (fd: number) => T): T {
  const writing = flags !== host.O_RDONLY;
  const path = pathOf(name, 'open');
  if (writing) perl.checkTaint('open');
  const fd = host.open(path, flags);
  if (!succeeded(fd < 0 ? fd : true))
    die(`can't ${writing ? 'create' : 'open'} ${toText(name)}: ${errorText()}`);
  const mark = perl.saveStack.length;
  perl.onScopeExit(() => host.close(fd));
  for (let locked = lock === 0 ? 0 : -host.EINTR; locked !== 0;) {
    locked = host.flock(fd, lock);
    if (locked === -host.EINTR) perl.runtimeHooks.checkSignals();
    else if (!succeeded(locked))
      die(`can't get ${writing ? 'exclusive' : 'shared'} lock on ${toText(name)}: ${errorText()}`);
  }
  const result = action(fd);
  perl.restoreTo(mark);
  return result;
}

function readFile(name: Value, lock: number, limit = Infinity): string {
  return withFile(name, host.O_RDONLY, lock, (fd) => {
    const chunk = Buffer.allocUnsafe(65536);
    let bytes = '';
    for (let count = 1; count > 0 && bytes.length < limit;) {
      count = host.read(fd, chunk, 0, chunk.length);
      if (!succeeded(count)) die(`can't read ${toText(name)}: ${errorText()}`);
      bytes += chunk.toString('latin1', 0, count);
    }
    return bytes;
  });
}

function writeAll(fd: number, data: Buffer): boolean {
  for (let at = 0; at < data.length;) {
    const count = host.write(fd, data, at);
    if (!succeeded(count)) return false;
    at += count;
  }
  return true;
}

/**
 * The image is made first, so that a structure which cannot be stored leaves the old file whole.
 */
function storing(networkOrder: boolean, lock: number): NativeFunction {
  return (args) => {
    const image = Buffer.from(FILE_MAGIC + imageOf(args[0], networkOrder), 'latin1');
    if (args.length !== 2) die('wrong argument number');
    const flags = host.O_WRONLY | host.O_CREAT | (lock === 0 ? host.O_TRUNC : 0);
    return withFile(args[1], flags, lock, (fd) => {
      if (lock !== 0) host.ftruncate(fd, 0);
      return writeAll(fd, image) || undefined;
    });
  };
}

function retrieving(lock: number): NativeFunction {
  return ([name, flags]) => restoreFrom(readFile(name, lock), flags, { name: toText(name) });
}

function storingToHandle(networkOrder: boolean): NativeFunction {
  return ([root, handle]) => {
    const image = imageOf(root, networkOrder);
    const stream = handleOf(handle)?.output ?? die('not a valid file descriptor');
    return (stream.write(FILE_MAGIC + image) && stream.flush()) || undefined;
  };
}

function retrieveFromHandle([handle, flags]: Value[]): Value {
  const stream = handleOf(handle)?.input ?? die('not a valid file descriptor');
  return restoreFrom('', flags, { stream });
}

function thaw([frozen, flags]: Value[]): Value {
  if (frozen === undefined) return undefined;
  const bytes = toText(frozen);
  if (perl.hasWide(bytes)) die('Frozen string corrupt - contains characters outside 0-255');
  return restoreFrom(bytes, flags, undefined);
}

function dclone([root]: Value[]): Value {
  const copy = root instanceof Referent ? copyPlainData(root) : undefined;
  if (copy) return copy;
  const input = new Input(imageOf(root, false, true), () =>
    die('Unexpected end of a cloned image'),
  );
  return restore(input, BLESS_OK | TIE_OK, undefined, true);
}

function headerHash(bytes: string, mustBeFile: boolean, file?: Value): Value {
  const info = describeHeader(bytes, mustBeFile);
  return info && perl.newHash(Object.entries(file === undefined ? info : { ...info, file }).flat());
}

function showFileMagic(): Value {
  const lines = [
    '# Storable images, for file(1)',
    `0\tstring\t${OLD_FILE_MAGIC}\tperl Storable(v0.6) data`,
    `0\tstring\t${FILE_MAGIC}\tperl Storable(v0.7) data`,
    '>4\tbyte\t&01\t(network-ordered)',
    '>5\tbyte\t>0\t(minor %d)',
  ];
  return perl.callMethod(perl.ensureGlob('STDOUT'), 'print', [`${lines.join('\n')}\n`]);
}

function depthSetting(name: string): perl.NativeSub {
  return perl.sub(';$', ([limit]) => {
    if (limit !== undefined) perl.ensureGlob(`Storable::${name}`).scalar.set(limit);
    return setting(name);
  });
}

const exported = {
  store: storing(false, 0),
  retrieve: retrieving(0),
  nstore: storing(true, 0),
  lock_store: storing(false, host.LOCK_EX),
  lock_nstore: storing(true, host.LOCK_EX),
  lock_retrieve: retrieving(host.LOCK_SH),
  store_fd: storingToHandle(false),
  nstore_fd: storingToHandle(true),
  fd_retrieve: retrieveFromHandle,
  retrieve_fd: retrieveFromHandle,
  freeze: ([root]: Value[]): Value => imageOf(root, false),
  nfreeze: ([root]: Value[]): Value => imageOf(root, true),
  thaw,
  dclone: perl.sub('$', dclone),
  file_magic: ([name]: Value[]): Value => headerHash(readFile(name, 0, 1), true, name),
  read_magic: ([bytes, mustBeFile]: Value[]): Value =>
    headerHash(toText(bytes), perl.toBoolean(mustBeFile)),
  stack_depth: depthSetting('recursion_limit'),
  stack_depth_hash: depthSetting('recursion_limit_hash'),
};

const flagConstants = { BLESS_OK, TIE_OK, FLAGS_COMPAT: BLESS_OK | TIE_OK };
const formatVersion = (MAJOR + MINOR / 1000).toFixed(3);

export default perl.definePort({
  package: 'Storable',
  version: '3.26',
  requires: ['Carp'],
  export: ['store', 'retrieve'],
  exportOk: [...Object.keys(exported).slice(2), ...Object.keys(flagConstants)],
  scalars: {
    flags: BLESS_OK | TIE_OK,
    accept_future_minor: 1,
    downgrade_restricted: 1,
    recursion_limit: 512,
    recursion_limit_hash: 256,
    canonical: undefined,
    forgive_me: undefined,
    Deparse: undefined,
    Eval: undefined,
  },
  constants: {
    ...flagConstants,
    CAN_FLOCK: 1,
    BIN_MAJOR: MAJOR,
    BIN_MINOR: MINOR,
    BIN_WRITE_MINOR: MINOR,
    BIN_VERSION_NV: formatVersion,
    BIN_WRITE_VERSION_NV: formatVersion,
  },
  subs: {
    ...exported,
    show_file_magic: showFileMagic,
    last_op_in_netorder: () => state.networkOrder,
    is_storing: () => state.activity === 'storing',
    is_retrieving: () => state.activity === 'retrieving',
  },
});
