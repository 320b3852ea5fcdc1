// A successful match. V8 reports the text of each group cheaply and its offsets dearly, so what an
// engine did not supply is worked out only if someone asks.

import type { ByteStore } from '../values/byte-buffer.ts';
import { taint, tainted } from '../values/taint.ts';
import { Utf8String, type Value } from '../values/value.ts';
import type { CodeRunner, RunnablePattern } from './hooks.ts';
import type { Regex } from './regex.ts';

/** An engine, with a pattern compiled for one kind of subject. */
export interface Searcher {
  /** See `Regex.search`. */
  search(
    text: string,
    utf8: boolean,
    from: number,
    pos: number,
    minEnd: number,
    code: CodeRunner | undefined,
  ): Match | null;
  /** Repeats a search that began at `origin`, for the offsets that were left out. */
  findOffsets?(text: string, origin: number): number[];
}

export interface MatchDetails {
  /** The start and end of each group in turn, from group 0; -1 for one that is not set. */
  offsets: number[];
  /** The highest group that was closed, and the one that was closed last; 0 for none. */
  lastParen: number;
  lastClosed: number;
  /** The result of the last (?{ }) on the path that matched. */
  codeResult?: unknown;
  mark?: string | undefined;
  /** Set if the text is only the part of a large subject that starts at `base`. */
  window?: { store: ByteStore; base: number };
}

/** The pattern as its operator used it. */
export interface MatchOwner extends RunnablePattern {
  readonly taintsCaptures: boolean;
}

/** As a `knownStart`: the record stands for the last of all the matches in its text. */
export const LAST_OF_ALL = -(2 ** 30);

export class Match {
  /** The text of each group, if the engine gave that. */
  texts: readonly (string | undefined)[] | undefined = undefined;
  details: MatchDetails | undefined = undefined;
  owner: MatchOwner | undefined = undefined;

  constructor(
    public regex: Regex,
    public text: string,
    public utf8: boolean,
    /** The offset of the start. Until that is known, `~from`, where the search began at `from`. */
    public knownStart: number,
    public end: number,
  ) {}

  /** After V8 has gone through all the matches at once, leaves the last to be found on demand. */
  standForLast(): void {
    this.knownStart = LAST_OF_ALL;
    this.texts = this.details = undefined;
  }

  /** Makes `end` and the rest true of a record that `standForLast` left vague. */
  settled(): this {
    if (this.knownStart !== LAST_OF_ALL) return this;
    const { regex, text, utf8 } = this;
    this.end = 0;
    for (let next; (next = regex.search(text, utf8, this.end, 0, 0, undefined));) this.copy(next);
    return this;
  }

  private copy({ knownStart, end, texts, details }: Match): void {
    Object.assign(this, { knownStart, end, texts, details });
  }

  get start(): number {
    const from = ~this.knownStart;
    if (from >= 0) this.copy(this.regex.search(this.text, this.utf8, from, from, 0, undefined)!);
    return this.knownStart;
  }

  get offsets(): number[] {
    return (this.details ??= this.findDetails()).offsets;
  }

  /** The start (at index `2 * group`) or the end (one further) of a group; -1 if it is not set. */
  offsetAt(index: number): number {
    if (index < 2) return index === 0 ? this.start : this.end;
    if (
      this.texts !== undefined &&
      this.details === undefined &&
      !this.regex.tree.capturesOutside
    ) {
      const text = this.groupText(index >> 1);
      if (text === undefined) return -1;
      // A text that occurs only once in the match needs no search.
      const whole = this.texts[0]!;
      const at = whole.indexOf(text);
      if (at === whole.lastIndexOf(text))
        return this.end - whole.length + at + (index & 1) * text.length;
    }
    return this.offsets[index] ?? -1;
  }

  get lastParen(): number {
    return (
      this.details?.lastParen ??
      this.texts?.findLastIndex((text) => text !== undefined) ??
      this.regex.groupCount
    );
  }

  get lastClosed(): number {
    const { closingOrder } = this.regex.tree;
    return this.details?.lastClosed ?? closingOrder.findLast((group) => this.isSet(group)) ?? 0;
  }

  private findDetails(): MatchDetails {
    const { regex, text, start, end } = this;
    let offsets = [start, end];
    if (regex.groupCount > 0 && this.texts === undefined) {
      offsets = regex.margins!.map((margin, i) => (i % 2 === 0 ? start + margin : end - margin));
    } else if (regex.groupCount > 0) {
      // After \K the whole text is longer than the match, and so tells where it really began.
      offsets = regex.searcher(text, this.utf8).findOffsets!(text, end - this.texts![0]!.length);
      offsets[0] = start;
    }
    return { offsets, lastParen: this.lastParen, lastClosed: this.lastClosed };
  }

  isSet(group: number): boolean {
    return this.groupText(group) !== undefined;
  }

  groupText(group: number): string | undefined {
    const { texts } = this;
    if (texts !== undefined && group > 0) return group < texts.length ? texts[group] : undefined;
    if (group === 0) return this.text.slice(this.start, this.end);
    if (group > this.regex.groupCount) return undefined;
    if (this.details === undefined) {
      const margins = this.regex.margins!;
      return this.text.substring(
        this.knownStart + margins[2 * group],
        this.end - margins[2 * group + 1],
      );
    }
    const { offsets } = this.details;
    const end = offsets[2 * group + 1];
    return end < 0 ? undefined : this.text.slice(offsets[2 * group], end);
  }

  /** Part of the subject as a Perl value. */
  valueFor(text: string): Value {
    const value = this.utf8 ? new Utf8String(text) : text;
    return taint.mode !== 0 && this.owner?.taintsCaptures ? tainted(value) : value;
  }

  /** The value of `$1` and so on; group 0 is `$&`. */
  group(group: number): Value {
    const { texts } = this;
    return texts === undefined || this.utf8 || taint.mode !== 0 || group === 0
      ? this.groupSlowly(group)
      : texts[group];
  }

  private groupSlowly(group: number): Value {
    if (this.knownStart === LAST_OF_ALL) this.settled();
    const text = this.groupText(group);
    return text === undefined || (!this.utf8 && taint.mode === 0) ? text : this.valueFor(text);
  }
}
