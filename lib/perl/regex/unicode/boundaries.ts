// Text segmentation for \X and \b{...}. The rule numbers are those of Unicode's UAX #29.

import { widthAt } from '../../values/text.ts';
import { HORIZONTAL_SPACE } from '../classes.ts';
import { contains } from '../ranges.ts';
import type { BreakKind } from '../tree.ts';
import { isLineBreak } from './line-breaks.ts';
import { among, isPictographic, Neighbours } from './neighbours.ts';
import { valueNames } from './tables.ts';

function clusterClass(codePoint: number): string {
  return valueNames('GCB', codePoint)[0];
}

function isClusterBreak(text: string, at: number): boolean {
  const [last, next] = [text.charCodeAt(at - 1), text.charCodeAt(at)];
  if (last < 256 && next < 256) return last !== 13 || next !== 10; // GB3
  const behind = new Neighbours(text, at, true, clusterClass);
  const ahead = new Neighbours(text, at, false, clusterClass);
  const [before, after] = [behind.next(), ahead.next()];
  if (among(before, 'CN CR LF') || among(after, 'CN CR LF')) return true; // GB4, GB5
  if (before === 'L' && among(after, 'L V LV LVT')) return false; // GB6
  if (among(before, 'LV V') && among(after, 'V T')) return false; // GB7
  if (among(before, 'LVT T') && after === 'T') return false; // GB8
  if (among(after, 'EX ZWJ SM') || before === 'PP') return false; // GB9
  if (before === 'ZWJ' && isPictographic(ahead.codePoint)) {
    return behind.nextBut('EX') === '' || !isPictographic(behind.codePoint); // GB11
  }
  return before !== 'RI' || after !== 'RI' || behind.count('RI') % 2 === 1; // GB12, GB13
}

/** The end of the grapheme cluster that starts at `at`. */
export function clusterEnd(text: string, at: number): number {
  do at += widthAt(text, at);
  while (at < text.length && !isClusterBreak(text, at));
  return at;
}

function wordClass(codePoint: number): string {
  return contains(HORIZONTAL_SPACE, codePoint) ? 'Blank' : valueNames('WB', codePoint)[0];
}

const WORD_MARKS = 'Extend FO ZWJ';
const WORD_NEWLINES = 'CR LF NL';
const LETTERS = 'LE HL';

function isWordBreak(text: string, at: number): boolean {
  let behind = new Neighbours(text, at, true, wordClass);
  const ahead = new Neighbours(text, at, false, wordClass);
  const [adjacent, after] = [behind.next(), ahead.next()];
  // Perl keeps a run of white space together, but for a last blank that carries a mark.
  if (among(adjacent, `Blank ${WORD_NEWLINES}`) && among(after, `Blank ${WORD_NEWLINES}`)) {
    return after === 'Blank' && among(ahead.next(), WORD_MARKS);
  }
  if (among(adjacent, WORD_NEWLINES) || among(after, WORD_NEWLINES)) return true; // WB3a, WB3b
  if (adjacent === 'ZWJ' && isPictographic(ahead.codePoint)) return false; // WB3c
  if (among(after, WORD_MARKS)) return false; // WB4

  behind = new Neighbours(text, at, true, wordClass);
  const before = behind.nextBut(WORD_MARKS);
  if (before === 'RI' && after === 'RI') return behind.count('RI', WORD_MARKS) % 2 === 1; // WB15
  const [earlier, later] = [behind.nextBut(WORD_MARKS), ahead.nextBut(WORD_MARKS)];
  const joins = (sides: string, middles: string): boolean =>
    (among(before, sides) && among(after, middles) && among(later, sides)) ||
    (among(earlier, sides) && among(before, middles) && among(after, sides));
  return !(
    (among(before, 'LE HL NU EX') && among(after, 'LE HL NU EX')) || // WB5, WB8-10, WB13a
    (among(before, 'KA EX') && among(after, 'KA EX')) || // WB13
    joins(LETTERS, 'ML MB SQ') || // WB6, WB7
    (before === 'HL' && after === 'SQ') || // WB7a
    joins('HL', 'DQ') || // WB7b, WB7c
    joins('NU', 'MN MB SQ') // WB11, WB12
  );
}

function sentenceClass(codePoint: number): string {
  return valueNames('SB', codePoint)[0];
}

const SENTENCE_MARKS = 'EX FO';
const PARAGRAPH_ENDS = 'SE CR LF';

function isSentenceBreak(text: string, at: number): boolean {
  const ahead = new Neighbours(text, at, false, sentenceClass);
  const adjacent = new Neighbours(text, at, true, sentenceClass).next();
  let after = ahead.next();
  if (among(adjacent, PARAGRAPH_ENDS)) return adjacent !== 'CR' || after !== 'LF'; // SB3, SB4
  if (among(after, SENTENCE_MARKS)) return false; // SB5

  const behind = new Neighbours(text, at, true, sentenceClass);
  const before = behind.nextBut(SENTENCE_MARKS);
  let terminator = before;
  while (terminator === 'SP') terminator = behind.nextBut(SENTENCE_MARKS);
  while (terminator === 'CL') terminator = behind.nextBut(SENTENCE_MARKS);
  if (terminator !== 'AT' && terminator !== 'ST') return false;
  if (before === 'AT' && after === 'NU') return false; // SB6
  if (before === 'AT' && after === 'UP' && among(behind.nextBut(SENTENCE_MARKS), 'UP LO')) {
    return false; // SB7
  }
  if (among(after, `SC AT ST SP ${PARAGRAPH_ENDS}`)) return false; // SB8a, SB10
  if (after === 'CL' && before !== 'SP') return false; // SB9
  while (after !== '' && !among(after, `LE UP LO AT ST ${PARAGRAPH_ENDS}`)) after = ahead.next();
  return terminator !== 'AT' || after !== 'LO'; // SB8, SB11
}

const RULES: Record<BreakKind, (text: string, at: number) => boolean> = {
  gcb: isClusterBreak,
  wb: isWordBreak,
  sb: isSentenceBreak,
  lb: isLineBreak,
};

export function isBoundary(kind: BreakKind, text: string, at: number): boolean {
  if (at === 0) return text !== '' && kind !== 'lb';
  return at === text.length || RULES[kind](text, at);
}
