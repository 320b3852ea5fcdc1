import { aliasingSub, callCode, callMethod, decodeUtf8, definePort } from '../perl/api/index.ts';
import { die, encodeUtf8, ensureGlob, type Item, type NativeFunction } from '../perl/api/index.ts';
import { newScalar, requireModule, scalarOf, sub, taint, tainted } from '../perl/api/index.ts';
import { toStringValue, toText, untainted, Utf8String } from '../perl/api/index.ts';
import { type Value, valueOf, Referent } from '../perl/api/index.ts';
import { words } from './_io/support.ts';
import { ALWAYS_LOADED, CATALOGUE } from './Encode/_codecs/catalogue.ts';
import { Check, CHECK_BITS, FALLBACKS } from './Encode/_codecs/checks.ts';
import { definedEncodings, defineEncoding, ENCODING_CLASSES } from './Encode/_codecs/objects.ts';
import { findEncoding, findStandardEncoding } from './Encode/_codecs/objects.ts';

function requireEncoding(name: Value): Value {
  if (name === undefined) die('Encoding name should not be undef');
  return findEncoding(name) ?? die(`Unknown encoding '${toText(name)}'`);
}

/** The method is given the variable itself only if CHECK allows it to be changed. */
function convert(method: string, [name, source, checkItem]: Item[]): Value {
  const encoding = requireEncoding(valueOf(name));
  const check = valueOf(checkItem) || 0;
  const input = new Check(check).consumes ? source : newScalar(valueOf(source));
  return callMethod(encoding, method, [input, check]);
}

function fromTo([source, from, to, checkItem]: Item[]): Value {
  const target = requireEncoding(valueOf(to));
  const text = newScalar(convert('decode', [from, source]));
  const check = valueOf(checkItem) || 0;
  const bytes = callMethod(target, 'encode', [text, check]);
  scalarOf(source).set(bytes);
  const isIncomplete = new Check(check).consumes && toText(text.get() ?? '') !== '';
  return bytes === undefined || isIncomplete ? undefined : toText(bytes).length;
}

function encodeAsUtf8([string]: Value[]): Value {
  if (string === undefined) return undefined;
  taint.seen = false;
  const bytes = encodeUtf8(toText(string));
  return taint.seen ? tainted(bytes) : bytes;
}

function isFlagged(value: Value): boolean {
  return (
    value !== undefined && !(value instanceof Referent) && typeof toStringValue(value) !== 'string'
  );
}

/** Reinterprets a string's internal bytes, and gives the flag as it was. */
function setFlag(item: Item, on: boolean): Value {
  const value = valueOf(item);
  if (untainted(value) !== value || !(typeof value === 'string' || isFlagged(value))) return;
  const [was, text] = [isFlagged(value), toText(value)];
  if (was !== on)
    scalarOf(item).set(on ? new Utf8String(decodeUtf8(text) ?? text) : encodeUtf8(text));
  return was;
}

function listEncodings([, ...modules]: Value[]): Value[] {
  const loaded = definedEncodings().keys().map(toText);
  const names = new Set([...loaded, ...(modules.length > 0 ? CATALOGUE.keys() : ALWAYS_LOADED)]);
  names.delete('Guess');
  return [...names].sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
}

function findMimeEncoding([name]: Value[]): Value {
  const wanted = toText(name).toLowerCase();
  if (wanted === 'utf-8') return findEncoding('utf-8-strict');
  const entry = [...CATALOGUE].find(([, { mimeName }]) => mimeName?.toLowerCase() === wanted);
  return entry && findEncoding(entry[0]);
}

function askEncoding(method: string, ...otherwise: Value[]): NativeFunction {
  return ([name]) => {
    const encoding = findEncoding(name);
    return encoding === undefined ? [...otherwise] : callMethod(encoding, method);
  };
}

function inAliasModule(name: string): NativeFunction {
  return (args, context) => {
    requireModule('Encode::Alias');
    return callCode(ensureGlob(`Encode::Alias::${name}`).ensureCode(), args, context);
  };
}

const EXPORTED = words(`
  decode decode_utf8 encode encode_utf8 str2bytes bytes2str encodings find_encoding
  find_mime_encoding clone_encoding`);
const FALLBACK_NAMES = [...Object.keys(FALLBACKS), ...Object.keys(CHECK_BITS)];
const EXPORTABLE = [
  ...words('_utf8_off _utf8_on define_encoding from_to is_utf8 perlio_ok resolve_alias'),
  ...FALLBACK_NAMES,
];

const encodePort = definePort({
  package: 'Encode',
  version: '3.17',
  requires: ['Carp', 'bytes'],
  export: EXPORTED,
  exportOk: EXPORTABLE,
  exportTags: {
    all: [...EXPORTED, ...EXPORTABLE],
    default: EXPORTED,
    fallbacks: Object.keys(FALLBACKS),
    fallback_all: FALLBACK_NAMES,
  },
  constants: { ...CHECK_BITS, ...FALLBACKS },
  subs: {
    encode: aliasingSub('$$;$', (args) => convert('encode', args)),
    str2bytes: aliasingSub('$$;$', (args) => convert('encode', args)),
    decode: aliasingSub('$$;$', (args) => convert('decode', args)),
    bytes2str: aliasingSub('$$;$', (args) => convert('decode', args)),
    from_to: aliasingSub('$$$;$', fromTo),
    encode_utf8: sub('$', encodeAsUtf8),
    decode_utf8: aliasingSub('$;$', (args) => convert('decode', ['utf8', ...args])),
    is_utf8: sub('$;$', ([string]) => isFlagged(string)),
    _utf8_on: aliasingSub('$', ([string]) => setFlag(string, true)),
    _utf8_off: aliasingSub('$', ([string]) => setFlag(string, false)),
    encodings: listEncodings,
    find_encoding: sub('$;$', ([name]) => findEncoding(name)),
    getEncoding: ([name]) => findEncoding(name),
    _find_standard_encoding: ([name]) => findStandardEncoding(toText(name)),
    find_mime_encoding: sub('$;$', findMimeEncoding),
    clone_encoding: sub('$', askEncoding('renew')),
    resolve_alias: sub('$', askEncoding('name')),
    perlio_ok: askEncoding('perlio_ok', 0),
    define_encoding: defineEncoding,
    define_alias: inAliasModule('define_alias'),
    find_alias: inAliasModule('find_alias'),
  },
});

export default [encodePort, ...ENCODING_CLASSES];
