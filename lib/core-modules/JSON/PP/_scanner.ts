// The tokens of JSON text. It is scanned as UTF-8 bytes, so the offsets in errors count bytes.

import * as perl from '../../../perl/api/index.ts';
import { die, type Value } from '../../../perl/api/index.ts';
import type { Options } from './_options.ts';

const BACKSLASH = 0x5c;
const SHOWN_LENGTH = 20;

const UNESCAPES: Record<string, string | undefined> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  '"': '"',
  '/': '/',
  '\\': '\\',
};
const SHOWN_AS: Record<number, string | undefined> = {
  7: '\\a',
  9: '\\t',
  10: '\\n',
  12: '\\f',
  13: '\\r',
  92: '\\\\',
};

const COMMENTS = /(?:[ \t\r\n]+|(?:#|\/\/)[^\r\n]*|\/\*[^]*?\*\/)*/y;
const WIDE_CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf])[\x80-\xbf]|(?:\xf0[\x90-\xbf]|\xf4[\x80-\x8f]|[\xf1-\xf3][\x80-\xbf])[\x80-\xbf]{2}/y;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

function bigNumber(className: string, digits: string): Value {
  perl.requireModule(className);
  return perl.mortal(perl.callMethod(className, 'new', [digits]));
}

export class Scanner {
  at = 0;
  protected readonly isRelaxed: boolean;
  private readonly allowsBignum: boolean;

  constructor(
    readonly text: string,
    readonly options: Options,
  ) {
    this.isRelaxed = options.has('relaxed');
    this.allowsBignum = options.has('allow_bignum');
  }

  fail(problem: string, ahead = 0): never {
    const at = Math.min(this.at + ahead, this.text.length);
    const rest = this.text.slice(at, at + 100);
    let shown = '';
    for (const code of perl.codePointsOf(perl.decodeUtf8(rest) ?? rest)) {
      const isPlain = code >= 0x20 && code <= 0x7f;
      shown +=
        SHOWN_AS[code] ?? (isPlain ? String.fromCharCode(code) : `\\x{${code.toString(16)}}`);
      if (shown.length >= SHOWN_LENGTH) break;
    }
    if (shown.length >= SHOWN_LENGTH) shown += '...';
    die(`${problem}, at character offset ${at} (before "${shown || '(end of string)'}")`);
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Skips space, and gives the character after it. */
  peek(): string | undefined {
    const { text } = this;
    let code = text.charCodeAt(this.at);
    while (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d) {
      code = text.charCodeAt(++this.at);
    }
    if (this.isRelaxed) {
      this.match(COMMENTS);
      if (this.match(/\/\*[^]*/y)) this.fail('Unterminated comment');
    }
    return text[this.at];
  }

  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private digits(): number {
    const start = this.at;
    while (isDigit(this.text.charCodeAt(this.at))) this.at++;
    return this.at - start;
  }

  number(): Value {
    const { text, at: start } = this;
    const first = text[start] === '-' ? ++this.at : start;
    const count = this.digits();
    if (count === 0) this.fail('malformed number (no digits after initial minus)', 1);
    if (count > 1 && text[first] === '0') {
      this.fail('malformed number (leading zero must not be followed by another digit)', 1 - count);
    }
    const end = this.at;
    if (text[this.at] === '.') {
      this.at++;
      if (!this.digits()) this.fail('malformed number (no digits after decimal point)', 1);
    }
    if (text[this.at] === 'e' || text[this.at] === 'E') {
      this.match(/.[-+]?/y);
      if (!this.digits()) this.fail('malformed number (no digits after exp sign)', 1);
    }
    const written = text.slice(start, this.at);
    if (this.at > end) {
      return this.allowsBignum
        ? bigNumber('Math::BigFloat', written)
        : perl.divide(Number(written), 1);
    }
    if (count < 16) return Number(written) || 0;
    if (this.allowsBignum && written.length > 19) return bigNumber('Math::BigInt', written);
    const number = perl.add(perl.toNumeric(written), 0);
    if (perl.toText(number) === written) return number;
    return this.allowsBignum ? bigNumber('Math::BigInt', written) : written;
  }

  /** From its opening quote. */
  string(): perl.StringValue {
    const { text } = this;
    const quote = text.charCodeAt(this.at++);
    let result = '';
    let isWide = false;
    for (;;) {
      const start = this.at;
      let at = start;
      let code = text.charCodeAt(at);
      while (code >= 0x20 && code < 0x80 && code !== quote && code !== BACKSLASH) {
        code = text.charCodeAt(++at);
      }
      result += text.slice(start, at);
      this.at = at;
      if (code === quote) break;
      isWide ||= code >= 0x80 || (code === BACKSLASH && text[at + 1] === 'u');
      result += code === BACKSLASH ? this.escape() : this.unusualCharacter(code);
    }
    this.at++;
    return isWide && !perl.isAscii(result) ? new perl.Utf8String(result) : result;
  }

  private unusualCharacter(code: number): string {
    if (Number.isNaN(code)) this.fail('unexpected end of string while parsing JSON string');
    if (code >= 0x80) {
      const bytes =
        this.match(WIDE_CHARACTER) ?? this.fail('malformed UTF-8 character in JSON string');
      return perl.decodeUtf8(bytes) as string;
    }
    const isAllowed = this.options.has('loose') || (this.isRelaxed && code === 0x09);
    return isAllowed
      ? this.text[this.at++]
      : this.fail('invalid character encountered while parsing JSON string');
  }

  private escape(): string {
    const letter = this.text[this.at + 1] ?? '';
    if (letter === 'u') return perl.characterText(this.unicodeEscape());
    const isLoose = this.options.has('loose');
    const character =
      UNESCAPES[letter] ??
      (isLoose ? letter : this.fail('illegal backslash escape sequence in string'));
    this.at += 1 + letter.length;
    return character;
  }

  private unicodeEscape(): number {
    const written = this.match(/\\u[0-9a-fA-F]{0,4}/y) as string;
    if (written.length < 6) this.fail('unexpected end of string while parsing JSON string', 1);
    const code = parseInt(written.slice(2), 16);
    if (code < 0xd800 || code > 0xdfff) return code;
    if (code >= 0xdc00) this.fail('missing high surrogate character in surrogate pair');
    const second =
      this.match(/\\u[0-9a-fA-F]{4}/y) ??
      this.fail('missing low surrogate character in surrogate pair', 2);
    const low = parseInt(second.slice(2), 16);
    if (low < 0xdc00 || low > 0xdfff) this.fail('surrogate pair expected');
    return 0x10000 + ((code - 0xd800) << 10) + low - 0xdc00;
  }
}
