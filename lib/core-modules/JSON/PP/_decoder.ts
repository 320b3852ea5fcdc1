// Turns JSON text into Perl data, under the options of a JSON::PP object.

import * as perl from '../../../perl/api/index.ts';
import { die, PerlArray, PerlHash, Referent, toText, type Value } from '../../../perl/api/index.ts';
import { Options, TOO_DEEP } from './_options.ts';
import { Scanner } from './_scanner.ts';

const MALFORMED = 'malformed JSON string, neither array, object, number, string or atom';

class Decoder extends Scanner {
  private depth = 0;
  private readonly maxDepth = this.options.number('max_depth');
  private readonly hasFilters =
    this.options.has('object_filter') || this.options.has('key_filters');

  value(): Value {
    const next = this.peek();
    if (next === '"') return this.string();
    if (next === '{') return this.object();
    if (next === '[') return this.array();
    if (next === undefined) this.fail(MALFORMED);
    if (next === '-' || (next >= '0' && next <= '9')) return this.number();
    if (next === 'n') return void this.word('null');
    if (next === 't' || next === 'f') return this.boolean(next === 't' ? 'true' : 'false');
    if (next === "'" && this.options.has('allow_singlequote')) return this.string();
    return next === '(' && this.options.has('allow_tags') ? this.tagged() : this.fail(MALFORMED);
  }

  private word(word: string): void {
    if (!this.text.startsWith(word, this.at)) this.fail(`'${word}' expected`);
    this.at += word.length;
  }

  private boolean(word: 'true' | 'false'): Value {
    this.word(word);
    const own = this.options.get('booleans');
    if (own instanceof PerlArray) return own.get(Number(word === 'true'));
    return perl.ensureGlob(`JSON::PP::${word}`).scalar.get();
  }

  /** Takes the opening bracket, and tells whether a member follows. */
  private open(closer: string): boolean {
    this.at++;
    if (++this.depth > this.maxDepth) this.fail(TOO_DEEP);
    return !this.take(closer);
  }

  /** After a member: whether another follows. */
  private more(closer: string, container: string): boolean {
    if (this.take(',')) return !(this.isRelaxed && this.take(closer));
    return this.take(closer)
      ? false
      : this.fail(`, or ${closer} expected while parsing ${container}`);
  }

  private array(): Value {
    const array = perl.newArray();
    for (let more = this.open(']'); more; more = this.more(']', 'array')) {
      if (this.at === this.text.length) this.fail(', or ] expected while parsing array');
      array.push(this.value());
    }
    this.depth--;
    return array;
  }

  private key(): Value {
    const next = this.peek();
    if (next === '"' || (next === "'" && this.options.has('allow_singlequote')))
      return this.string();
    if (next === undefined) this.fail(', or } expected while parsing object/hash');
    const bare = this.options.has('allow_barekey') ? this.match(/[$\w]+/y) : undefined;
    return bare ?? this.fail('unexpected end of string while parsing JSON string', 1);
  }

  private object(): Value {
    const hash = perl.newHash();
    for (let more = this.open('}'); more; more = this.more('}', 'object/hash')) {
      const key = this.key();
      if (!this.take(':')) this.fail("':' expected");
      hash.set(key, this.value());
    }
    this.depth--;
    return this.hasFilters ? this.filtered(hash) : hash;
  }

  private filtered(hash: PerlHash): Value {
    const byKey = this.options.get('key_filters');
    const [key] = hash.size === 1 ? hash.keys() : [];
    const single = key !== undefined && byKey instanceof PerlHash ? byKey.get(key) : undefined;
    const attempts: [string, Value, Value][] = [
      ['single_key_object', single, single && hash.get(key)],
      ['object', this.options.get('object_filter'), hash],
    ];
    for (const [kind, filter, argument] of attempts) {
      const results = filter === undefined ? [] : perl.callList(perl.toCode(filter), [argument]);
      if (results.length > 1)
        die(`filter_json_${kind} callbacks must not return more than one scalar`);
      if (results.length === 1) return perl.mortal(results[0]);
    }
    return hash;
  }

  /** `("Class")[values]`. */
  private tagged(): Value {
    this.at++;
    const name = this.value();
    if (name === undefined || name instanceof Referent) {
      this.fail('malformed JSON string, (tag) must be a string');
    }
    if (!this.take(')')) this.fail(') expected after tag');
    const values = this.value();
    if (!(values instanceof PerlArray))
      this.fail('malformed JSON string, tag value must be an array');
    if (!perl.findStash(toText(name)))
      this.fail('cannot decode perl-object (package does not exist)');
    if (!perl.toBoolean(perl.callMethod(name, 'can', ['THAW']))) {
      this.fail('cannot decode perl-object (package does not have a THAW method)');
    }
    return perl.mortal(perl.callMethod(name, 'THAW', ['JSON', ...values.values()]));
  }
}

/** UTF-16 and UTF-32 show themselves by where the first character's zero bytes fall. */
function fromWideUnits(bytes: string): string {
  if (bytes.length < 4 || (bytes[0] !== '\0' && bytes[1] !== '\0')) return bytes;
  const order = bytes[0] === '\0' ? 'BE' : 'LE';
  const size = bytes[1] === '\0' && bytes[2] === '\0' ? 32 : 16;
  perl.requireModule('Encode');
  const text = perl.callScalar(perl.calledCode(perl.ensureGlob('Encode::decode')), [
    `UTF-${size}${order}`,
    bytes,
  ]);
  return perl.encodeUtf8(toText(text));
}

function bytesOf(source: Value, isEncoded: boolean): string {
  const text = source === undefined || source instanceof Referent ? '' : toText(source);
  if (!isEncoded) return perl.encodeUtf8(text);
  return perl.hasWide(text) ? die('Wide character in subroutine entry') : fromWideUnits(text);
}

/** Gives the data and, for a prefix, the length of the text that it took. */
export function decode(coder: Value, source: Value, isPrefix: boolean): Value[] {
  const options = new Options(coder);
  const bytes = bytesOf(source, options.has('utf8'));
  const limit = options.number('max_size');
  if (limit > 1 && bytes.length > limit) {
    die(
      `attempted decode of JSON text of ${bytes.length} bytes size, but max_size is set to ${limit}`,
    );
  }
  const decoder = new Decoder(bytes, options);
  const data = decoder.value();
  const isContainer = data instanceof Referent && perl.refName(data) !== 'JSON::PP::Boolean';
  if (!isContainer && !options.has('allow_nonref')) {
    die(
      'JSON text must be an object or array (but found number, string, true, false or null, ' +
        'use allow_nonref to allow this)',
    );
  }
  if (!isPrefix)
    return decoder.peek() === undefined ? [data] : decoder.fail('garbage after JSON object', 1);
  const taken = bytes.slice(0, decoder.at);
  return [data, options.has('utf8') ? taken.length : taken.replace(/[\x80-\xbf]/g, '').length];
}
