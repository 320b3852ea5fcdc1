// Deflation and inflation a piece at a time, on pako, whose output is zlib's byte for byte.

import type { Z_FlushMode, Z_Strategy, ZStream } from 'pako';
import { requirePackage } from '../../../../perl/api/host.ts';
import { adler32, crc32 } from './checksums.ts';

export const STATUSES = {
  Z_OK: 0,
  Z_STREAM_END: 1,
  Z_NEED_DICT: 2,
  Z_ERRNO: -1,
  Z_STREAM_ERROR: -2,
  Z_DATA_ERROR: -3,
  Z_MEM_ERROR: -4,
  Z_BUF_ERROR: -5,
  Z_VERSION_ERROR: -6,
};
export const FLUSHES = {
  Z_NO_FLUSH: 0,
  Z_PARTIAL_FLUSH: 1,
  Z_SYNC_FLUSH: 2,
  Z_FULL_FLUSH: 3,
  Z_FINISH: 4,
  Z_BLOCK: 5,
} as const;
export const FLAGS = {
  FLAG_APPEND: 1,
  FLAG_CRC: 2,
  FLAG_ADLER: 4,
  FLAG_CONSUME_INPUT: 8,
  FLAG_LIMIT_OUTPUT: 16,
};

const { Z_OK, Z_BUF_ERROR, Z_DATA_ERROR, Z_NEED_DICT, Z_STREAM_END } = STATUSES;
const CHUNK_SIZE = 65536;
/** What a full flush writes, and so where inflation can start again after damage. */
const FLUSH_MARK = '\0\0\xff\xff';
/** The fields of pako's state that a level and a strategy decide. */
const TUNING = 'level strategy good_match max_lazy_match nice_match max_chain_length';

let library: typeof import('pako') | undefined;
const pako = (): typeof import('pako') => (library ??= requirePackage('pako'));

let sharedChunk: Buffer<ArrayBuffer> | undefined;

export abstract class Stream {
  readonly zlib: ZStream = new (pako().ZStream)();
  status = Z_OK;
  crc32 = 0;
  adler32 = 1;
  dictionaryAdler = 0;
  compressedBytes = 0;
  uncompressedBytes = 0;
  /** What the last call produced. */
  output = '';

  constructor(
    public flags: number,
    public bufferSize: number,
  ) {}

  protected restart(): void {
    this.crc32 = this.compressedBytes = this.uncompressedBytes = 0;
    this.adler32 = 1;
  }

  protected count(plain: Uint8Array): void {
    if (this.flags & FLAGS.FLAG_CRC) this.crc32 = crc32(plain, this.crc32);
    if (this.flags & FLAGS.FLAG_ADLER) this.adler32 = adler32(plain, this.adler32);
    this.uncompressedBytes += plain.length;
  }

  protected feed(input: Uint8Array): void {
    Object.assign(this.zlib, { input, next_in: 0, avail_in: input.length });
    this.output = '';
  }

  /** Runs one step of zlib with room for `size` bytes, and gives what it wrote. */
  protected step(run: () => number, size = CHUNK_SIZE): Uint8Array {
    const chunk =
      size > CHUNK_SIZE ? Buffer.alloc(size) : (sharedChunk ??= Buffer.alloc(CHUNK_SIZE));
    Object.assign(this.zlib, { output: chunk, next_out: 0, avail_out: size });
    this.status = run();
    this.output += chunk.toString('latin1', 0, this.zlib.next_out);
    return chunk.subarray(0, this.zlib.next_out);
  }
}

export interface DeflateSettings {
  level: number;
  method: number;
  windowBits: number;
  memoryLevel: number;
  strategy: number;
}

function startDeflating(zlib: ZStream, settings: DeflateSettings): number {
  const { level, method, windowBits, memoryLevel } = settings;
  const strategy = settings.strategy as Z_Strategy;
  return pako().zlibDeflateInit2(zlib, level, method, windowBits, memoryLevel, strategy, true);
}

export class Deflater extends Stream {
  settings!: DeflateSettings;
  /** What a change of settings flushed, to come out with the next call. */
  private held = '';

  start(settings: DeflateSettings, dictionary: Uint8Array): number {
    this.settings = settings;
    const status = startDeflating(this.zlib, settings);
    if (status !== Z_OK || dictionary.length === 0) return status;
    const outcome = pako().zlibDeflateSetDictionary(this.zlib, dictionary);
    this.dictionaryAdler = this.zlib.adler >>> 0;
    return outcome;
  }

