// Digest::SHA: SHA-1 and SHA-2, with HMAC.

import * as perl from '../../perl/api/index.ts';
import { die, type NativeSub, sub, toText, type Value } from '../../perl/api/index.ts';
import { errorText } from '../../perl/api/io.ts';
import { type Algorithm, Hasher } from './_engines/hasher.ts';
import { digestOf } from './_engines/one-shot.ts';
import { SHA_ALGORITHMS } from './_engines/sha.ts';
import { bufferOf, bytesOf, DigestClass, FORMS, readChunks } from './_objects.ts';

const objects = new DigestClass(() => undefined);

function numberOf(algorithm: Algorithm): string {
  return algorithm.name.replace(/\D/g, '');
}

function hmac(algorithm: Algorithm, key: string, data: string): Buffer {
  const padded = Buffer.alloc(algorithm.blockSize);
  if (key.length > padded.length) padded.set(digestOf(algorithm, key));
  else padded.write(key, 'latin1');
  const keyed = (mask: number, message: string): Buffer =>
    digestOf(algorithm, String.fromCharCode(...padded.map((byte) => byte ^ mask)) + message);
  return keyed(0x5c, keyed(0x36, data).toString('latin1'));
}

const functions: Record<string, NativeSub> = {};
for (const [number, algorithm] of SHA_ALGORITHMS) {
  for (const [suffix, { show }] of Object.entries(FORMS)) {
    functions[`sha${number}${suffix}`] = sub(';@', (args) =>
      show(digestOf(algorithm, bytesOf(args))),
    );
    functions[`hmac_sha${number}${suffix}`] = sub(';@', (args) =>
      show(hmac(algorithm, bytesOf(args.slice(-1)), bytesOf(args.slice(0, -1)))),
    );
  }
}

function construct([invocant, name]: Value[]): Value {
  const algorithm =
    name === undefined
      ? (objects.find(invocant)?.algorithm ?? SHA_ALGORITHMS.get('1'))
      : SHA_ALGORITHMS.get(toText(name).replace(/\D/g, ''));
  return algorithm && objects.adopt(invocant, new Hasher(algorithm));
}

function addBitString(hasher: Hasher, digits: string): void {
  const bytes = digits.match(/.{1,8}/g)?.map((byte) => parseInt(byte.padEnd(8, '0'), 2)) ?? [];
  hasher.add(Buffer.from(bytes), digits.length);
}

function addBits(hasher: Hasher, [data, count]: Value[], self: Value): Value {
  if (count === undefined) {
    addBitString(hasher, toText(data));
  } else {
    const bytes = bufferOf([data]);
    hasher.add(bytes, Math.min(perl.toInteger(count), bytes.length * 8));
  }
  return self;
}

function bail(message: string): never {
  const reason = errorText();
  perl.ensureGlob('Digest::SHA::errmsg').scalar.set(reason);
  die(`${message}: ${reason}`);
}

function callBuiltin(name: string, ...operands: (Value | Value[])[]): Value {
  const run = perl.findBuiltin(name)?.scalar as (...operands: (Value | Value[])[]) => Value;
  return run(...operands);
}

function openFile(path: Value, mode: '<' | '>'): Value {
  if (toText(path) === '-') return perl.ensureGlob(mode === '<' ? 'STDIN' : 'STDOUT');
  const glob = perl.newAnonymousGlob('$file');
  return perl.toBoolean(callBuiltin('open', glob, `${mode}:raw`, [path])) ? glob : undefined;
}

/** Mode `U` makes every line of a text file end in a newline; mode `0` reads the digits as bits. */
function addFile(hasher: Hasher, [source, modeValue]: Value[], self: Value): Value {
  const isHandle = source instanceof perl.Referent || source instanceof perl.GlobValue;
  const mode = isHandle ? '' : toText(modeValue ?? '');
  const handle = isHandle ? source : (openFile(source, '<') ?? bail('Open failed'));
  let isText: boolean | undefined;
  let afterReturn = false;
  const consume = (chunk: string): void => {
    if (mode === '0') return addBitString(hasher, chunk.replace(/[^01]/g, ''));
    isText ??= mode === 'U' && !chunk.slice(0, 512).includes('\0');
    const fresh = afterReturn && chunk[0] === '\n' ? chunk.slice(1) : chunk;
    afterReturn = isText && chunk.endsWith('\r');
    hasher.addBytes(isText ? fresh.replace(/\r\n?/g, '\n') : chunk);
  };
  return readChunks(handle, consume) ? self : bail('Read failed');
}

function getState(hasher: Hasher): string {
  const { algorithm, bits, block } = hasher.catchUp();
  const words = hasher
    .stateBytes()
    .toString('hex')
    .match(algorithm.blockSize === 64 ? /.{8}/g : /.{16}/g);
  const fields = {
    alg: numberOf(algorithm),
    H: words?.join(':'),
    block: block.toString('hex').match(/../g)?.join(':'),
    blockcnt: hasher.pendingBits,
    lenhh: 0,
    lenhl: 0,
    lenlh: Math.floor(bits / 2 ** 32),
    lenll: bits % 2 ** 32,
  };
  return Object.entries(fields)
    .map(([name, value]) => `${name}:${value}\n`)
    .join('');
}

function putState(invocant: Value, text: string): Value {
  const fields = new Map(
    text.split('\n').map((line): [string, string[]] => {
      const [name, ...values] = line.trim().split(/[:\s]+/);
      return [name, values];
    }),
  );
  const numberIn = (name: string): number => Number(fields.get(name)?.[0]);
  const bytesIn = (name: string): Buffer => Buffer.from(fields.get(name)?.join('') ?? '', 'hex');
  const algorithm = SHA_ALGORITHMS.get(`${numberIn('alg')}`);
  if (!algorithm) return undefined;
  const hasher = new Hasher(algorithm);
  const state = bytesIn('H');
  hasher.bits = numberIn('lenlh') * 2 ** 32 + numberIn('lenll');
  if (state.length !== hasher.state.length * 4 || hasher.pendingBits !== numberIn('blockcnt'))
    return undefined;
  hasher.state = hasher.state.map((_, i) => state.readInt32BE(4 * i));
  bytesIn('block').copy(hasher.block);
  return objects.adopt(invocant, hasher);
}

function dump(hasher: Hasher, [path]: Value[], self: Value): Value {
  const handle = openFile(path || '-', '>');
  return handle && callBuiltin('print', handle, [getState(hasher)]) ? self : undefined;
}

function load([invocant, path]: Value[]): Value {
  const handle = openFile(path || '-', '<');
  let text = '';
  return handle && readChunks(handle, (chunk) => (text += chunk))
    ? putState(invocant, text)
    : undefined;
}

export default perl.definePort({
  package: 'Digest::SHA',
  version: '6.02',
  requires: ['Digest::base'],
  isa: ['Digest::base'],
  exportOk: ['$errmsg', ...Object.keys(functions)],
  subs: {
    ...functions,
    ...objects.commonMethods(),
    new: construct,
    reset: construct,
    algorithm: objects.method(({ algorithm }) => Number(numberOf(algorithm))),
    hashsize: objects.method(({ algorithm }) => algorithm.digestSize * 8),
    add_bits: objects.method(addBits),
    addfile: objects.method(addFile),
    getstate: objects.method(getState),
    putstate: ([invocant, text]) => putState(invocant, toText(text)),
    dump: objects.method(dump),
    load,
  },
});
