// Filling in a picture's fields: `formline` (perlform).

import { die } from '../../runtime/errors.ts';
import { specialGlob } from '../../runtime/special-variables.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { toNumber, toStringValue, toText } from '../../values/convert.ts';
import type { Item } from '../../values/counting.ts';
import { Scalar, valueOf } from '../../values/scalar.ts';
import { taint, tainted } from '../../values/taint.ts';
import { widthAt } from '../../values/text.ts';
import { stringOf, type StringValue, textOf, type Value } from '../../values/value.ts';
import { formatValues } from '../sprintf.ts';
import type { FreeField, NumberField, PictureLine, TextField } from './picture.ts';
import { parsePicture } from './picture.ts';

const CONTROLS = /[\0-\x1f\x7f]/g;
const SPACE = /[ \t-\r]/;

/** What a field takes from the front of a text. */
interface Portion {
  text: string;
  /** In characters. */
  size: number;
  /** The offset at which the rest starts. */
  rest: number;
}

function firstCharacters(text: string, width: number): Portion {
  let at = 0;
  let size = 0;
  for (; size < width && at < text.length && text[at] !== '\n' && text[at] !== '\r'; size++) {
    at += widthAt(text, at);
  }
  return { text: text.slice(0, at), size, rest: at };
}

/** As much as fits, ending at one of the `breaks` if there is one. */
function firstWords(text: string, width: number, breaks: string): Portion {
  let best: Portion | undefined;
  let at = 0;
  let size = 0;
  const upTo = (end: number, count: number, rest: number): Portion => ({
    text: text.slice(0, end),
    size: count,
    rest,
  });
  for (; at < text.length; size++) {
    const next = at + widthAt(text, at);
    const character = text.slice(at, next);
    const isSpace = SPACE.test(character);
    if (character === '\r') return upTo(at, size, next);
    if (character === '\n') return upTo(at, size, at);
    if (isSpace && breaks.includes(' ')) best = upTo(at, size, at);
    if (size === width) return best ?? upTo(at, size, at);
    if (!isSpace && breaks.includes(character)) best = upTo(next, size + 1, next);
    at = next;
  }
  return upTo(at, size, at);
}

function indentOf({ size }: Portion, { width, alignment }: TextField): number {
  return alignment === '>' ? width - size : alignment === '|' ? (width - size) >> 1 : 0;
}

function align(portion: Portion, field: TextField): string {
  const before = indentOf(portion, field);
  const after = field.width - portion.size - before;
  return ' '.repeat(before) + portion.text.replace(CONTROLS, ' ') + ' '.repeat(after);
}

function withEllipsis(cell: string): string {
  if (cell.endsWith('   ')) return `${cell.trimEnd()}...`.padEnd(cell.length);
  const start = cell.length - 3;
  const replacesPunctuation = '>.,:;!?'.includes(cell[start - 1]);
  return replacesPunctuation
    ? `${cell.slice(0, start - 1)}...${cell.at(-1)}`
    : `${cell.slice(0, start)}...`;
}

/** One run of `formline`. */
class Filler {
  output = '';
  utf8 = false;
  /** Whether the last line is to be repeated, and whether it used up any of its variables. */
  repeats = false;
  hasChopped = false;
  private next = 0;
  private hasContent = false;

  constructor(private readonly items: Item[]) {}

  private take(): Item {
    if (this.next < this.items.length) return this.items[this.next++];
    warnIf('syntax', 'Not enough format arguments');
    return '';
  }

  read(value: Value): StringValue {
    const string = toStringValue(value);
    this.utf8 ||= typeof string !== 'string';
    return string;
  }

  private chop(item: Item, string: StringValue, rest: string): void {
    if (!(item instanceof Scalar) || rest.length === textOf(string).length) return;
    const remainder = stringOf(rest, typeof string !== 'string');
    item.set(taint.seen ? tainted(remainder) : remainder);
    this.hasChopped = true;
  }

  private fillText(field: TextField): string {
    const item = this.take();
    const string = this.read(valueOf(item));
    const text = textOf(string);
    const breaks = field.chops ? toText(specialGlob(':').scalar.get() ?? '') : ' ';
    const portion = (field.chops ? firstWords : firstCharacters)(text, field.width, breaks);
    const content = field.chops ? /[^\0- \x7f]/ : /[^\0-\x1f\x7f]/;
    this.hasContent ||= content.test(portion.text);
    const rest = text.slice(portion.rest).replace(breaks.includes(' ') ? /^[ \t-\r]+/ : /^\n/, '');
    if (field.chops) this.chop(item, string, rest);
    const cell = align(portion, field);
    if (field.marksMore && rest !== '') return withEllipsis(cell);
    return field.isLast ? cell.slice(0, indentOf(portion, field) + portion.text.length) : cell;
  }

  private fillNumber({ width, places, zeroPadded, blankIfUndefined }: NumberField): string {
    const value = valueOf(this.take());
    if (value === undefined && blankIfUndefined) return ' '.repeat(width);
    this.hasContent = true;
    const flags = (places === undefined ? '' : '#') + (zeroPadded ? '0' : '');
    const number = toNumber(value);
    const wholeDigits = width - Number(number < 0) - (places === undefined ? 0 : places + 1);
    if (Math.abs(number) + 0.5 / 10 ** (places ?? 0) >= 10 ** wholeDigits) return '#'.repeat(width);
    return textOf(formatValues(`%${flags}${width}.${places ?? 0}f`, [number])).slice(0, width);
  }

  private fillFree({ chops }: FreeField): string {
    const item = this.take();
    const string = this.read(valueOf(item));
    const text = textOf(string);
    this.hasContent ||= text !== '';
    if (!chops) return text.endsWith('\n') ? text.slice(0, -1) : text;
    const [line] = text.split('\n', 1);
    this.chop(item, string, text.slice(line.length + 1));
    return line;
  }

  fillLine({ parts, endsLine, suppressedIfBlank, repeats }: PictureLine): void {
    let line = '';
    this.hasContent = false;
    for (const part of parts) {
      if (typeof part === 'string') line += part;
      else if (part.kind === 'text') line += this.fillText(part);
      else line += part.kind === 'number' ? this.fillNumber(part) : this.fillFree(part);
    }
    const isKept = this.hasContent || !suppressedIfBlank || !endsLine;
    this.repeats = repeats && this.hasContent && endsLine;
    if (isKept) this.output += endsLine ? `${line.replace(/ +$/, '')}\n` : line;
  }

  /** Fills a `~~` line again from the same arguments, for as long as that uses them up. */
  fillRepeatedly(line: PictureLine): void {
    const first = this.next;
    do {
      this.next = first;
      this.hasChopped = false;
      this.fillLine(line);
    } while (this.repeats && this.hasChopped);
  }
}

function fill(picture: Value, items: Item[], once: boolean): Filler {
  const filler = new Filler(items);
  const written = textOf(filler.read(picture));
  if (written === '') die('Null picture in formline');
  for (const line of parsePicture(written)) {
    if (once) filler.fillLine(line);
    else filler.fillRepeatedly(line);
  }
  const accumulator = specialGlob('^A').scalar;
  const earlier = textOf(filler.read(accumulator.get() ?? ''));
  const text = stringOf(earlier + filler.output, filler.utf8);
  accumulator.set(taint.seen ? tainted(text) : text);
  return filler;
}

export function formline(picture: Value, items: Item[]): true {
  fill(picture, items, false);
  return true;
}

/** A format's `~~` line, whose arguments are evaluated afresh for as long as this gives true. */
export function formRepeatedLine(picture: Value, items: Item[]): boolean {
  return fill(picture, items, true).repeats;
}
