// Test::Builder's methods that compare two values and explain a mismatch.

import {
  Referent,
  runtimeHooks,
  stringOf,
  toBoolean,
  toNumeric,
  toText,
  Dualvar,
  type NativeFunction,
  type Value,
} from '../../../perl/api/index.ts';
import { delegate, evaluate, perlSub, quoted, warningsOf } from '../_frames.ts';
import { unoverload } from '../_overloading.ts';
import { croak, testSite } from './state.ts';
import { holdingContext } from './test2.ts';

const ASSIGNMENT = /^(?:[-+.*/%x^|&]|\*\*|<<|>>|&&|\|\||\/\/)?=$/;

const matches = perlSub('scalar($_[0] =~ /$_[1]/)');

function asNumber(value: Value): string {
  const number = unoverload('0+', value);
  if (number === undefined) return 'undef';
  return toText(number instanceof Dualvar ? toNumeric(number) : number);
}

const gotAndExpected = (got: string, expected: string): string =>
  `         got: ${got}\n    expected: ${expected}\n`;

function describeMismatch(got: Value, operator: string, expected: Value): string {
  const show = operator === '==' || operator === '!=' ? asNumber : quoted;
  if (operator === 'eq' || operator === '==') return gotAndExpected(show(got), show(expected));
  // Two values may differ in a way that their strings do not show, or the other way about.
  if ((operator === 'ne' || operator === '!=') && toText(got) === toText(expected)) {
    return gotAndExpected(show(got), 'anything else');
  }
  return `    ${quoted(got)}\n        ${operator}\n    ${quoted(expected)}\n`;
}

/** Applies an operator as if the test file had, with its warnings. */
function compare(got: Value, operator: string, expected: Value): { result: Value; error: Value } {
  const isPlain = (value: Value): boolean => value !== undefined && !(value instanceof Referent);
  if (operator === 'eq' && isPlain(got) && isPlain(expected)) {
    return { result: toText(got) === toText(expected), error: '' };
  }
  const site = testSite();
  const code =
    `${warningsOf(site)} my ($got, $expect) = @args;\n` +
    `#line ${site.line} "(eval in cmp_ok) ${site.file}"\n($got ${operator} $expect\n)`;
  return evaluate(code, got, expected);
}

function verdict(self: Value, passed: boolean, name: Value, explain: () => string): Value {
  const ok = delegate(self, 'ok', Number(passed), name);
  if (!passed) delegate(self, 'diag', stringOf(explain()));
  return ok;
}

function cmpOk([self, got, given, expected, name]: Value[]): Value {
  const operator = toText(given);
  if (ASSIGNMENT.test(operator))
    croak(`${operator} is not a valid comparison operator in cmp_ok()`);
  const { result, error } = compare(got, operator, expected);
  return verdict(self, toBoolean(result), name, () => {
    const rule = '-'.repeat(36);
    const accident = `An error occurred while using ${operator}:\n${rule}\n${toText(error)}\n${rule}\n`;
    return (toBoolean(error) ? accident : '') + describeMismatch(got, operator, expected);
  });
}

/** Unlike cmp_ok, these take undef to be equal to itself and to nothing else. */
const equality =
  (operator: 'eq' | '==' | 'ne' | '!='): NativeFunction =>
  ([self, got, expected, name]) => {
    if (got !== undefined && expected !== undefined) {
      return delegate(self, 'cmp_ok', got, operator, expected, name);
    }
    const passed = (got === expected) === (operator === 'eq' || operator === '==');
    return verdict(self, passed, name, () => describeMismatch(got, operator, expected));
  };

const isPattern = (value: Value): boolean =>
  value instanceof Referent && runtimeHooks.patternString(value) !== undefined;

/** A qr//, or the pattern in a string such as "/abc/i" or "m,abc,". */
function maybeRegex(value: Value): Value {
  if (value === undefined || isPattern(value)) return value;
  const text = toText(value);
  const [, , pattern, flags] =
    /^(\/)(.*)\/(\w*)$/s.exec(text) ?? /^m([^\w\s])(.+)\1(\w*)$/s.exec(text) ?? [];
  return pattern === undefined ? undefined : stringOf(flags ? `(?${flags})${pattern}` : pattern);
}

const likeness =
  (shouldMatch: boolean): NativeFunction =>
  ([self, thing, regex, name]) => {
    const pattern = maybeRegex(regex);
    if (pattern === undefined) {
      const complaint = `    '${toText(regex)}' doesn't look much like a regex to me.`;
      return verdict(self, false, name, () => complaint);
    }
    const relation = shouldMatch ? "doesn't match" : '      matches';
    const passed = toBoolean(matches(thing, pattern)[0]) === shouldMatch;
    return verdict(self, passed, name, () => {
      return `${' '.repeat(18)}${quoted(thing)}\n    ${relation} ${quoted(regex)}\n`;
    });
  };

export const comparisonMethods: Record<string, NativeFunction> = {
  ...holdingContext({
    cmp_ok: cmpOk,
    is_eq: equality('eq'),
    is_num: equality('=='),
    isnt_eq: equality('ne'),
    isnt_num: equality('!='),
    like: likeness(true),
    unlike: likeness(false),
  }),
  maybe_regex: ([, value]) => maybeRegex(value),
  _is_qr: ([value]) => isPattern(value),
};