  deflate(input: Uint8Array, flush: number = FLUSHES.Z_NO_FLUSH): number {
    const { zlib } = this;
    this.count(input);
    this.feed(input);
    [this.output, this.held] = [this.held, ''];
    if (input.length === 0 && flush === FLUSHES.Z_NO_FLUSH) return Z_OK;
    do {
      this.compressedBytes += this.step(() =>
        pako().zlibDeflate(zlib, flush as Z_FlushMode),
      ).length;
    } while (this.status === Z_OK && (zlib.avail_out === 0 || zlib.avail_in > 0));
    // zlib calls it an error to flush twice running.
    const isIdle = this.status === Z_BUF_ERROR && zlib.avail_in === 0;
    return isIdle || this.status === Z_STREAM_END ? (this.status = Z_OK) : this.status;
  }

  /** pako has no `deflateParams`, so the tuning is taken from a stream made with the new values. */
  change(level: number, strategy: number): number {
    const settings = { ...this.settings, level, strategy };
    const model = new (pako().ZStream)();
    const status = startDeflating(model, settings);
    if (status !== Z_OK) return status;
    if (this.zlib.total_in > 0) {
      this.deflate(new Uint8Array(), FLUSHES.Z_BLOCK);
      this.held = this.output;
    }
    // Storing without compression leaves the table of matches out of date.
    if (this.settings.level === 0) this.zlib.state.head.fill(0);
    for (const field of TUNING.split(' ')) this.zlib.state[field] = model.state[field];
    this.settings = settings;
    return Z_OK;
  }

  tune(good: number, lazy: number, nice: number, chain: number): number {
    const tuning = { good_match: good, max_lazy_match: lazy, nice_match: nice };
    Object.assign(this.zlib.state, tuning, { max_chain_length: chain });
    return Z_OK;
  }

  reset(): number {
    this.restart();
    return pako().zlibDeflateReset(this.zlib);
  }
}

export class Inflater extends Stream {
  private windowBits = 0;
  private dictionary: Uint8Array = new Uint8Array();
  /** The end of the input that `sync` has searched, in case the mark lies across two pieces. */
  private searched = '';
  /** After `sync` the checksum at the end means nothing, and is stepped over. */
  private bytesToSkip = 0;

  start(windowBits: number, dictionary: Uint8Array): number {
    this.windowBits = windowBits;
    this.dictionary = dictionary;
    const status = pako().zlibInflateInit2(this.zlib, windowBits);
    const isRaw = status === Z_OK && windowBits < 0 && dictionary.length > 0;
    return isRaw ? pako().zlibInflateSetDictionary(this.zlib, dictionary) : status;
  }

  /** `zlib.avail_in` then tells how much of the input is left. */
  inflate(input: Uint8Array): number {
    const { zlib } = this;
    const isLimited = (this.flags & FLAGS.FLAG_LIMIT_OUTPUT) !== 0;
    const size = isLimited ? this.bufferSize : CHUNK_SIZE;
    this.feed(input);
    do {
      this.count(this.step(() => pako().zlibInflate(zlib, FLUSHES.Z_SYNC_FLUSH), size));
      if (this.status === Z_NEED_DICT && this.dictionary.length > 0) {
        this.dictionaryAdler = zlib.adler >>> 0;
        this.status = pako().zlibInflateSetDictionary(zlib, this.dictionary);
      }
      if (this.status === Z_BUF_ERROR && zlib.avail_in === 0 && !isLimited) this.status = Z_OK;
      if (this.status === Z_OK && zlib.avail_out === 0 && isLimited) this.status = Z_BUF_ERROR;
    } while (this.status === Z_OK && (zlib.avail_out === 0 || zlib.avail_in > 0));
    if (this.status === Z_STREAM_END) {
      const skipped = Math.min(this.bytesToSkip, zlib.avail_in);
      zlib.avail_in -= skipped;
      if ((this.bytesToSkip -= skipped) > 0) this.status = Z_OK;
    }
    this.compressedBytes += input.length - zlib.avail_in;
    return this.status;
  }

  /** Looks for a full flush point, and gives the input that follows it. */
  sync(input: string): string {
    const text = this.searched + input;
    const at = text.indexOf(FLUSH_MARK);
    this.searched = at < 0 ? text.slice(1 - FLUSH_MARK.length) : '';
    this.status = at >= 0 ? Z_OK : input === '' ? Z_BUF_ERROR : Z_DATA_ERROR;
    if (at < 0) return '';
    const { total_in, total_out } = this.zlib;
    this.bytesToSkip = total_in === 0 || this.windowBits < 0 ? 0 : this.windowBits > 15 ? 8 : 4;
    pako().zlibInflateReset2(this.zlib, -15);
    Object.assign(this.zlib, { total_in, total_out });
    return text.slice(at + FLUSH_MARK.length);
  }

  reset(): number {
    this.restart();
    this.bytesToSkip = 0;
    return pako().zlibInflateReset2(this.zlib, this.windowBits);
  }
}
