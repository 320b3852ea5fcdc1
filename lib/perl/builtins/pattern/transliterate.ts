// The transliteration operator (perlop, "tr/SEARCHLIST/REPLACEMENTLIST/").

import { invert, span, unionOf } from '../../regex/ranges.ts';
import { die } from '../../runtime/errors.ts';
import type { TransliterationTable } from '../../runtime/pattern-operators.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { toStringValue } from '../../values/convert.ts';
import { READ_ONLY_MESSAGE, type Scalar } from '../../values/scalar.ts';
import { bytesInScratch, textOfBytes } from '../../values/scratch.ts';
import { taint, tainted } from '../../values/taint.ts';
import { characterText, codePointAt, codePointsOf, hasWide, widthAt } from '../../values/text.ts';
import { stringOf, textOf, Utf8String, type Value } from '../../values/value.ts';

type WrittenList = (string | { from: string; to: string })[];
type Range = [first: number, last: number];

/** Characters from `first` to `last` become `target` on, or all `target` if `step` is 0. */
interface Segment {
  first: number;
  last: number;
  target: number;
  step: 0 | 1;
}

const UNLISTED = -1;
const DELETED = -2;
/** In `byteSteps`, beside the byte to write. */
const LISTED = 1 << 8;
const DROPPED = 1 << 9;

function invalidRange(first: number, last: number): never {
  const printable = first < 127 && last >= 32;
  const show = (codePoint: number): string =>
    printable
      ? String.fromCharCode(codePoint)
      : `\\x{${codePoint.toString(16).toUpperCase().padStart(4, '0')}}`;
  return die(`Invalid range "${show(first)}-${show(last)}" in transliteration operator`);
}

function rangesIn(list: WrittenList): Range[] {
  return list.flatMap((item): Range[] => {
    if (typeof item === 'string')
      return codePointsOf(item).map((codePoint) => [codePoint, codePoint]);
    const [first, last] = [codePointAt(item.from, 0), codePointAt(item.to, 0)];
    return first > last ? invalidRange(first, last) : [[first, last]];
  });
}

function complement(ranges: Range[]): Range[] {
  const flips = invert(unionOf(ranges.map(([first, last]) => span(first, last))));
  return flips.flatMap((first, i): Range[] =>
    i % 2 ? [] : [[first, (flips[i + 1] ?? Infinity) - 1]],
  );
}

function sizeOf(ranges: Range[]): number {
  return ranges.reduce((size, [first, last]) => size + last - first + 1, 0);
}

/** Pairs the lists off. What is left of the search list maps to `surplus`. */
function pairOff(search: Range[], replacement: Range[], surplus: number): Segment[] {
  const segments: Segment[] = [];
  let index = 0;
  let used = 0;
  for (const [start, last] of search) {
    let first = start;
    for (let done = false; !done && index < replacement.length;) {
      const target = replacement[index][0] + used;
      const available = replacement[index][1] - target;
      const extent = Math.min(last - first, available);
      segments.push({ first, last: first + extent, target, step: 1 });
      done = extent === last - first;
      first = done ? Infinity : first + extent + 1;
      used = extent === available ? 0 : used + extent + 1;
      if (extent === available) index++;
    }
    if (first !== Infinity) segments.push({ first, last, target: surplus, step: 0 });
  }
  return segments;
}

/** Below this length, copying bytes to a buffer and back costs more than V8 does over them. */
const LONG_TEXT = 200;

class Transliteration implements TransliterationTable {
  readonly modifies: boolean;
  /** Whether it can do more than count. */
  private readonly changes: boolean;
  private readonly squeezes: boolean;
  private readonly returnsCopy: boolean;
  /** What to do with each byte, once it has been used. */
  private byteSteps: Uint16Array | undefined = undefined;
  /** The bytes listed, if they are few enough to look for one by one. */
  private fewBytes = '';
  /** Finds the listed bytes, if it only deletes them. */
  private deleted: RegExp | undefined = undefined;
  /** Whether every byte becomes exactly one. */
  private keepsLength = false;
  private readonly keepsBytes: boolean;
  private count = 0;

  constructor(
    private readonly segments: Segment[],
    flags: string,
  ) {
    this.squeezes = flags.includes('s');
    this.returnsCopy = flags.includes('r');
    const isIdentity = ({ first, last, target, step }: Segment): boolean =>
      first === target && (step === 1 || first === last);
    this.changes = this.squeezes || !segments.every(isIdentity);
    this.modifies = this.changes && !this.returnsCopy;
    this.keepsBytes = segments.every(
      ({ first, last, target, step }) =>
        first > 255 || target + step * (Math.min(last, 255) - first) < 256,
    );
  }

  private lookUp(codePoint: number): number {
    const { segments } = this;
    for (let i = 0; i < segments.length; i++) {
      const { first, last, target, step } = segments[i];
      if (codePoint >= first && codePoint <= last) return target + step * (codePoint - first);
    }
    return UNLISTED;
  }

  private makeByteSteps(): Uint16Array {
    const steps = (this.byteSteps = new Uint16Array(256));
    let listed = '';
    this.keepsLength = !this.squeezes;
    for (let byte = 0; byte < 256; byte++) {
      const mapped = this.lookUp(byte);
      if (mapped === DELETED) this.keepsLength = false;
      if (mapped !== UNLISTED) listed += String.fromCharCode(byte);
      steps[byte] = mapped === UNLISTED ? byte : LISTED | (mapped === DELETED ? DROPPED : mapped);
    }
    if (listed.length <= 2) this.fewBytes = listed;
    if (this.segments.every(({ target }) => target === DELETED))
      this.deleted = new RegExp(`[${listed.replace(/[\\\]^-]/g, '\\$&')}]+`, 'g');
    return steps;
  }

