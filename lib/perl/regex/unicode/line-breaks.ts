// \b{lb}: where a line may be broken. The rule numbers are those of Unicode's UAX #14.

import { among, isPictographic, Neighbours } from './neighbours.ts';
import { valueNames } from './tables.ts';

function lineClass(codePoint: number): string {
  const [name] = valueNames('lb', codePoint);
  if (name === 'SA') return among(valueNames('gc', codePoint)[0], 'Mn Mc') ? 'CM' : 'AL'; // LB1
  return among(name, 'AI SG XX') ? 'AL' : name === 'CJ' ? 'NS' : name;
}

const MARKS = 'CM ZWJ';
const HARD_BREAKS = 'BK CR LF NL';
const HANGUL = 'JL JV JT H2 H3';

/** Pairs of classes that are never parted. */
const JOINED: readonly (readonly [before: string, after: string])[] = [
  ['SY', 'HL'], // LB21b
  ['AL HL', 'NU AL HL PR PO'], // LB23, LB24, LB28
  ['NU PR PO IS', 'AL HL'], // LB23, LB24, LB29
  ['PR', `ID EB EM ${HANGUL}`], // LB23a, LB27
  [`ID EB EM ${HANGUL}`, 'PO'], // LB23a, LB27
  ['PR PO HY', 'NU'], // LB25
  ['JL', 'JL JV H2 H3'], // LB26
  ['JV H2', 'JV JT'],
  ['JT H3', 'JT'],
  ['EB', 'EM'], // LB30b
];

function isNarrow(codePoint: number): boolean {
  return !among(valueNames('ea', codePoint)[0], 'F W H');
}

/** Reads backwards with each character standing for itself and its marks (LB9, LB10). */
class Bases {
  private readonly reader: Neighbours;
  private unread: string | undefined = undefined;

  constructor(text: string, at: number) {
    this.reader = new Neighbours(text, at, true, lineClass);
  }

  get codePoint(): number {
    return this.reader.codePoint;
  }

  next(): string {
    const found = this.unread ?? this.reader.next();
    this.unread = undefined;
    if (!among(found, MARKS)) return found;
    const base = this.reader.nextBut(MARKS);
    if (base !== '' && !among(base, `${HARD_BREAKS} SP ZW`)) return base;
    this.unread = base;
    return 'AL';
  }

  nextBut(skipped: string): string {
    let found = this.next();
    while (among(found, skipped)) found = this.next();
    return found;
  }
}

/** LB25, in the tailored form that keeps a whole number such as $(12.50) together. */
function isInsideNumber(text: string, at: number, before: string, after: string): boolean {
  if (among(before, 'PR PO') && after === 'OP') {
    const ahead = new Neighbours(text, at, false, lineClass);
    ahead.next();
    return ahead.nextBut(MARKS) === 'NU';
  }
  if (!among(after, 'NU PO PR')) return false;
  const behind = new Bases(text, at);
  if (after !== 'NU' && among(before, 'CL CP')) behind.next();
  return behind.nextBut('SY IS') === 'NU';
}

export function isLineBreak(text: string, at: number): boolean {
  const ahead = new Neighbours(text, at, false, lineClass);
  const adjacent = new Neighbours(text, at, true, lineClass).next();
  let after = ahead.next();
  if (among(adjacent, HARD_BREAKS)) return adjacent !== 'CR' || after !== 'LF'; // LB4, LB5
  if (among(after, `${HARD_BREAKS} SP ZW`)) return false; // LB6, LB7
  const beforeSpaces = new Bases(text, at).nextBut('SP');
  if (beforeSpaces === 'ZW') return true; // LB8
  if (adjacent === 'ZWJ' || (among(after, MARKS) && adjacent !== 'SP')) return false; // LB8a, LB9
  if (among(after, MARKS)) after = 'AL';

  const behind = new Bases(text, at);
  const before = behind.next();
  const { codePoint } = behind;
  if (among(before, 'WJ GL') || among(after, 'WJ CL CP EX IS SY')) return false; // LB11-13
  if (after === 'GL' && !among(before, 'SP BA HY')) return false; // LB12a
  if (beforeSpaces === 'OP') return false; // LB14
  if (among(`${beforeSpaces}+${after}`, 'QU+OP CL+NS CP+NS B2+B2')) return false; // LB15-17
  if (before === 'SP') return true; // LB18
  if (before === 'QU' || after === 'QU') return false; // LB19
  if (before === 'CB' || after === 'CB') return true; // LB20
  if (among(after, 'BA HY NS IN') || before === 'BB') return false; // LB21, LB22
  if (among(before, 'HY BA') && behind.next() === 'HL') return false; // LB21a
  if (JOINED.some(([left, right]) => among(before, left) && among(after, right))) return false;
  if (isInsideNumber(text, at, before, after)) return false;
  if (among(before, 'AL HL NU') && after === 'OP') return !isNarrow(ahead.codePoint); // LB30
  if (before === 'CP' && among(after, 'AL HL NU')) return !isNarrow(codePoint);
  if (before === 'RI' && after === 'RI') {
    return new Neighbours(text, at, true, lineClass).count('RI', MARKS) % 2 === 0; // LB30a
  }
  return !(after === 'EM' && isPictographic(codePoint) && valueNames('gc', codePoint)[0] === 'Cn');
}
