// The constants of Storable's format, and its header. docs/stored-data.md describes the whole.

import { die, ensureGlob, toInteger, type Value } from '../../perl/api/index.ts';

export const MAJOR = 2;
export const MINOR = 11;
export const FILE_MAGIC = 'pst0';
export const OLD_FILE_MAGIC = 'perl-store';
export const BYTE_ORDER = '12345678';
/** The sizes of C's types, with the words for them in messages. */
export const NATIVE_SIZES: [key: string, title: string, size: number][] = [
  ['intsize', 'Integer', 4],
  ['longsize', 'Long integer', 8],
  ['ptrsize', 'Pointer', 8],
  ['nvsize', 'Double', 8],
];

/** The byte that starts each item. */
export const enum Kind {
  Seen = 0,
  LongString = 1,
  Array = 2,
  Hash = 3,
  Reference = 4,
  Undefined = 5,
  Integer = 6,
  Double = 7,
  Byte = 8,
  NetworkInteger = 9,
  String = 10,
  TiedArray = 11,
  TiedHash = 12,
  TiedScalar = 13,
  PerlUndef = 14,
  PerlYes = 15,
  PerlNo = 16,
  Blessed = 17,
  BlessedByIndex = 18,
  Hook = 19,
  Overloaded = 20,
  TiedKey = 21,
  TiedIndex = 22,
  Utf8String = 23,
  LongUtf8String = 24,
  FlaggedHash = 25,
  Code = 26,
  Weak = 27,
  WeakOverloaded = 28,
  VString = 29,
  LongVString = 30,
  PerlUndefElement = 31,
  Regexp = 32,
  LargeObject = 33,
  True = 35,
  False = 36,
}

export const enum HookFlag {
  Scalar = 0,
  Array = 1,
  Hash = 2,
  /** Another byte follows: one of the three below, plus 4. */
  Tied = 3,
  LongClass = 0x04,
  LongString = 0x08,
  LongList = 0x10,
  ClassByIndex = 0x20,
  /** An item follows, and then the flags again. */
  ItemFollows = 0x40,
  HasList = 0x80,
}

export const RESTRICTED_HASH = 1;

export const enum KeyFlag {
  Utf8 = 1,
  WasUtf8 = 2,
  Locked = 4,
  IsItem = 8,
  Placeholder = 16,
}

export const BLESS_OK = 2;
export const TIE_OK = 4;

export function setting(name: string): Value {
  return ensureGlob(`Storable::${name}`).scalar.get();
}

export function failTooDeep(): never {
  die('Max. recursion depth with nested structures exceeded');
}

/** What `read_magic` tells of an image, or undefined if it does not start like one. */
export function describeHeader(
  bytes: string,
  mustBeFile: boolean,
): Record<string, Value> | undefined {
  const magic = [FILE_MAGIC, OLD_FILE_MAGIC].find((start) => bytes.startsWith(start));
  if (mustBeFile && !magic) return undefined;
  let at = magic?.length ?? 0;
  const next = (): number => bytes.charCodeAt(at++);
  const first = next();
  const isAncient = magic === OLD_FILE_MAGIC && first > 1;
  if (isAncient) at--;
  const major = first >> 1;
  if (!isAncient && major > 4) return undefined;
  const info: Record<string, Value> = { netorder: isAncient ? 0 : first & 1 };
  const minor = major > 1 && !isAncient ? next() : 0;
  if (isAncient) Object.assign(info, { version: -1, version_nv: -1 });
  else if (major <= 1) Object.assign(info, { major, version: major, version_nv: major });
  else
    Object.assign(info, {
      major,
      minor,
      version: `${major}.${minor}`,
      version_nv: (major + minor / 1000).toFixed(3),
    });
  if (!info.netorder) {
    const length = next();
    if (length !== 4 && length !== 8) return undefined;
    info.byteorder = bytes.slice(at, (at += length));
    for (const [key] of NATIVE_SIZES.slice(0, minor >= 2 ? 4 : 3)) info[key] = next();
  }
  return at > bytes.length ? undefined : { ...info, hdrsize: at, ...(magic && { file: 1 }) };
}

export function depthLimit(name: string): number {
  const limit = toInteger(setting(name) ?? -1);
  return limit < 0 ? Infinity : limit;
}
