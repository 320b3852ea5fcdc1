// Turns Perl data into JSON text, under the options of a JSON::PP object.

import * as perl from '../../../perl/api/index.ts';
import { die, PerlArray, PerlHash, Referent, toText, type Value } from '../../../perl/api/index.ts';
import { Options, TOO_DEEP } from './_options.ts';

/* oxlint-disable no-control-regex -- JSON escapes the control characters */
const UNSAFE = /["\\\0-\x1f]/;
const ESCAPED = /["\\\0-\x1f]/g;
const BEYOND = { ascii: /[^\0-\x7f]/g, latin1: /[^\0-\xff]/g };
/* oxlint-enable no-control-regex */

const SHORT_ESCAPES: Record<string, string | undefined> = {
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '"': '\\"',
  '\\': '\\\\',
};

const unitEscape = (unit: string): string =>
  `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** What is left as it is may be a lone surrogate or past Unicode, which text holds in its own way. */
function escapeWide(text: string, beyond: RegExp): string {
  if (!perl.hasEscaped(text)) return text.replace(beyond, unitEscape);
  const characters = perl.codePointsOf(text).map((code) => String.fromCodePoint(code % 0x110000));
  return characters.join('').replace(beyond, unitEscape);
}

const isa = (object: Value, className: string): boolean =>
  perl.toBoolean(perl.callMethod(object, 'isa', [className]));

class Encoder {
  private depth = 0;
  private readonly colon: string;
  private readonly comma: string;
  /** One level's indentation, if there are to be lines. */
  private readonly step: string | undefined;
  private readonly escapesSlash: boolean;
  private readonly maxDepth: number;
  private readonly order: Value;

  constructor(private readonly options: Options) {
    const after = options.has('space_after') ? ' ' : '';
    this.colon = `${options.has('space_before') ? ' ' : ''}:${after}`;
    this.step = options.has('indent') ? ' '.repeat(options.number('indent_length')) : undefined;
    this.comma = this.step === undefined ? `,${after}` : ',';
    this.escapesSlash = options.has('escape_slash');
    this.maxDepth = options.number('max_depth');
    this.order = options.has('sort_by') ? options.get('sort_by') : Number(options.has('canonical'));
  }

  value(given: Value): string {
    if (typeof given === 'string') return this.string(given);
    if (given === undefined) return 'null';
    if (given instanceof Referent) return given.blessed ? this.object(given) : this.plain(given);
    const value = perl.untainted(given);
    const text = toText(value);
    const isNumber =
      value instanceof perl.Dualvar
        ? toText(value.numeric) === text
        : value === true || perl.isNumber(value);
    return isNumber && value !== false ? text : this.string(text);
  }

  private string(text: string): string {
    const escaped = UNSAFE.test(text)
      ? text.replace(ESCAPED, (unit) => SHORT_ESCAPES[unit] ?? unitEscape(unit))
      : text;
    return `"${this.escapesSlash ? escaped.replaceAll('/', '\\/') : escaped}"`;
  }

  private plain(referent: Referent): string {
    if (referent instanceof PerlHash) return this.hash(referent);
    if (referent instanceof PerlArray) return this.array(referent);
    const flag = referent.type === 'SCALAR' ? toText(perl.toScalar(referent).get() ?? '') : '';
    if (flag === '1' || flag === '0') return flag === '1' ? 'true' : 'false';
    if (this.options.has('allow_unknown')) return 'null';
    if (/^(?:SCALAR|REF)$/.test(referent.type)) die('cannot encode reference to scalar');
    die(
      `encountered ${toText(referent)}, but JSON can only represent references to arrays or hashes`,
    );
  }

  private newline(): string {
    return this.step === undefined ? '' : `\n${this.step.repeat(this.depth)}`;
  }

  /** Goes down a level, and gives what comes before each member there. */
  private descend(): string {
    if (++this.depth > this.maxDepth) die(TOO_DEEP);
    return this.newline();
  }

  private close(members: string, bracket: string): string {
    this.depth--;
    return members.length === 1 ? members + bracket : members + this.newline() + bracket;
  }

  private array(array: PerlArray): string {
    const lead = this.descend();
    let text = '[';
    for (let i = 0, { length } = array; i < length; i++) {
      text += (i === 0 ? lead : this.comma + lead) + this.value(array.get(i));
    }
    return this.close(text, ']');
  }

  private keysOf(hash: PerlHash): Value[] {
    const { order } = this;
    const keys = hash.keys();
    if (order === 0) return keys;
    if (order === 1 || order === '1') return keys.toSorted(perl.compareStrings);
    return perl.callList(perl.calledCode(perl.ensureGlob('JSON::PP::_sorted')), [order, ...keys]);
  }

  private hash(hash: PerlHash): string {
    const lead = this.descend();
    let text = '{';
    for (const key of this.keysOf(hash)) {
      text +=
        (text.length === 1 ? lead : this.comma + lead) + this.string(toText(key)) + this.colon;
      text += this.value(hash.get(key));
    }
    return this.close(text, '}');
  }

  /** Calls the method by which an object gives a stand-in, if the option allows and it has one. */
  private standIn(
    object: Referent,
    option: string,
    method: string,
    ...args: Value[]
  ): Value[] | undefined {
    if (!this.options.has(option) || !perl.toBoolean(perl.callMethod(object, 'can', [method]))) {
      return undefined;
    }
    const context = args.length > 0 ? perl.Context.List : perl.Context.Scalar;
    const results = perl.listOf(perl.invokeMethod(object, method, args, context)).map(perl.mortal);
    if (results[0] !== object) return results;
    die(
      `${perl.refName(object)}::${method} method returned same object as was passed instead of a new one`,
    );
  }

  private object(object: Referent): string {
    const { options } = this;
    if (isa(object, 'JSON::PP::Boolean')) {
      return perl.toNumber(perl.toScalar(object).get()) === 1 ? 'true' : 'false';
    }
    const frozen = this.standIn(object, 'allow_tags', 'FREEZE', 'JSON');
    if (frozen) {
      return `(${this.string(perl.refName(object))})[${frozen.map((it) => this.value(it)).join(',')}]`;
    }
    const converted = this.standIn(object, 'convert_blessed', 'TO_JSON');
    if (converted) return this.value(converted[0]);
    if (
      options.has('allow_bignum') &&
      (isa(object, 'Math::BigInt') || isa(object, 'Math::BigFloat'))
    ) {
      return toText(object);
    }
    if (options.has('allow_blessed')) {
      const isContainer = object instanceof PerlHash || object instanceof PerlArray;
      return isContainer && options.has('as_nonblessed') ? this.plain(object) : 'null';
    }
    die(
      `encountered object '${toText(object)}', but neither allow_blessed, convert_blessed nor ` +
        'allow_tags settings are enabled (or TO_JSON/FREEZE method missing)',
    );
  }
}

export function encode(coder: Value, data: Value): Value {
  const options = new Options(coder);
  if (!(data instanceof Referent) && !options.has('allow_nonref')) {
    die('hash- or arrayref expected (not a simple scalar, use allow_nonref to allow this)');
  }
  let text = new Encoder(options).value(data) + (options.has('indent') ? '\n' : '');
  const limit = options.has('ascii') ? BEYOND.ascii : options.has('latin1') && BEYOND.latin1;
  if (limit) text = escapeWide(text, limit);
  if (options.has('utf8')) return perl.encodeUtf8(text);
  return perl.stringOf(text, !limit && !options.has('shrink'));
}
