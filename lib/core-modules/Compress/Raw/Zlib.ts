// Compress::Raw::Zlib: zlib's streams and checksums.

import * as perl from '../../../perl/api/index.ts';
import { definePort, type Item, toInteger, type Value, valueOf } from '../../../perl/api/index.ts';
import { binary, bufferOf, bytesIn, outputTo, readOptions, StreamClass } from './_buffers.ts';
import { adler32, combineAdler32, combineCrc32, crc32 } from './_zlib/checksums.ts';
import { Deflater, FLAGS, FLUSHES, Inflater, STATUSES, type Stream } from './_zlib/streams.ts';

const PACKAGE = 'Compress::Raw::Zlib';
const DEFLATE = `${PACKAGE}::Deflate`;
const INFLATE = `${PACKAGE}::Inflate`;

const LEVELS = {
  Z_NO_COMPRESSION: 0,
  Z_BEST_SPEED: 1,
  Z_BEST_COMPRESSION: 9,
  Z_DEFAULT_COMPRESSION: -1,
};
const STRATEGIES = {
  Z_FILTERED: 1,
  Z_HUFFMAN_ONLY: 2,
  Z_RLE: 3,
  Z_FIXED: 4,
  Z_DEFAULT_STRATEGY: 0,
};
const CONSTANTS = {
  ...STATUSES,
  ...FLUSHES,
  ...LEVELS,
  ...STRATEGIES,
  ZLIB_VERSION: '1.2.13',
  ZLIB_VERNUM: 0x12d0,
  OS_CODE: 3,
  MAX_MEM_LEVEL: 9,
  MAX_WBITS: 15,
  DEF_WBITS: 15,
  WANT_GZIP: 16,
  WANT_GZIP_OR_ZLIB: 32,
  Z_ASCII: 1,
  Z_BINARY: 0,
  Z_DEFLATED: 8,
  Z_NULL: 0,
  Z_TREES: 6,
  Z_UNKNOWN: 2,
};

/** From Z_NEED_DICT down. */
const MESSAGES = [
  'need dictionary',
  'stream end',
  '',
  'file error',
  'stream error',
  'data error',
  'insufficient memory',
  'buffer error',
  'incompatible version',
];

const deflaters = new StreamClass<Deflater>(`${PACKAGE}::deflateStream`);
const inflaters = new StreamClass<Inflater>(`${PACKAGE}::inflateStream`);

const statusValue = (status: number): Value =>
  perl.mortal(new perl.Dualvar(status, MESSAGES[STATUSES.Z_NEED_DICT - status]));

function opened(object: Value, status: number, context: perl.Context): perl.Result {
  const stream = status === STATUSES.Z_OK ? object : undefined;
  return context === perl.Context.List ? [stream, statusValue(status)] : stream;
}

const dictionaryIn = (value: Value): Buffer =>
  binary(bytesIn(perl.newScalar(value), `${DEFLATE}::new dictionary parameter`));

function deflateInit(args: Value[], context: perl.Context): perl.Result {
  const [flags, level, method, windowBits, memoryLevel, strategy, size] = args
    .slice(0, 7)
    .map(toInteger);
  const stream = new Deflater(flags, size);
  const settings = { level, method, windowBits, memoryLevel, strategy };
  return opened(deflaters.create(stream), stream.start(settings, dictionaryIn(args[7])), context);
}

function inflateInit([flags, bits, size, words]: Value[], context: perl.Context): perl.Result {
  const stream = new Inflater(toInteger(flags), toInteger(size));
  return opened(
    inflaters.create(stream),
    stream.start(toInteger(bits), dictionaryIn(words)),
    context,
  );
}

const SHARED_OPTIONS = {
  AppendOutput: false,
  CRC32: false,
  ADLER32: false,
  Bufsize: 4096,
  WindowBits: CONSTANTS.MAX_WBITS,
  Dictionary: '',
};

