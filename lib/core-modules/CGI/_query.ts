// The query object and its parameters. It is a hash that the Perl parts of CGI also use: `param`
// maps each name to an array of values, and `.parameters` holds the names in their order.

import {
  bless,
  blessedName,
  callMethod,
  Code,
  Context,
  decodeUtf8,
  ensureGlob,
  GlobValue,
  interpreter,
  isDerivedFrom,
  newArray,
  newHash,
  type PerlArray,
  PerlHash,
  Referent,
  type Result,
  type Scalar,
  stringOf,
  toArray,
  toBoolean,
  toHash,
  toNumber,
  toStringValue,
  toText,
  type Value,
  warn,
} from '../../perl/api/index.ts';
import { sortArguments } from './_arguments.ts';
import { compose, isPlainArray, unescapedText } from './_text.ts';

export const setting = (name: string): Scalar => ensureGlob(`CGI::${name}`).scalar;
export const isOn = (name: string): boolean => toBoolean(setting(name).get());

const environment = (name: string): Value => ensureGlob('ENV').hash.get(name);
const valuesByName = (query: PerlHash): PerlHash => toHash(query.get('param'));

export function isQuery(value: Value): value is PerlHash {
  return value instanceof PerlHash && !!value.blessed && isDerivedFrom(value.blessed, 'CGI');
}

/** Any function may be called as a method. Otherwise it works on a default object, `$CGI::Q`. */
export function withQuery(args: Value[]): [PerlHash, Value[]] {
  if (isQuery(args[0])) return [args[0], args.slice(1)];
  const fallback = setting('Q');
  if (fallback.get() === undefined) fallback.set(callMethod(setting('DefaultClass').get(), 'new'));
  return [toHash(fallback.get()), args[0] === 'CGI' ? args.slice(1) : args];
}

export function addValues(query: PerlHash, name: Value, values: Value[]): PerlArray {
  const byName = valuesByName(query);
  if (!byName.exists(name)) {
    toArray(query.get('.parameters')).push(name);
    byName.set(name, newArray());
  }
  const stored = toArray(byName.get(name));
  stored.pushAll(values);
  return stored;
}

/** Makes values from pieces of `source`, which pass its taint on. */
function decoderFor(source: Value): (piece: string) => Value {
  return (piece) => compose((read) => (read(source), unescapedText(piece)));
}

export function parsePairs(query: PerlHash, source: Value): void {
  const decode = decoderFor(source);
  for (const pair of toText(source ?? '').split(/[&;]/)) {
    const equals = pair.indexOf('=');
    if (equals >= 0) {
      addValues(query, decode(pair.slice(0, equals)), [decode(pair.slice(equals + 1))]);
    } else if (pair !== '' && !isOn('NO_UNDEF_PARAMS')) addValues(query, decode(pair), ['']);
  }
}

/** A query with no "=" in it is a list of keywords, from the days of `<isindex>`. */
export function parseQuery(query: PerlHash, source: Value): void {
  const text = toText(source ?? '');
  if (/[&=;]/.test(text)) callMethod(query, 'parse_params', [source]);
  else if (text !== '') {
    const words = text.split(/\+|%20|[ \t\r\n]/).filter((word) => word !== '');
    addValues(query, 'keywords', words.map(decoderFor(source)));
  }
}

/** Gives `query` a copy of the parameters of `other`. */
export function adopt(query: PerlHash, other: PerlHash): void {
  for (const key of ['.cgi_error', '.fieldnames', '.uploads']) query.set(key, other.get(key));
  query.set('.parameters', newArray());
  query.set('param', newHash());
  for (const name of toArray(other.get('.parameters')).values()) {
    addValues(query, name, toArray(valuesByName(other).get(name)).values());
  }
  const uploads = query.get('.uploads');
  if (isPlainArray(uploads)) uploads.values().forEach((file) => callMethod(file, '_rewind'));
}

/** Apache moves the query aside each time that it redirects a request internally. */
function queryString(): Value {
  const names = [0, 1, 2, 3, 4, 5].map((count) => `${'REDIRECT_'.repeat(count)}QUERY_STRING`);
  return names.map(environment).find((value) => value !== undefined && toText(value) !== '');
}

