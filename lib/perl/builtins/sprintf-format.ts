// Parses a format of `sprintf` into directives.

import { die } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { TemplateCache } from './template-cache.ts';

/** Where a directive takes something from: one of these, or an argument's number, from 1. */
export const enum Source {
  None = -1,
  NextArgument = 0,
}

export class Directive {
  /** The text that comes before it. */
  literal = '';
  /** The letter, or nothing if the directive is invalid. */
  conversion = '';
  /** The text after the `%`, as far as it was read. */
  written = '';
  argument: number = Source.NextArgument;
  left = false;
  zeros = false;
  alternate = false;
  /** What a number that is not negative starts with. */
  plus = '';
  vector = false;
  joinerSource: number = Source.None;
  width = 0;
  widthSource: number = Source.None;
  /** Negative if there is none. */
  precision = -1;
  precisionSource: number = Source.None;
  size = '';
  /** Whether it is one of the commonest, with no flags but those for padding and no `*`. */
  isSimple = false;
}

export interface Format {
  directives: Directive[];
  tail: string;
  /** Whether it numbers its arguments or is invalid, so that unused arguments get no warning. */
  irregular: boolean;
}

const CONVERSIONS = 'csdiDuUoOxXbBeEfFgGaApn%';
const VECTOR_CONVERSIONS = 'BbDdiOouUXx';
const FLOAT_CONVERSIONS = 'eEfFgGaA';

export function formattingOperator(): string {
  return interpreter.op?.description === 'printf' ? 'printf' : 'sprintf';
}

export function checkFormatNumber(number: number): number {
  if (number >= 2 ** 62) die(`Integer overflow in format string for ${formattingOperator()} `);
  return number;
}

class DirectiveReader {
  readonly directive = new Directive();

  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  private accept(character: string): boolean {
    if (this.text[this.at] !== character) return false;
    this.at++;
    return true;
  }

  private number(): number {
    const start = this.at;
    while (this.text[this.at] >= '0' && this.text[this.at] <= '9') this.at++;
    return checkFormatNumber(Number(this.text.slice(start, this.at)));
  }

  private nonZeroNumber(): number {
    return this.text[this.at] === '0' ? 0 : this.number();
  }

  /** What follows a `*`. Digits with no `$` are invalid. */
  private source(): number {
    const index = this.nonZeroNumber();
    return index === 0 || this.accept('$') ? index : Source.None;
  }

  private flags(): void {
    const { directive } = this;
    for (;;) {
      if (this.accept('+')) directive.plus = '+';
      else if (this.accept(' ')) directive.plus ||= ' ';
      else if (this.accept('-')) directive.left = true;
      else if (this.accept('0')) directive.zeros = true;
      else if (this.accept('#')) directive.alternate = true;
      else return;
    }
  }

  private vectorAndWidth(): boolean {
    const { directive } = this;
    const starred = this.accept('*');
    const source = starred ? this.source() : Source.None;
    if (starred && source === Source.None) return false;
    if (this.accept('v')) {
      if (directive.vector) return false;
      directive.vector = true;
      directive.joinerSource = source;
      return this.vectorAndWidth();
    }
    directive.widthSource = source;
    if (starred) return true;
    if (this.accept('0')) directive.zeros = true;
    directive.width = this.nonZeroNumber();
    return true;
  }

  private precision(): boolean {
    const { directive } = this;
    if (!this.accept('.')) return true;
    if (this.accept('*')) return (directive.precisionSource = this.source()) !== Source.None;
    directive.precision = this.number();
    return true;
  }

  private conversion(): string {
    const { directive, text } = this;
    directive.size = /^(?:ll?|hh?|[LqVztj])?/.exec(text.slice(this.at, this.at + 2))?.[0] ?? '';
    this.at += directive.size.length;
    if (this.at >= text.length) return '';
    const letter = text[this.at++];
    if (FLOAT_CONVERSIONS.includes(letter) && /^[hztj]/.test(directive.size)) return '';
    return (directive.vector ? VECTOR_CONVERSIONS : CONVERSIONS).includes(letter) ? letter : '';
  }

  read(): Directive {
    const { directive, at: start } = this;
    const leading = this.nonZeroNumber();
    let valid = true;
    if (leading > 0 && !this.accept('$')) {
      directive.width = leading;
    } else {
      directive.argument = leading;
      this.flags();
      valid = this.vectorAndWidth();
    }
    if (valid && this.precision()) directive.conversion = this.conversion();
    directive.written = this.text.slice(start, this.at);
    directive.isSimple = /^[-0]*\d{0,3}(?:[sduxX]|\.\df)$/.test(directive.written);
    return directive;
  }
}

function isIrregular(directive: Directive): boolean {
  const { argument, joinerSource, widthSource, precisionSource, conversion } = directive;
  return conversion === '' || Math.max(argument, joinerSource, widthSource, precisionSource) > 0;
}

function parseFormat(text: string): Format {
  const directives: Directive[] = [];
  let literal = '';
  let at = 0;
  for (let percent; (percent = text.indexOf('%', at)) >= 0;) {
    literal += text.slice(at, percent);
    if (text[percent + 1] === '%') {
      literal += '%';
      at = percent + 2;
      continue;
    }
    const reader = new DirectiveReader(text, percent + 1);
    const directive = reader.read();
    directive.literal = literal;
    directives.push(directive);
    literal = '';
    // After an invalid directive, what followed the `%` is read again as ordinary text.
    at = directive.conversion === '' ? percent + 1 : reader.at;
  }
  return { directives, tail: literal + text.slice(at), irregular: directives.some(isIrregular) };
}

const formats = new TemplateCache<Format>();

export function formatOf(text: string): Format {
  return formats.get(text) ?? formats.remember(text, parseFormat(text));
}
