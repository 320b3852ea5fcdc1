// The characters around a place in a text, as the segmentation rules look at them.

import { codePointAt, previousOffset, widthAt } from '../../values/text.ts';
import { contains } from '../ranges.ts';
import { binaryProperty } from './tables.ts';

/** A reader that moves away from a place, giving the class of each character it passes. */
export class Neighbours {
  /** The character last read. */
  codePoint = -1;

  constructor(
    private readonly text: string,
    private at: number,
    private readonly backward: boolean,
    private readonly classify: (codePoint: number) => string,
  ) {}

  /** The next class, or '' at the edge of the text. */
  next(): string {
    const { text, backward } = this;
    if (backward ? this.at <= 0 : this.at >= text.length) return '';
    if (backward) this.at = previousOffset(text, this.at);
    this.codePoint = codePointAt(text, this.at);
    if (!backward) this.at += widthAt(text, this.at);
    return this.classify(this.codePoint);
  }

  /** The next class that is not among `skipped`. */
  nextBut(skipped: string): string {
    let found = this.next();
    while (among(found, skipped)) found = this.next();
    return found;
  }

  /** How many of `wanted` come in a row, not counting `skipped` ones between them. */
  count(wanted: string, skipped = ''): number {
    let count = 0;
    while (this.nextBut(skipped) === wanted) count++;
    return count;
  }
}

/** Whether a class is in a list such as 'CR LF'. */
export function among(name: string, list: string): boolean {
  return name !== '' && ` ${list} `.includes(` ${name} `);
}

export function isPictographic(codePoint: number): boolean {
  return contains(binaryProperty('ExtPict'), codePoint);
}
