// CGI::Util: URL escapes, named arguments, HTML attributes and dates.

import {
  definePort,
  encodeUtf8,
  characterText,
  ensureGlob,
  PerlHash,
  toArray,
  toBoolean,
  toInteger,
  toText,
  type Value,
} from '../../perl/api/index.ts';
import { time as now } from '../../perl/api/host.ts';
import { hashOf, sortArguments } from './_arguments.ts';
import {
  compose,
  escapedHtml,
  escapeUrl,
  isPlainArray,
  isPlainHash,
  makeAttributes,
  pairsOf,
  unescapeUrl,
} from './_text.ts';

const DAY = 86_400;
const SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: DAY, M: 30 * DAY, y: 365 * DAY };

/** Each entry of the Perl array is a name, or an array of synonyms. */
function readOrder(order: Value): string[][] {
  return toArray(order)
    .values()
    .map((entry) => (isPlainArray(entry) ? entry.values() : [entry]))
    .map((synonyms) => synonyms.map((name) => toText(name).toLowerCase()));
}

/** The values in their order, then the unknown pairs as HTML attributes. */
function rearrange([names, ...args]: Value[], escapes: boolean): Value[] {
  const order = readOrder(names);
  const { given, other, surplus } = sortArguments(order, args);
  return [...order.map(([name]) => given.get(name)), ...surplus, ...makeAttributes(other, escapes)];
}

function defaultObjectEscapes(): boolean {
  const query = ensureGlob('CGI::Q').scalar.get();
  return !(query instanceof PerlHash) || toBoolean(query.get('escape'));
}

/** The time that "now", "+30m" or "-1d" stands for. Anything else is kept. */
function expiryTime(when: Value): Value {
  const text = toBoolean(when) ? toText(when) : 'now';
  const present = now();
  if (text.toLowerCase() === 'now') return present;
  const [, count, unit] = /^([-+]?\d*\.?\d+)([smhdMy])/.exec(text) ?? [];
  return unit ? Math.floor(present + Number(count) * SECONDS[unit]) : when;
}

function expires([when, format]: Value[]): Value {
  const time = expiryTime(when);
  if (!/^\d+$/.test(toText(time))) return time;
  const date = new Date(toInteger(time) * 1000).toUTCString();
  return format === 'cookie' ? date.replace(/(\d) (\w+) /, '$1-$2-') : date;
}

export default definePort({
  package: 'CGI::Util',
  version: '4.55',
  exportOk: ['rearrange', 'rearrange_header', 'make_attributes', 'unescape', 'escape', 'expires'],
  subs: {
    // These two work as methods too, so the text is the last argument.
    escape: (args) => escapeUrl(args.at(-1)),
    unescape: (args) => unescapeUrl(args.at(-1)),
    utf8_chr: ([code]) => encodeUtf8(characterText(toInteger(code))),
    simple_escape: ([text]) =>
      text === undefined ? [] : compose((read) => escapedHtml(read(text))),
    sort_arguments([order, ...args]) {
      const { given, other, surplus } = sortArguments(readOrder(order), args);
      return [hashOf(given), hashOf(other), ...surplus];
    },
    rearrange: (args) => rearrange(args, defaultObjectEscapes()),
    rearrange_header: (args) => rearrange(args, false),
    make_attributes: ([hash, escapes]) =>
      isPlainHash(hash) ? makeAttributes(pairsOf(hash.pairs()), toBoolean(escapes)) : [],
    expire_calc: ([when]) => expiryTime(when),
    expires,
  },
});
