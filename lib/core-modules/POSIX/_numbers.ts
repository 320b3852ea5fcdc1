// strtod, strtol and strtoul. In list context each also gives how many characters were left over.

import { EINVAL, ERANGE } from '../../perl/api/host.ts';
import { Context, floatOf, integerOf, interpreter, IV_MAX, IV_MIN } from '../../perl/api/index.ts';
import { type NativeFunction, toInteger, UV_MAX, type Value } from '../../perl/api/index.ts';
import { systemString } from '../../perl/api/system.ts';
import type { Subs } from '../_system/interface.ts';
import { ldexp } from './_floats.ts';

type Parsed = [value: Value, length: number];

const HEXADECIMAL = /0x(?=\.?[\da-f])([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?/.source;
const NAMED = /(inf(?:inity)?)|(nan(?:\(\w*\))?)/.source;
const DECIMAL = /((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)/.source;
const FLOAT = new RegExp(`^[ \\t-\\r]*([+-]?)(?:${HEXADECIMAL}|${NAMED}|${DECIMAL})`, 'i');

function parseFloatPrefix(text: string): Parsed {
  const match = FLOAT.exec(text);
  if (!match) return [0, 0];
  const [whole, sign, hexWhole, hexFraction, exponent = '0', infinity, nan, decimal] = match;
  if (infinity || nan) return [nan ? NaN : sign === '-' ? -Infinity : Infinity, whole.length];
  const magnitude = decimal
    ? Number(decimal)
    : ldexp(
        Number(BigInt(`0x${hexWhole}${hexFraction}`)),
        Number(exponent) - 4 * hexFraction.length,
      );
  const hasUnderflowed = magnitude === 0 && /^[0.]*[1-9]/.test(decimal ?? '');
  if (magnitude === Infinity || hasUnderflowed) interpreter.errno = ERANGE;
  return [floatOf(sign === '-' ? -magnitude : magnitude), whole.length];
}

function outOfRange(limit: bigint): bigint {
  interpreter.errno = ERANGE;
  return limit;
}

function parseIntegerPrefix(text: string, base: number, isSigned: boolean): Parsed {
  if (base < 0 || base === 1 || base > 36) {
    interpreter.errno = EINVAL;
    return [undefined, 0];
  }
  const [lead = '', sign] = /^[ \t-\r]*([+-]?)/.exec(text) ?? [];
  const isHex = (base === 0 || base === 16) && /^0x[\da-f]/i.test(text.slice(lead.length));
  const start = lead.length + (isHex ? 2 : 0);
  base ||= isHex ? 16 : text[start] === '0' ? 8 : 10;
  let [end, magnitude] = [start, 0n];
  for (; !Number.isNaN(parseInt(text.charAt(end), base)); end++) {
    magnitude = magnitude * BigInt(base) + BigInt(parseInt(text[end], base));
  }
  let value = sign === '-' ? -magnitude : magnitude;
  if (!isSigned) value = magnitude > UV_MAX ? outOfRange(UV_MAX) : BigInt.asUintN(64, value);
  else if (value > IV_MAX || value < IV_MIN) value = outOfRange(value > 0n ? IV_MAX : IV_MIN);
  return [integerOf(value), end === start ? 0 : end];
}

function parser(parse: (text: string, base: number) => Parsed): NativeFunction {
  return ([string, base = 0], context) => {
    const text = systemString(string).split('\0')[0];
    const [value, length] = parse(text, toInteger(base));
    return context === Context.List ? [value, text.length - length] : value;
  };
}

export const numberSubs: Subs = {
  'strtod(str)': parser(parseFloatPrefix),
  'strtold(str)': parser(parseFloatPrefix),
  'strtol(str, base=0)': parser((text, base) => parseIntegerPrefix(text, base, true)),
  'strtoul(str, base=0)': parser((text, base) => parseIntegerPrefix(text, base, false)),
};