const sharedFlags = (options: typeof SHARED_OPTIONS): number =>
  (options.AppendOutput ? FLAGS.FLAG_APPEND : 0) |
  (options.CRC32 ? FLAGS.FLAG_CRC : 0) |
  (options.ADLER32 ? FLAGS.FLAG_ADLER : 0);

/** WANT_GZIP and its kin alone mean the largest window. */
const withSize = (bits: number): number => (bits & 15 ? bits : bits + CONSTANTS.MAX_WBITS);

function newDeflater([, ...args]: Value[], context: perl.Context): perl.Result {
  const defaults = { ...SHARED_OPTIONS, Level: -1, Method: 8, MemLevel: 9, Strategy: 0 };
  const options = readOptions(`${DEFLATE}::new`, defaults, args);
  const { Level, Method, WindowBits, MemLevel, Strategy, Bufsize, Dictionary } = options;
  const settings = [Level, Method, withSize(WindowBits), MemLevel, Strategy, Bufsize];
  return deflateInit([sharedFlags(options), ...settings, perl.stringOf(Dictionary)], context);
}

function newInflater([, ...args]: Value[], context: perl.Context): perl.Result {
  const defaults = { ...SHARED_OPTIONS, ConsumeInput: true, LimitOutput: false };
  const options = readOptions(`${INFLATE}::new`, defaults, args);
  const flags =
    sharedFlags(options) |
    (options.ConsumeInput || options.LimitOutput ? FLAGS.FLAG_CONSUME_INPUT : 0) |
    (options.LimitOutput ? FLAGS.FLAG_LIMIT_OUTPUT : 0);
  const { WindowBits, Bufsize, Dictionary } = options;
  return inflateInit([flags, withSize(WindowBits), Bufsize, perl.stringOf(Dictionary)], context);
}

const appends = (stream: Stream): boolean => (stream.flags & FLAGS.FLAG_APPEND) !== 0;

function deflate(stream: Deflater, [input, output]: Item[]): Value {
  const bytes = bytesIn(bufferOf(input, 'deflate'), `${DEFLATE}::deflate input parameter`);
  const deliver = outputTo(output, appends(stream), DEFLATE, 'deflate');
  const status = stream.deflate(binary(bytes));
  deliver(stream.output);
  return statusValue(status);
}

function flush(stream: Deflater, [output, kind = FLUSHES.Z_FINISH]: Item[]): Value {
  const deliver = outputTo(output, appends(stream), DEFLATE, 'flush');
  const status = stream.deflate(binary(''), toInteger(valueOf(kind)));
  deliver(stream.output);
  return statusValue(status);
}

function deflateParams(stream: Deflater, args: Item[]): Value {
  const name = `${deflaters.name}::deflateParams`;
  const { level, strategy } = stream.settings;
  const current = { Level: level, Strategy: strategy, Bufsize: stream.bufferSize };
  const options = readOptions(name, current, perl.valuesOf(args));
  if (args.length === 0) perl.die(`${DEFLATE}::deflateParams needs Level and/or Strategy`);
  stream.bufferSize = options.Bufsize;
  return statusValue(stream.change(options.Level, options.Strategy));
}

function inflate(stream: Inflater, [input, output]: Item[]): Value {
  const source = bufferOf(input, 'inflate');
  const consumes = (stream.flags & FLAGS.FLAG_CONSUME_INPUT) !== 0;
  if (consumes && source.readOnly) {
    perl.die('input parameter cannot be read-only when ConsumeInput is true');
  }
  const bytes = bytesIn(source, `${INFLATE}::inflate input parameter`);
  const deliver = outputTo(output, appends(stream), INFLATE, 'inflate');
  const status = stream.inflate(binary(bytes));
  deliver(stream.output);
  if (consumes) source.set(bytes.slice(bytes.length - stream.zlib.avail_in));
  return statusValue(status);
}

function inflateSync(stream: Inflater, [input]: Item[]): Value {
  const source = bufferOf(input, 'inflateSync');
  source.set(stream.sync(bytesIn(source, `${INFLATE}::Sync`)));
  return statusValue(stream.status);
}

