// The methods that other classes of number build on: reading literals, and choosing a rounding.

import * as perl from '../../../perl/api/index.ts';
import { type NativeFunction, toText, type Value } from '../../../perl/api/index.ts';
import { type Big, normalized } from './decimal.ts';
import { decimalText, parse, parseInRadix } from './notation.ts';
import { classOf } from './objects.ts';
import { checkedMode, roundingFor } from './rounding.ts';

const READERS: Record<string, (text: string) => Big> = {
  dec: (text) => (/[xob]/i.test(text) ? NaN : parse(text)),
  hex: (text) => parseInRadix(text, 16),
  oct: (text) => parseInRadix(text, 8),
  bin: (text) => parseInRadix(text, 2),
};

const withSign = (text: string): string => (text[0] === '-' ? text : `+${text}`);

/** Gives the number, and unless there is nothing to round to: accuracy, precision and mode. */
function findRoundParameters([self, ...given]: Value[]): Value[] {
  const kind = classOf(self);
  const { accuracy, precision, mode } = roundingFor(kind, given, [self, ...given.slice(3)]);
  if (accuracy === undefined && precision === undefined) return [self];
  if (accuracy !== undefined && precision !== undefined) return [perl.callMethod(self, 'bnan')];
  return [self, accuracy, precision, checkedMode(mode ?? kind.inherited('round_mode'))];
}

export function subclassingMethods(): Record<string, NativeFunction> {
  const methods: Record<string, NativeFunction> = { _find_round_parameters: findRoundParameters };
  for (const [radix, read] of Object.entries(READERS)) {
    methods[`${radix}_str_to_dec_str`] = ([, text]) => {
      const x = read(toText(text));
      return typeof x === 'number' ? [] : withSign(decimalText(x));
    };
    methods[`${radix}_str_to_dec_flt_str`] = ([, text]) => {
      const x = read(toText(text));
      if (typeof x === 'number') return [];
      const { mantissa, exponent } = normalized(x);
      return `${withSign(`${mantissa}`)}e${withSign(`${exponent}`)}`;
    };
  }
  return methods;
}
