// Parses a template of `pack` or `unpack` into fields (perlfunc "pack").

import { die } from '../../runtime/errors.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { TemplateCache } from '../template-cache.ts';
import { type NumberFormat, numberFormat } from './numbers.ts';

export type Operation = 'pack' | 'unpack';

export const enum Repeat {
  Absent,
  Number,
  Star,
}

export class Field {
  count = 1;
  repeat = Repeat.Absent;
  /** The `!` modifier. */
  native = false;
  /** `<` or `>`, its own or its group's, or nothing. */
  order = '';
  /** Whether a `/` follows, so that it gives the count of the next field. */
  counts = false;
  group: Field[] | undefined = undefined;
  number: NumberFormat | undefined = undefined;

  constructor(readonly code: string) {}
}

const NATIVE_TYPES = 'sSiIlLxXnNvV@.';
const ORDERED_TYPES = 'sSiIlLqQjJfFdDpP(';
const MAX_NESTING = 100;

function isDigit(character: string | undefined): boolean {
  return character !== undefined && character >= '0' && character <= '9';
}

class TemplateReader {
  private at = 0;
  /** A template that warns is parsed on each use, so that it warns each time. */
  warned = false;
  private sawComma = false;

  constructor(
    private readonly text: string,
    private readonly operation: Operation,
  ) {}

  private warn(message: string): void {
    this.warned = true;
    warnIf(this.operation, `${message} in ${this.operation}`);
  }

  private fail(message: string): never {
    die(`${message} in ${this.operation}`);
  }

  private skipComment(end: number): void {
    while (this.at < end && this.text[this.at] !== '\n') this.at++;
  }

  private skipSpace(end: number): void {
    for (; this.at < end; this.at++) {
      if (this.text[this.at] === '#') this.skipComment(end - 1);
      else if (!' \t\n\r\f\v'.includes(this.text[this.at])) return;
    }
  }

  /** Moves past the bracket that closes the one just read, and gives its offset. */
  private skipGroup(closer: string, end: number, depth = 0): number {
    if (depth > MAX_NESTING * 10) this.fail('Too deeply nested ()-groups');
    while (this.at < end) {
      const character = this.text[this.at++];
      if (character === closer) return this.at - 1;
      if (character === '#') this.skipComment(end);
      else if (character === '(') this.skipGroup(')', end, depth + 1);
      else if (character === '[') this.skipGroup(']', end, depth + 1);
      else if (character === ')' || character === ']') die('Mismatched brackets in template');
    }
    die(`No group ending character '${closer}' found in template`);
  }

  private modifiers(field: Field, inherited: string, end: number): void {
    for (; this.at < end && '!<>'.includes(this.text[this.at]); this.at++) {
      const modifier = this.text[this.at];
      const allowed = modifier === '!' ? NATIVE_TYPES : ORDERED_TYPES;
      if (!allowed.includes(field.code))
        this.fail(`'${modifier}' allowed only after types ${allowed}`);
      if (modifier === '!' ? field.native : field.order === modifier) {
        this.warn(`Duplicate modifier '${modifier}' after '${field.code}'`);
      } else if (modifier !== '!' && field.order !== '') {
        this.fail(`Can't use both '<' and '>' after type '${field.code}'`);
      }
      if (modifier === '!') field.native = true;
      else field.order = modifier;
    }
    if (inherited === '' || !ORDERED_TYPES.includes(field.code)) return;
    if (field.order !== '' && field.order !== inherited) {
      this.fail(`Can't use '${field.order}' in a group with different byte-order`);
    }
    field.order = inherited;
  }

  private number(): number {
    const start = this.at;
    while (isDigit(this.text[this.at])) this.at++;
    const count = Number(this.text.slice(start, this.at));
    if (count >= 2 ** 63) die('pack/unpack repeat count overflow');
    return count;
  }

  private repeat(field: Field, end: number, depth: number): void {
    const character = this.at < end ? this.text[this.at] : '';
    if (character === '*') {
      this.at++;
      field.repeat = Repeat.Star;
    } else if (isDigit(character)) {
      field.repeat = Repeat.Number;
      field.count = this.number();
    } else if (character === '[') {
      const start = ++this.at;
      const close = this.skipGroup(']', end);
      this.at = start;
      field.repeat = Repeat.Number;
      field.count = isDigit(this.text[start])
        ? this.number()
        : this.measure(this.fields(close, '', depth + 1));
      if (this.at < close) die('Malformed integer in []');
      this.at = close + 1;
    }
  }

