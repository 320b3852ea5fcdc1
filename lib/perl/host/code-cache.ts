// Compiles built scripts (the bundle and the ports) through V8's code cache.
//
// A cache is written when the process exits, so it holds every function that the run compiled.
// It is executable code, and V8 neither checks it for damage nor ties it to more than the source's
// length. So a cache file is the script's fingerprint followed by V8's data twice over (comparing
// the copies is far quicker than any checksum), and is read only from a place that nobody can
// write but this user and the installation's owner. Whatever goes wrong costs only time.

import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from 'node:fs';
import { type CompiledScript, newScript } from './bindings.ts';
import { bytesOf } from './bytes.ts';
import { nodeFlags } from './mode.ts';

/** The first line of a built script is this, its name and its fingerprint (build/script.ts). */
const HEADER = '// perl-ts ';

const CHUNK = 1 << 16;

const WRITABLE_BY_OTHERS = 0o022;

/** The installation's own folder, then the user's, for an installation that they cannot write. */
function cacheFolders(): string[] {
  const { XDG_CACHE_HOME, HOME } = process.env;
  const personal = XDG_CACHE_HOME || (HOME && `${HOME}/.cache`);
  const folders = [`${__dirname}/cache`];
  return personal?.startsWith('/') ? [...folders, `${personal}/perl-ts`] : folders;
}

/** V8 rejects a cache made under other flags, as an embedded interpreter's are. Keep each apart. */
function flagsDigest(): string {
  const flags = `${nodeFlags().filter((word) => word.startsWith('--'))}${process.env.NODE_OPTIONS}`;
  let digest = 0;
  for (let i = 0; i < flags.length; i++) digest = (digest * 31 + flags.charCodeAt(i)) & 0xffffff;
  return digest.toString(16);
}

function isTrusted({ uid, mode }: Stats): boolean {
  if (mode & WRITABLE_BY_OTHERS) return false;
  return uid === process.geteuid?.() || uid === statSync(__dirname).uid;
}

// Touching fresh memory is most of the cost of reading a large file, so every read shares this.
let scratch: Buffer | undefined;

/** The bytes are good until the next read, except one of a CHUNK at an `offset` beyond them. */
export function readRange(fd: number, position: number, length: number, offset = 0): Buffer {
  if (!scratch || (offset === 0 && scratch.length < length + CHUNK))
    scratch = Buffer.allocUnsafeSlow(length + 3 * CHUNK);
  return scratch.subarray(offset, offset + readSync(fd, scratch, offset, length, position));
}

function readVerified(fd: number, size: number, fingerprint: string): Buffer | undefined {
  const length = (size - fingerprint.length) >> 1;
  const first = readRange(fd, 0, fingerprint.length + length);
  if (length <= 0 || bytesOf(first, fingerprint.length) !== fingerprint) return;
  const data = first.subarray(fingerprint.length);
  for (let at = 0; at < length; at += CHUNK) {
    const copy = readRange(fd, first.length + at, CHUNK, first.length);
    if (!copy.equals(data.subarray(at, at + CHUNK))) return undefined;
  }
  return data;
}

function isTrustedFolder(folder: string): boolean {
  try {
    const status = statSync(folder, { throwIfNoEntry: false });
    return status !== undefined && isTrusted(status);
  } catch {
    return false;
  }
}

function readCache(path: string, fingerprint: string): Buffer | undefined {
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    const status = fstatSync(fd);
    return isTrusted(status) ? readVerified(fd, status.size, fingerprint) : undefined;
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

function writeCache(
  folder: string,
  file: string,
  fingerprint: string,
  script: CompiledScript,
): boolean {
  const temporary = `${folder}/${file}.${process.pid}`;
  let fd: number | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o755 });
    if (!isTrustedFolder(folder)) return false;
    fd = openSync(temporary, 'wx', 0o644);
    const data = script.createCachedData();
    writeFileSync(fd, Buffer.concat([Buffer.from(fingerprint, 'latin1'), data, data]));
    renameSync(temporary, `${folder}/${file}`);
    return true;
  } catch {
    if (fd !== undefined) rmSync(temporary, { force: true });
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** What follows a script's name in the name of its cache. */
let suffix: string | undefined;
/** Where to look for caches. A warm-up makes them all afresh. */
let sources: string[] | undefined;

const unsaved: (() => void)[] = [];

function saveAtExit(save: () => void): void {
  if (unsaved.push(save) === 1) process.once('exit', () => unsaved.forEach((each) => each()));
}

export interface CacheOptions {
  /** Names one of several caches of the same script. */
  variant?: string;
  /** Called if this run had to make a new cache, and could. */
  onCached?(): void;
}

/** Compiles a built script. Running the result gives the function that the script consists of. */
export function compileScript(
  filename: string,
  source: string,
  { variant = '', onCached }: CacheOptions,
): CompiledScript {
  if (!source.startsWith(HEADER)) return newScript(source, filename);

  const [name, fingerprint] = source.slice(HEADER.length, source.indexOf('\n')).split(' ');
  const file = name + variant + (suffix ??= `-${process.version}-${process.arch}-${flagsDigest()}`);
  sources ??= process.env.PERL_TS_WARM_UP ? [] : cacheFolders().filter(isTrustedFolder);
  let cachedData: Buffer | undefined;
  for (const folder of sources) cachedData ??= readCache(`${folder}/${file}`, fingerprint);

  const script = newScript(source, filename, cachedData);
  if (!cachedData || script.cachedDataRejected) {
    saveAtExit(() => {
      const write = (folder: string): boolean => writeCache(folder, file, fingerprint, script);
      if (cacheFolders().some(write)) onCached?.();
    });
  }
  return script;
}
