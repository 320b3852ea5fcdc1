// Converting under Encode's CHECK argument ("Handling Malformed Data").

import { callScalar, Code, codePointAt, die, encodeUtf8 } from '../../../perl/api/index.ts';
import { isWarningOn, toBoolean, toInteger, toText } from '../../../perl/api/index.ts';
import { issueWarning, type Value, widthAt } from '../../../perl/api/index.ts';
import { type Codec, type Decoded, REPLACEMENT } from './codec.ts';

export const CHECK_BITS = {
  DIE_ON_ERR: 1,
  WARN_ON_ERR: 2,
  RETURN_ON_ERR: 4,
  LEAVE_SRC: 8,
  ONLY_PRAGMA_WARNINGS: 16,
  PERLQQ: 256,
  HTMLCREF: 512,
  XMLCREF: 1024,
  STOP_AT_PARTIAL: 2048,
};

export const FALLBACKS = {
  FB_DEFAULT: 0,
  FB_CROAK: 1,
  FB_QUIET: 4,
  FB_WARN: 6,
  FB_PERLQQ: 264,
  FB_HTMLCREF: 520,
  FB_XMLCREF: 1032,
};

export class Check {
  private readonly bits: number;
  readonly handler: Code | undefined;

  constructor(check: Value) {
    this.handler = check instanceof Code ? check : undefined;
    this.bits = this.handler ? FALLBACKS.FB_PERLQQ : toBoolean(check) ? toInteger(check) : 0;
  }

  has(name: keyof typeof CHECK_BITS): boolean {
    return (this.bits & CHECK_BITS[name]) !== 0;
  }

  /** Whether the source is to be left holding what was not converted. */
  get consumes(): boolean {
    return this.bits !== 0 && !this.has('LEAVE_SRC');
  }

  get escapes(): boolean {
    return this.has('PERLQQ') || this.has('HTMLCREF') || this.has('XMLCREF');
  }

  /** Dies or warns as asked, and tells whether to go on. */
  survives(message: string): boolean {
    if (this.has('DIE_ON_ERR')) die(message);
    const obeysPragma = this.has('ONLY_PRAGMA_WARNINGS');
    if (this.has('WARN_ON_ERR') && (!obeysPragma || isWarningOn('utf8'))) {
      issueWarning('utf8', message);
    }
    return !this.has('RETURN_ON_ERR');
  }
}

export interface Conversion {
  output: string;
  rest: string;
}

function showBytes(bytes: string): string {
  const hex = (byte: string): string => byte.charCodeAt(0).toString(16).toUpperCase();
  return Array.from(bytes, (byte) => `\\x${hex(byte).padStart(2, '0')}`).join('');
}

function showCodePoint(codePoint: number): string {
  return `\\x{${codePoint.toString(16).padStart(4, '0')}}`;
}

function standInForBytes(bytes: string, step: Decoded, check: Check): string {
  if (step.complaint || !check.escapes) return REPLACEMENT;
  if (!check.handler) return showBytes(bytes);
  return toText(
    callScalar(
      check.handler,
      Array.from(bytes, (byte) => byte.charCodeAt(0)),
    ) ?? '',
  );
}

export function decodeWith(codec: Codec, bytes: string, check: Check): Conversion {
  let output = codec.decodeAll(bytes);
  if (output !== undefined) return { output, rest: '' };
  let at = 0;
  for (output = ''; at < bytes.length;) {
    const step = codec.decodeOne(bytes, at);
    if (step.text === undefined) {
      if (step.partial && check.has('STOP_AT_PARTIAL')) break;
      const bad = bytes.slice(at, at + step.length);
      const usual = `${codec.label} "${showBytes(bad)}" does not map to Unicode`;
      if (!check.survives(step.complaint ?? usual)) break;
      if (!(step.partial && step.complaint)) output += standInForBytes(bad, step, check);
    } else {
      output += step.text;
    }
    at += step.length;
  }
  return { output, rest: bytes.slice(at) };
}

function standInForCharacter(codec: Codec, codePoint: number, check: Check): string {
  if (!check.escapes) return codec.substitute;
  if (check.handler) {
    const given = toText(callScalar(check.handler, [codePoint]) ?? '');
    return /[^\0-\xff]/.test(given) ? (codec.encodeAll(given) ?? encodeUtf8(given)) : given;
  }
  const number = check.has('HTMLCREF') ? codePoint : `x${codePoint.toString(16)}`;
  const escape = check.has('PERLQQ') ? showCodePoint(codePoint) : `&#${number};`;
  return Array.from(escape, (character) => codec.encodeOne(character) ?? character).join('');
}

export function encodeWith(codec: Codec, text: string, check: Check): Conversion {
  let output = codec.encodeAll(text);
  if (output !== undefined) return { output, rest: '' };
  let at = 0;
  for (output = ''; at < text.length; at += widthAt(text, at)) {
    const bytes = codec.encodeOne(text.slice(at, at + widthAt(text, at)));
    const codePoint = codePointAt(text, at);
    if (bytes !== undefined) output += bytes;
    else if (!check.survives(`"${showCodePoint(codePoint)}" does not map to ${codec.label}`)) break;
    else output += standInForCharacter(codec, codePoint, check);
  }
  return { output, rest: text.slice(at) };
}
