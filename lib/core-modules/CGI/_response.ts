// The header of a response, and plain HTML elements.

import {
  callMethodList,
  die,
  ensureGlob,
  type PerlHash,
  Referent,
  toBoolean,
  toText,
  type Value,
} from '../../perl/api/index.ts';
import { hashOf, sortArguments } from './_arguments.ts';
import { isOn, setting, withQuery } from './_query.ts';
import {
  compose,
  escapedHtml,
  isPlainArray,
  isPlainHash,
  makeAttributes,
  pairsOf,
} from './_text.ts';

const HEADER_ARGUMENTS = [
  ['type', 'content_type', 'content-type'],
  ['status'],
  ['cookie', 'cookies', 'set-cookie'],
  ['target'],
  ['expires'],
  ['nph'],
  ['charset'],
  ['attachment'],
  ['p3p'],
];

/** A line break in a value would let it add headers of its own. */
export function unfolded(text: string): string {
  const line = text.replace(/\r\n([ \t])/g, '$1');
  if (!/[\r\n]/.test(line)) return line;
  const shown = line.length > 72 ? `${line.slice(0, 72)}...` : line;
  return die(`Invalid header value contains a newline not followed by whitespace: ${shown}`);
}

export function header(allArgs: Value[]): Value {
  const [query, args] = withQuery(allArgs);
  if (query.exists('.header_printed') && isOn('HEADERS_ONCE')) return '';
  query.set('.header_printed', 1);
  const { given, other } = sortArguments(HEADER_ARGUMENTS, args);
  query.set('.charset', given.get('charset') ?? query.get('.charset'));

  const hasOnlyType =
    other.size === 0 &&
    [...given.keys()].every((name) => name === 'type' || name === 'charset') &&
    !isOn('NPH') &&
    !toBoolean(query.get('cache'));
  const optional = hasOnlyType
    ? []
    : callMethodList(query, '_optional_headers', [hashOf(given), hashOf(other)]);
  return compose((read) => {
    const lines = optional.map(read);
    const type = read(given.get('type') ?? 'text/html');
    const charset = /\bcharset\b/.test(type) ? '' : read(query.get('.charset'));
    if (type !== '') lines.push(`Content-Type: ${type}${charset && `; charset=${charset}`}`);
    return `${lines.map(unfolded).join('\r\n')}\r\n\r\n`;
  });
}

export function escapeHtml(args: Value[]): Value {
  // A lone "CGI" is the text, not the class.
  const [text] = args.length > 1 || args[0] instanceof Referent ? withQuery(args)[1] : args;
  if (text === undefined) return undefined;
  const unsafe = toText(setting('ENCODE_ENTITIES').get() ?? '^\\n\\r\\t !#$%(-;=?-~');
  return compose((read) => escapedHtml(read(text), new RegExp(`[${unsafe}]`, 'gu')));
}

/** `half` is "start_" or "end_" for one tag alone. An array of contents gives an element each. */
export function element(tag: string, half: string, query: PerlHash, args: Value[]): Value {
  if (half === 'end_') return `</${tag}>`;
  const [first] = args;
  const content = isPlainHash(first) ? args.slice(1) : args;
  const pairs = isPlainHash(first) ? pairsOf(first.pairs()) : [];
  const attributes = makeAttributes(pairs, toBoolean(query.get('escape')));
  return compose((read) => {
    const open = [`<${tag}`, ...attributes.map(read)].join(' ');
    if (half) return `${open}>`;
    if (content.length === 0) return isOn('XHTML') ? `${open} />` : `${open}>`;
    const separator = read(ensureGlob('"').scalar.get());
    const bodies = isPlainArray(content[0])
      ? content[0].values().map(read)
      : [content.map(read).join(separator)];
    return bodies.map((body) => `${open}>${body}</${tag}>`).join(separator);
  });
}