function readRequest(query: PerlHash): void {
  const method = toText(environment('REQUEST_METHOD') ?? '');
  const limit = toNumber(setting('POST_MAX').get() ?? -1);
  if (limit > 0 && parseInt(toText(environment('CONTENT_LENGTH') ?? ''), 10) > limit) {
    query.set('.cgi_error', '413 Request entity too large');
  } else if (
    /^(?:POST|PUT|PATCH)$/.test(method) ||
    (method === 'DELETE' && isOn('ALLOW_DELETE_CONTENT'))
  ) {
    callMethod(query, '_read_body', [method]);
  } else if (method !== '') parseQuery(query, queryString());
  else if (isOn('DEBUG')) parseQuery(query, callMethod(query, '_command_line_query'));
}

/** A bare word may be the name of a handle, which only the Perl part looks into. */
function isQueryString(source: Value): boolean {
  if (source instanceof Referent || source instanceof GlobValue) return false;
  return !/^[\w:]+$/.test(toText(source));
}

function furnish(query: PerlHash): PerlHash {
  query.set('param', newHash());
  query.set('.parameters', newArray());
  query.set('.charset', 'ISO-8859-1');
  query.set('escape', 1);
  return query;
}

export function initialize(query: PerlHash, source: Value): void {
  // A subclass may bless a hash of its own, and call only `init`.
  if (!query.exists('param')) furnish(query);
  // The request's body can be read once, so later objects start from a copy of the first.
  const firstRequest = setting('first_request');
  if (source === undefined) {
    if (firstRequest.get()) return adopt(query, toHash(firstRequest.get()));
    readRequest(query);
  } else if (isQueryString(source)) parseQuery(query, source);
  else callMethod(query, '_initialize_from', [source]);

  const formFields = ['.defaults', '.cgifields', '.submit'];
  if (formFields.some((name) => valuesByName(query).exists(name))) {
    callMethod(query, '_take_form_fields');
  }
  if (source !== undefined) return;
  firstRequest.set(newHash());
  adopt(toHash(firstRequest.get()), query);
}

export function newQuery([invocant, ...args]: Value[]): Value {
  const className = blessedName(invocant) ?? toText(invocant ?? setting('DefaultClass').get());
  const query = bless(furnish(newHash()), className);
  const hasHook = args[0] instanceof Code;
  if (hasHook) callMethod(query, 'upload_hook', args);
  callMethod(query, 'init', hasHook ? [] : args);
  return query;
}

/** Handles the forms of `param` that set values, and gives the name. */
function assignValues(query: PerlHash, args: Value[]): Value {
  const { given, surplus } = sortArguments([['name'], ['default', 'value', 'values']], args);
  const [name, first] = [given.get('name'), given.get('default')];
  if (isPlainArray(first)) addValues(query, name, []).assign(first.values());
  else if (first !== undefined) addValues(query, name, []).assign([first, ...surplus]);
  return name;
}

function decoded(value: Value): Value {
  if (value === undefined || value instanceof Referent) return value;
  if (typeof toStringValue(value) !== 'string') return value;
  return compose((read) => {
    const bytes = read(value);
    const text = decodeUtf8(bytes) ?? bytes;
    return text === bytes ? bytes : read(stringOf(text, true));
  });
}

export function parameterValues(allArgs: Value[], context: Context): Result {
  const [query, args] = withQuery(allArgs);
  if (args.length === 0) {
    const names = toArray(query.get('.parameters')).values();
    return context === Context.List ? names : names.length;
  }
  const name = args.length > 1 ? assignValues(query, args) : args[0];
  const stored = name === undefined ? undefined : valuesByName(query).get(name);
  if (stored === undefined) return [];
  const decodes = isOn('PARAM_UTF8') && !/^(?:PUT|POST|PATCH)DATA$/.test(toText(name));
  const values = toArray(stored).values();
  const results = decodes ? values.map(decoded) : values;
  return context === Context.List ? results : results[0];
}

/** `(user => param('user'))` lets a client add pairs of its own by repeating the parameter. */
export function warnOfListContext(args: Value[]): void {
  const level = setting('LIST_CONTEXT_WARN');
  const { file, line, stash } = interpreter.statement;
  if (withQuery(args)[1].length !== 1 || stash.displayName === 'CGI') return;
  if (!toBoolean(level.get())) return;
  if (toNumber(level.get()) === 1) level.set(0);
  warn(
    `CGI::param called in list context from ${file} line ${line}, this can lead to ` +
      'vulnerabilities. See the warning in "Fetching the value or values of a single named ' +
      'parameter"',
  );
}