  private countBytes(text: string, steps: Uint16Array): number {
    const { length } = text;
    let listed = 0;
    if (length < 64) {
      for (let at = 0; at < length; at++) listed += (steps[text.charCodeAt(at)] >> 8) & 1;
    } else {
      const bytes = bytesInScratch(text);
      for (let at = 0; at < length; at++) listed += (steps[bytes[at]] >> 8) & 1;
    }
    return listed;
  }

  private mapBytes(text: string, steps: Uint16Array): string {
    const { length } = text;
    const bytes = bytesInScratch(text);
    let count = 0;
    for (let at = 0; at < length; at++) {
      const step = steps[bytes[at]];
      count += step >> 8;
      bytes[at] = step;
    }
    this.count = count;
    return count === 0 ? text : textOfBytes(bytes, length);
  }

  private filterBytes(text: string, steps: Uint16Array): string {
    const { squeezes } = this;
    const bytes = bytesInScratch(text);
    let length = 0;
    let count = 0;
    let previous = 0;
    for (let at = 0; at < text.length; at++) {
      const step = steps[bytes[at]];
      count += (step >> 8) & 1;
      if (step >= DROPPED || (squeezes && step === previous && step >= LISTED)) continue;
      bytes[length++] = previous = step;
    }
    this.count = count;
    return count === 0 ? text : textOfBytes(bytes, length);
  }

  /** The offset of the first of `fewBytes`, or else the text's length. */
  private firstListed(text: string): number {
    let first = text.length;
    for (let i = 0; i < this.fewBytes.length; i++) {
      const at = text.indexOf(this.fewBytes[i]);
      if (at >= 0 && at < first) first = at;
    }
    return first;
  }

  /** `rewrite` where the text and what it becomes are all bytes. */
  private rewriteBytes(text: string): string {
    const steps = this.byteSteps ?? this.makeByteSteps();
    this.count = 0;
    const first = this.fewBytes === '' ? 0 : this.firstListed(text);
    if (first === text.length) return text;
    if (this.deleted !== undefined && first > 0 && first === text.length - 1) {
      this.count = 1;
      return text.slice(0, first);
    }
    if (this.deleted !== undefined && text.length < LONG_TEXT) {
      const rest = text.replace(this.deleted, '');
      this.count = text.length - rest.length;
      return rest;
    }
    if (this.changes) {
      return this.keepsLength ? this.mapBytes(text, steps) : this.filterBytes(text, steps);
    }
    this.count = this.countBytes(text, steps);
    return text;
  }

  private rewrite(text: string): string {
    const { squeezes, changes } = this;
    let result = '';
    let copiedTo = 0;
    let count = 0;
    let previous = UNLISTED;
    for (let at = 0, end = 0; at < text.length; at = end) {
      const unit = text.charCodeAt(at);
      const mapped = this.lookUp(unit < 0xd800 ? unit : codePointAt(text, at));
      end = unit < 0xd800 ? at + 1 : at + widthAt(text, at);
      if (mapped !== UNLISTED) count++;
      if (mapped !== UNLISTED && changes) {
        result += text.slice(copiedTo, at);
        copiedTo = end;
        if (mapped === DELETED) continue;
        if (!squeezes || mapped !== previous) {
          result += mapped < 0xd800 ? String.fromCharCode(mapped) : characterText(mapped);
        }
      }
      previous = mapped;
    }
    this.count = count;
    return copiedTo === 0 ? text : result + text.slice(copiedTo);
  }

  apply(subject: Value, store: Scalar | undefined): Value {
    if (store?.readOnly) die(READ_ONLY_MESSAGE);
    const string = toStringValue(subject);
    const text = textOf(string);
    const isBytes = typeof string === 'string';
    const rewritten =
      this.keepsBytes && (isBytes || !hasWide(text)) ? this.rewriteBytes(text) : this.rewrite(text);
    const { count } = this;
    if (!this.returnsCopy && (store === undefined || text === '')) return count;
    const plain = !isBytes
      ? new Utf8String(rewritten)
      : this.keepsBytes
        ? rewritten
        : stringOf(rewritten);
    const result = taint.seen ? tainted(plain) : plain;
    if (this.returnsCopy) return result;
    store?.set(result);
    return count;
  }
}

export function prepareTransliteration(
  searchList: WrittenList,
  replacementList: WrittenList,
  flags: string,
): TransliterationTable {
  const deletes = flags.includes('d');
  const written = rangesIn(searchList);
  const search = flags.includes('c') ? complement(written) : written;
  const replacement = rangesIn(replacementList);
  const [searchSize, replacementSize] = [sizeOf(search), sizeOf(replacement)];
  if (deletes && replacementSize > 0 && replacementSize === searchSize) {
    warnIf('misc', 'Useless use of /d modifier in transliteration operator');
  } else if (replacementSize > searchSize) {
    warnIf('misc', 'Replacement list is longer than search list');
  }
  const segments =
    replacement.length === 0 && !deletes
      ? search.map(([first, last]): Segment => ({ first, last, target: first, step: 1 }))
      : pairOff(search, replacement, deletes ? DELETED : replacement.at(-1)![1]);
  return new Transliteration(segments, flags);
}
