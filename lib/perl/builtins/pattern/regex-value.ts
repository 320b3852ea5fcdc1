// What qr// makes: a blessed reference to a scalar that holds a RegexValue. As in perl, `$$qr` is
// the pattern itself, and may be copied to another scalar or overwritten.

import { compileRegex, type Regex } from '../../regex/regex.ts';
import { bless } from '../../runtime/objects.ts';
import { mortal, release, retain } from '../../values/counting.ts';
import { type Numeric, parseNumber } from '../../values/numbers.ts';
import { newScalar, ScalarRef } from '../../values/scalar.ts';
import { taint, untainted } from '../../values/taint.ts';
import { Boxed, type StringValue, textOf, Utf8String, type Value } from '../../values/value.ts';
import type { BlockRunner } from './code-blocks.ts';
import { reportingErrors } from './diagnostics.ts';
import type { SitePattern } from './pattern.ts';

const ALL_STANDARD_MODIFIERS = 'msixxn';

export class RegexValue extends Boxed {
  refs = 0;
  private string: StringValue | undefined = undefined;

  constructor(
    readonly regex: Regex,
    readonly code: BlockRunner | undefined,
    readonly preserves: boolean,
    readonly isTainted: boolean,
  ) {
    super();
    code?.blocks.forEach((block) => retain(block.code));
  }

  get modifiers(): string {
    return this.preserves ? this.regex.letters.replace(/^[alu]*/, '$&p') : this.regex.letters;
  }

  /** What precedes the pattern's source in its string form. */
  get opening(): string {
    const { letters } = this.regex;
    const leavesNothingOut = letters.endsWith(ALL_STANDARD_MODIFIERS) && /^[alu]/.test(letters);
    return `(?${leavesNothingOut ? '' : '^'}${this.modifiers}:`;
  }

  toStringValue(): StringValue {
    if (this.isTainted) taint.seen = true;
    if (this.string !== undefined) return this.string;
    const { source, tree, utf8 } = this.regex;
    const text = `${this.opening}${source}${tree.endsInComment ? '\n' : ''})`;
    return (this.string = utf8 ? new Utf8String(text) : text);
  }

  toNumeric(): Numeric {
    const string = this.toStringValue();
    return parseNumber(textOf(string), string);
  }

  override free(): void {
    this.code?.blocks.forEach((block) => release(block.code));
  }
}

/** The pattern that a value is or refers to, if any. */
export function regexValueOf(value: Value): RegexValue | undefined {
  const held = untainted(value instanceof ScalarRef ? value.target.value : value);
  return held instanceof RegexValue ? held : undefined;
}

/** A mortal Regexp object. */
export function regexpObject(value: RegexValue): ScalarRef {
  return bless(mortal(newScalar(value).reference), 'Regexp');
}

/** `qr//`. */
export function quote(pattern: SitePattern): Value {
  const { site, regex, code, quoted, taintsCaptures } = pattern;
  const value =
    pattern.value ??
    new RegexValue(regex, code, quoted?.preserves ?? site.preserves, taintsCaptures);
  if (code === undefined) pattern.value = value;
  return regexpObject(value);
}

/** An object from the two things that `re::regexp_pattern` gives. */
export function newRegexp(source: StringValue, modifiers: string): ScalarRef {
  const utf8 = typeof source !== 'string';
  const regex = reportingErrors(() => compileRegex(textOf(source), utf8, modifiers));
  return regexpObject(new RegexValue(regex, undefined, modifiers.includes('p'), false));
}
