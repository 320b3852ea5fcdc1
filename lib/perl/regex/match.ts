// A successful match. V8 reports the text of each group cheaply and its offsets dearly, so what an
// engine did not supply is worked out only if someone asks.

import type { ByteStore } from '../values/byte-buffer.ts';
import { taint, tainted } from '../values/taint.ts';
import { Utf8String, type Value } from '../values/value.ts';
import type { CodeRunner, RunnablePattern } from './hooks.ts';
import type { Regex } from './regex.ts';

export const NO_MATCH = -1;
/** The engine has no quick answer, so `search` must be used. */
export const UNDECIDED = -2;

export interface Replaced {
  text: string;
  /** Where the last match began, in the old text. */
  lastStart: number;
}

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
  /** Only the end of the first match, for a pattern with no groups. \G matches at `from`. */
  findEnd(text: string, from: number): number;
  /** Replaces every match at once, if it can. */
  replaceAll?(text: string, replacement: string): Replaced | undefined;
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

export class Match {
  /** The text of each group, if the engine gave that. */
  texts: readonly (string | undefined)[] | undefined = undefined;
  details: MatchDetails | undefined = undefined;
  owner: MatchOwner | undefined = undefined;

  constructor(
    readonly regex: Regex,
    public text: string,
    public utf8: boolean,
    /** The offset of the start. Until that is known, `~from`, where the search began at `from`. */
    public knownStart: number,
    public end: number,
  ) {}

  /** Makes the record of a match with no groups describe a later one. */
  reuse(text: string, utf8: boolean, knownStart: number, end: number): void {
    this.text = text;
    this.utf8 = utf8;
    this.knownStart = knownStart;
    this.end = end;
    this.details = undefined;
  }

  get start(): number {
    return this.knownStart >= 0 ? this.knownStart : (this.knownStart = this.offsets[0]);
  }

  get offsets(): number[] {
    return (this.details ??= this.findDetails()).offsets;
  }

  /** The start (at index `2 * group`) or the end (one further) of a group; -1 if it is not set. */
  offsetAt(index: number): number {
    if (index < 2) return index === 0 ? this.start : this.end;
    if (this.details === undefined && !this.regex.tree.capturesOutside) {
      const text = this.groupText(index >> 1);
      if (text === undefined) return -1;
      // A text that occurs only once in the match needs no search.
      const whole = this.texts![0]!;
      const at = whole.indexOf(text);
      if (at === whole.lastIndexOf(text))
        return this.end - whole.length + at + (index & 1) * text.length;
    }
    return this.offsets[index] ?? -1;
  }

  get lastParen(): number {
    return (
      this.details?.lastParen ??
      Math.max(0, this.texts?.findLastIndex((text) => text !== undefined) ?? 0)
    );
  }

  get lastClosed(): number {
    const { closingOrder } = this.regex.tree;
    return this.details?.lastClosed ?? closingOrder.findLast((group) => this.isSet(group)) ?? 0;
  }

  private findDetails(): MatchDetails {
    const { regex, text, knownStart, end } = this;
    let offsets = [knownStart, end];
    if (regex.groupCount > 0 || knownStart < 0) {
      // After \K the whole text is longer than the match, and so tells where it really began.
      const origin = knownStart < 0 ? ~knownStart : end - this.texts![0]!.length;
      offsets = regex.searcher(text, this.utf8).findOffsets!(text, origin);
      if (knownStart >= 0) offsets[0] = knownStart;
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
    const { offsets } = this;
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
    const text = this.groupText(group);
    return text === undefined ? undefined : this.valueFor(text);
  }
}
