// Encoding objects, and the classes of the built-in ones.

import { aliasingSub, bless, callMethod, definePort, die } from '../../../perl/api/index.ts';
import { ensureGlob, findCode, hasWide, type Item, newHash } from '../../../perl/api/index.ts';
import { type PerlHash, type Port, Referent, requireModule } from '../../../perl/api/index.ts';
import { Scalar, stringOf, taint, tainted, toHash } from '../../../perl/api/index.ts';
import { toText, Utf8String, type Value, valueOf, callScalar } from '../../../perl/api/index.ts';
import { bindGlob, type Glob } from '../../../perl/api/index.ts';
import { canonicalName, CATALOGUE, type Entry } from './catalogue.ts';
import { Check, type Conversion, decodeWith, encodeWith } from './checks.ts';
import type { Codec } from './codec.ts';
import { unitCodec } from './unicode.ts';

let registry: Glob | undefined;

/** `%Encode::Encoding`. */
export function definedEncodings(): PerlHash {
  return (registry ??= bindGlob(ensureGlob('Encode::Encoding'))).hash;
}

function builtIn(name: string): Value {
  const defined = definedEncodings();
  const { className, makeCodec, layout } = CATALOGUE.get(name) as Entry;
  if (!makeCodec && !layout) requireModule(className);
  if (!defined.exists(name)) {
    const strictness = name === 'utf-8-strict' ? ['strict_utf8', 1] : [];
    defined.set(name, bless(newHash(['Name', name, ...strictness]), className));
  }
  return defined.get(name);
}

const resolvedNames = new Map<string, string | undefined>();

/** The encoding that a name means, leaving aside the program's own aliases. */
export function findStandardEncoding(name: string): Value {
  const defined = definedEncodings();
  const known = defined.get(stringOf(name)) ?? defined.get(stringOf(name.toLowerCase()));
  if (known !== undefined) return known;
  if (!resolvedNames.has(name)) resolvedNames.set(name, canonicalName(name));
  const canonical = resolvedNames.get(name);
  return canonical && builtIn(canonical);
}

export function findEncoding(written: Value): Value {
  if (written === 'UTF-8' && definedEncodings().exists('utf-8-strict'))
    return builtIn('utf-8-strict');
  if (written === undefined || (written instanceof Referent && written.blessed)) return written;
  const name = toText(written).replace(/\s+/g, '');
  const findAlias = findCode('Encode::Alias::find_alias');
  if (!findAlias || definedEncodings().exists(stringOf(name))) return findStandardEncoding(name);
  return callScalar(findAlias, ['Encode', stringOf(name)]);
}

function nameOf(self: Value): string {
  return toText(toHash(self).get('Name'));
}

const codecs = new Map<string, Codec>();

function codecFor(name: string, littleEndian = false): Codec {
  const key = littleEndian ? `${name}<` : name;
  const { makeCodec, layout } = CATALOGUE.get(name) as Required<Entry>;
  if (!codecs.has(key)) {
    const order = layout?.littleEndian ?? littleEndian;
    codecs.set(key, layout ? unitCodec(name, { ...layout, littleEndian: order }) : makeCodec());
  }
  return codecs.get(key) as Codec;
}

type Converter = (self: PerlHash, name: string, input: string, check: Check) => Conversion;

function usesMark(name: string): boolean {
  return name === 'UTF-16' || name === 'UTF-32';
}

/** An object that was renewed for a handle reads or writes its byte-order mark only once. */
function rememberOrder(self: PerlHash, littleEndian: boolean): void {
  if (self.exists('renewed')) self.set('endian', littleEndian ? 'v' : 'n');
}

const decodeBytes: Converter = (self, name, bytes, check) => {
  if (hasWide(bytes)) die('Wide character');
  if (!usesMark(name)) return decodeWith(codecFor(name), bytes, check);
  const size = name === 'UTF-16' ? 2 : 4;
  const order = self.get('endian');
  if (order !== undefined || bytes.length < size) {
    return decodeWith(codecFor(name, order === 'v'), bytes, check);
  }
  const littleEndian = bytes.startsWith('\xff\xfe');
  const isMarked = littleEndian || bytes.slice(size - 2, size) === '\xfe\xff';
  rememberOrder(self, littleEndian);
  return decodeWith(codecFor(name, littleEndian), bytes.slice(isMarked ? size : 0), check);
};

const encodeText: Converter = (self, name, text, check) => {
  if (!usesMark(name)) return encodeWith(codecFor(name), text, check);
  const order = self.get('endian');
  if (order === undefined) rememberOrder(self, false);
  return encodeWith(codecFor(name, order === 'v'), (order ? '' : '\ufeff') + text, check);
};

function convert(decoding: boolean, [self, source, checkItem]: Item[]): Value {
  const value = valueOf(source);
  if (value === undefined) return undefined;
  const check = new Check(valueOf(checkItem));
  const object = toHash(valueOf(self));
  taint.seen = false;
  const input = toText(value);
  const mark = taint.seen ? tainted : (result: Value): Value => result;
  const { output, rest } = (decoding ? decodeBytes : encodeText)(
    object,
    nameOf(object),
    input,
    check,
  );
  if (check.consumes && source instanceof Scalar && !source.readOnly) {
    source.set(mark(stringOf(rest, !decoding && typeof value !== 'string')));
  }
  return mark(decoding ? new Utf8String(output) : output);
}

function renew([self]: Value[]): Value {
  const copy = newHash(toHash(self).pairs());
  copy.set('renewed', Number(copy.get('renewed') ?? 0) + 1);
  return bless(copy, (self as Referent).blessed ?? 'Encode::Encoding');
}

function undefinedMethod(method: string): (args: Value[]) => never {
  return ([self]) => die(`${(self as Referent).blessed?.displayName}->${method}() not defined!`);
}

export function defineEncoding([object, name, ...aliases]: Value[]): Value {
  definedEncodings().set(name, object);
  const lowerCase = stringOf(toText(name).toLowerCase());
  for (const alias of toText(lowerCase) === toText(name) ? aliases : [lowerCase, ...aliases]) {
    requireModule('Encode::Alias');
    callScalar(ensureGlob('Encode::Alias::define_alias').ensureCode(), [alias, object]);
  }
  return object;
}

const baseClass = definePort({
  package: 'Encode::Encoding',
  version: '2.08',
  subs: {
    Define([invocant, name, ...aliases]) {
      const isObject = invocant instanceof Referent;
      const object = isObject ? invocant : bless(newHash(['Name', name]), toText(invocant));
      return defineEncoding([object, name, ...aliases]);
    },
    name: ([self]) => toHash(self).get('Name'),
    mime_name: ([self]) => CATALOGUE.get(toText(callMethod(self, 'name')))?.mimeName,
    renew,
    renewed: ([self]) => toHash(self).get('renewed') ?? 0,
    needs_lines: () => 0,
    perlio_ok: () => 1,
    encode: undefinedMethod('encode'),
    decode: undefinedMethod('decode'),
  },
});

function builtInClass(name: string): Port {
  return definePort({
    package: name,
    isa: ['Encode::Encoding'],
    subs: {
      decode: aliasingSub(undefined, (args) => convert(true, args)),
      encode: aliasingSub(undefined, (args) => convert(false, args)),
    },
  });
}

export const ENCODING_CLASSES = [
  baseClass,
  ...['Encode::XS', 'Encode::utf8', 'Encode::Unicode'].map(builtInClass),
];