  /** The size in bytes of what these fields pack. */
  private measure(fields: Field[]): number {
    let total = 0;
    for (const { code, count, repeat, native, group, number } of fields) {
      if (repeat === Repeat.Star) this.fail("Within []-length '*' not allowed");
      if ('.@/Uwu'.includes(code)) this.fail(`Within []-length '${code}' not allowed`);
      if (group) total += this.measure(group) * count;
      else if (number) total += number.size * count;
      else if (code === 'X') total -= native ? total % (count || 1) : count;
      else if (code === 'x' && native) total += count && (count - (total % count)) % count;
      else if ('xaAZW'.includes(code)) total += count;
      else if ('bBhH'.includes(code)) total += Math.ceil(count / ('bB'.includes(code) ? 8 : 2));
      else if (code === 'p' || code === 'P') total += code === 'p' ? 8 * count : 8;
      else this.fail(`Invalid type '${code}'`);
      if (total < 0) this.fail("'X' outside of string");
      if (total >= 2 ** 63) die('Pack template structure size is too large');
    }
    return total;
  }

  private field(code: string, end: number, inherited: string, depth: number): Field {
    const field = new Field(code);
    const start = this.at;
    let close = start;
    if (code === '(') {
      if (isDigit(this.text[start]) || '*['.includes(this.text[start])) {
        this.fail('()-group starts with a count');
      }
      close = this.skipGroup(')', end);
      if (depth >= MAX_NESTING) this.fail('Too deeply nested ()-groups');
    }
    this.modifiers(field, inherited, end);
    this.repeat(field, end, depth);
    this.skipSpace(end);
    if (this.at < end && this.text[this.at] === '/') {
      field.counts = true;
      const next = this.text[++this.at];
      if (isDigit(next) || '*['.includes(next)) this.fail("'/' does not take a repeat count");
    }
    if (code === '(') {
      const after = this.at;
      this.at = start;
      field.group = this.fields(close, field.order, depth + 1);
      this.at = after;
    }
    field.number = numberFormat(code, field.native, field.order);
    return field;
  }

  fields(end: number, inherited: string, depth: number): Field[] {
    const fields: Field[] = [];
    for (this.skipSpace(end); this.at < end; this.skipSpace(end)) {
      const code = this.text[this.at++];
      if (code !== ',') fields.push(this.field(code, end, inherited, depth));
      else if (!this.sawComma) this.warn("Invalid type ','");
      this.sawComma ||= code === ',';
    }
    return fields;
  }
}

export interface Template {
  fields: Field[];
  /** Whether it starts with `U` or has a `U0`, and so works on the bytes of UTF-8. */
  needsUtf8: boolean;
  /** Whether it has only what plain.ts can do. */
  isPlain: boolean;
  /** For a plain one, how many bytes it can look at; otherwise Infinity. */
  reach: number;
}

function isPlain({ code, count, native, counts, number, group }: Field): boolean {
  if (counts || count === 0) return false;
  return group ? group.every(isPlain) : number !== undefined || ('aAZx'.includes(code) && !native);
}

function hasModeSwitch(fields: Field[]): boolean {
  return fields.some(({ code, count, group }) =>
    group ? hasModeSwitch(group) : code === 'U' && count === 0,
  );
}

const templates = new TemplateCache<Template>();

function reachOf(fields: Field[]): number {
  let total = 0;
  for (const { count, repeat, number, group } of fields) {
    total +=
      repeat === Repeat.Star ? Infinity : count * (group ? reachOf(group) : (number?.size ?? 1));
  }
  return total;
}

export function templateOf(text: string, operation: Operation): Template {
  const known = templates.get(text);
  if (known !== undefined) return known;
  const reader = new TemplateReader(text, operation);
  const fields = reader.fields(text.length, '', 0);
  const needsUtf8 = fields[0]?.code === 'U' || hasModeSwitch(fields);
  const plain = fields.every(isPlain);
  const template = { fields, needsUtf8, isPlain: plain, reach: plain ? reachOf(fields) : Infinity };
  return reader.warned ? template : templates.remember(text, template);
}

export function invalidType(code: string, operation: Operation): never {
  die(`Invalid type '${code}' in ${operation}`);
}