function setAppend(stream: Stream, [mode]: Item[]): Value {
  const old = appends(stream);
  stream.flags &= ~FLAGS.FLAG_APPEND;
  if (perl.toBoolean(valueOf(mode))) stream.flags |= FLAGS.FLAG_APPEND;
  return old;
}

const QUERIES: Record<string, (stream: Stream) => Value> = {
  crc32: (stream) => stream.crc32,
  adler32: (stream) => stream.adler32,
  dict_adler: (stream) => stream.dictionaryAdler,
  compressedBytes: (stream) => stream.compressedBytes,
  uncompressedBytes: (stream) => stream.uncompressedBytes,
  total_in: ({ zlib }) => zlib.total_in,
  total_out: ({ zlib }) => zlib.total_out,
  msg: ({ zlib }) => zlib.msg || undefined,
  status: (stream) => stream.status,
  get_Bufsize: (stream) => stream.bufferSize,
};

function checksum(name: string, sum: typeof crc32): perl.NativeSub {
  return perl.aliasingSub(undefined, ([input, ...rest]) => {
    const bytes = bytesIn(bufferOf(input, name.replace('32', '')), `${PACKAGE}::${name}`);
    const [start, offset = 0] = perl
      .valuesOf(rest)
      .map((it) => (it === undefined ? it : toInteger(it)));
    if (offset > bytes.length) perl.die(`Offset out of range in ${PACKAGE}::${name}`);
    return sum(binary(bytes.slice(offset)), start);
  });
}

const combination =
  (combine: typeof combineCrc32): perl.NativeFunction =>
  ([first, second, length]) =>
    combine(toInteger(first), toInteger(second), toInteger(length));

const TAGS = { flush: FLUSHES, level: LEVELS, status: STATUSES, strategy: STRATEGIES };

export default [
  definePort({
    package: PACKAGE,
    version: '2.105',
    export: [...Object.keys(CONSTANTS), 'crc32', 'adler32'],
    exportTags: Object.fromEntries(Object.entries(TAGS).map(([tag, it]) => [tag, Object.keys(it)])),
    constants: { ...CONSTANTS, ...FLAGS },
    scalars: { gzip_os_code: CONSTANTS.OS_CODE, XS_VERSION: '2.105' },
    subs: {
      crc32: checksum('crc32', crc32),
      adler32: checksum('adler32', adler32),
      crc32_combine: combination(combineCrc32),
      adler32_combine: combination(combineAdler32),
      zlib_version: () => CONSTANTS.ZLIB_VERSION,
      // The sizes of C's types on 64-bit Linux, and no options.
      zlibCompileFlags: () => 0xa9,
      _deflateInit: deflateInit,
      _inflateInit: inflateInit,
    },
    setup(stash) {
      const exported = perl.globIn(stash, 'DEFLATE_CONSTANTS');
      exported.array.assign(Object.keys(CONSTANTS));
      exported.hash.assign(perl.globIn(stash, 'EXPORT_TAGS').hash.pairs());
    },
  }),
  definePort({ package: DEFLATE, subs: { new: newDeflater } }),
  definePort({ package: INFLATE, subs: { new: newInflater } }),
  definePort({
    package: deflaters.name,
    subs: deflaters.methods({
      ...QUERIES,
      deflate,
      flush,
      deflateParams,
      deflateReset: (stream) => statusValue(stream.reset()),
      deflateTune(stream, args) {
        const [good, lazy, nice, chain] = perl.valuesOf(args).map(toInteger);
        return stream.tune(good, lazy, nice, chain);
      },
      get_Level: ({ settings }) => settings.level,
      get_Strategy: ({ settings }) => settings.strategy,
    }),
  }),
  definePort({
    package: inflaters.name,
    subs: inflaters.methods({
      ...QUERIES,
      inflate,
      inflateSync,
      inflateReset: (stream) => statusValue(stream.reset()),
      inflateCount: ({ output }) => output.length,
      get_Append: appends,
      set_Append: setAppend,
    }),
  }),
];
