// lc, uc, lcfirst, ucfirst, fc and quotemeta.

import { contains } from '../../regex/ranges.ts';
import { type CaseMapping, mapCase } from '../../regex/unicode/case.ts';
import { binaryProperty } from '../../regex/unicode/tables.ts';
import type { Builtin, BuiltinTable } from '../../runtime/builtin.ts';
import { hasHint } from '../../runtime/interpreter.ts';
import { hasUtf8Ctype } from '../../runtime/locale.ts';
import { Hint } from '../../runtime/statement.ts';
import { warnUnlessDisabled } from '../../runtime/warnings.ts';
import { concatenate, toStringValue } from '../../values/convert.ts';
import { scratchBytes, scratchList, textOfBytes, textOfList } from '../../values/scratch.ts';
import { taint } from '../../values/taint.ts';
import { codePointAt, codePointsOf, hasEscaped, isAscii, widthAt } from '../../values/text.ts';
import { internalBytes } from '../../values/utf8.ts';
import { type StringValue, stringOf, textOf, Utf8String, type Value } from '../../values/value.ts';

function operand(value: Value): StringValue {
  const string = toStringValue(value);
  return typeof string !== 'string' && hasHint(Hint.Bytes) ? internalBytes(string) : string;
}

function mapAscii(text: string, kind: CaseMapping): string {
  return kind === 'lower' || kind === 'fold' ? text.toLowerCase() : text.toUpperCase();
}

function mapOnlyAscii(text: string, kind: CaseMapping): string {
  return text.replace(/[a-z]+/gi, (letters) => mapAscii(letters, kind));
}

/** In the C locale nothing changes between 128 and 255, or crosses 255. */
function mapUnderLocale(text: string, kind: CaseMapping): string {
  return mapOnlyAscii(text, kind).replace(/[^\0-\xff]/gu, (character) => {
    const mapped = mapCase(character, kind);
    if (!/[\0-\xff]/.test(mapped)) return mapped;
    if (kind !== 'fold') return character;
    return character === '\u1e9e' ? '\u017f\u017f' : character === '\ufb05' ? '\ufb06' : character;
  });
}

function warnOfUnmappable(text: string, operator: string): void {
  for (const codePoint of codePointsOf(text)) {
    const hex = codePoint.toString(16).toUpperCase();
    const opening = `Operation "${operator}" returns its argument for`;
    if (codePoint > 0x10ffff) {
      warnUnlessDisabled('non_unicode', `${opening} non-Unicode code point 0x${hex}`);
    } else if (codePoint >= 0xd800 && codePoint <= 0xdfff) {
      warnUnlessDisabled('surrogate', `${opening} UTF-16 surrogate U+${hex}`);
    }
  }
}

function changeCase(string: StringValue, kind: CaseMapping, operator: string): StringValue {
  const text = textOf(string);
  const utf8 = typeof string !== 'string';
  if (taint.mode !== 0 && hasHint(Hint.Locale)) taint.seen = true;
  if (isAscii(text)) return utf8 ? new Utf8String(mapAscii(text, kind)) : mapAscii(text, kind);
  if (hasHint(Hint.Locale) && !hasUtf8Ctype()) return stringOf(mapUnderLocale(text, kind), utf8);
  const unicodeRules = Hint.UnicodeStrings | Hint.Locale | Hint.LocalePartial;
  if (!utf8 && (!hasHint(unicodeRules) || hasHint(Hint.Bytes))) {
    return mapOnlyAscii(text, kind);
  }
  if (hasEscaped(text)) warnOfUnmappable(text, operator);
  return stringOf(mapCase(text, kind), utf8);
}

/** V8 raises letters only by a call into C++, which is slower than a loop over a word. */
const WORD = 16;

/** The text in capitals, or undefined unless it is ASCII. */
function raiseWord(text: string): string | undefined {
  const units = scratchList(text.length);
  let changed = false;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const isLower = unit >= 97 && unit <= 122;
    if (unit >= 128) return undefined;
    changed ||= isLower;
    units[at] = isLower ? unit - 32 : unit;
  }
  return changed ? textOfList(units) : text;
}

function lc(value: Value): Value {
  if (typeof value === 'string' && taint.mode === 0) {
    const lowered = value.toLowerCase();
    if (lowered === value || isAscii(value)) return lowered;
  }
  return changeCase(operand(value), 'lower', 'lc');
}

function uc(value: Value): Value {
  if (typeof value === 'string' && taint.mode === 0) {
    const raised =
      value.length <= WORD ? raiseWord(value) : isAscii(value) ? value.toUpperCase() : undefined;
    if (raised !== undefined) return raised;
  }
  return changeCase(operand(value), 'upper', 'uc');
}

function firstCharacter(operator: string, kind: CaseMapping): Builtin {
  const firstLetter = kind === 'lower' ? 65 : 97;
  return {
    prototype: '_',
    scalar(value: Value) {
      const unit = typeof value === 'string' && value !== '' ? value.charCodeAt(0) : 128;
      if (unit < 128 && taint.mode === 0) {
        if (unit < firstLetter || unit >= firstLetter + 26) return value;
        return String.fromCharCode(unit ^ 32) + (value as string).substring(1);
      }
      const string = operand(value);
      const text = textOf(string);
      const width = widthAt(text, 0);
      const first =
        typeof string === 'string' ? text.slice(0, 1) : new Utf8String(text.slice(0, width));
      return concatenate(changeCase(first, kind, operator), text.slice(width));
    },
  };
}

/** The characters from 128 to 255 that Unicode rules quote. */
const QUOTED_LATIN1 = /[\x80-\xa7\xa9\xab-\xae\xb0\xb1\xb6\xbb\xbf\xd7\xf7]/;

function quoteByUnicodeRules(character: string): string {
  const codePoint = codePointAt(character, 0);
  const quoted =
    codePoint < 256
      ? codePoint < 128 || hasHint(Hint.Locale) || QUOTED_LATIN1.test(character)
      : contains(binaryProperty('quotemeta'), codePoint);
  return quoted ? `\\${character}` : character;
}

function quoteBytes(text: string): string {
  const bytes = scratchBytes(2 * text.length);
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const isLetter = (unit | 32) >= 97 && (unit | 32) <= 122;
    if (!isLetter && unit !== 95 && (unit < 48 || unit > 57)) bytes[count++] = 92;
    bytes[count++] = unit;
  }
  return textOfBytes(bytes, count);
}

export function quotemeta(value: Value): StringValue {
  const string = operand(value);
  if (!/\W/.test(textOf(string))) return string;
  const utf8 = typeof string !== 'string';
  if (!utf8 && (!hasHint(Hint.UnicodeStrings) || hasHint(Hint.Bytes) || isAscii(string))) {
    return quoteBytes(string);
  }
  return stringOf(textOf(string).replace(/\W[\udc00-\udfff]*/g, quoteByUnicodeRules), utf8);
}

export function caseBuiltins(): BuiltinTable {
  return {
    lc: { prototype: '_', scalar: lc },
    uc: { prototype: '_', scalar: uc },
    fc: { prototype: '_', scalar: (value: Value) => changeCase(operand(value), 'fold', 'fc') },
    lcfirst: firstCharacter('lcfirst', 'lower'),
    ucfirst: firstCharacter('ucfirst', 'title'),
    quotemeta: { prototype: '_', scalar: quotemeta },
  };
}
