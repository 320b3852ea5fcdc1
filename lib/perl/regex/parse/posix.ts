// [:name:] inside brackets, and warnings for text that looks like a mistyped one.

import { type ClassName, isPosixName, namedClass, posixNames } from '../classes.ts';
import type { CharacterSet } from '../tree.ts';
import type { Scanner } from './scanner.ts';

/** Parses [:name:] if the cursor is at one. */
export function parsePosixClass(scanner: Scanner): CharacterSet | undefined {
  const reserved = scanner.take(/\[([=.])(?:[\w-]*|[^])\1\]/y);
  if (reserved !== '') {
    scanner.fail(`POSIX syntax [${reserved[1]} ${reserved[1]}] is reserved for future extensions`);
  }
  const text = scanner.take(/\[:\^?[a-z\d_]{3,}:\]/y);
  if (text === '') return undefined;
  const negated = text[2] === '^';
  const written = text.slice(negated ? 3 : 2, -2);
  if (!isPosixName(written)) return scanner.fail(`POSIX class ${text} unknown`);
  const { charset, ignoreCase } = scanner.modifiers;
  const name: ClassName = ignoreCase && /upper|lower/.test(written) ? 'cased' : written;
  if (charset === 'd' && !/ascii|digit/.test(name)) scanner.dependsOnRules = true;
  return namedClass(name, charset, negated);
}

function editDistance(left: string, right: string): number {
  let row = Array.from({ length: right.length + 1 }, (_, i) => i);
  for (let i = 0; i < left.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < right.length; j++) {
      next.push(Math.min(row[j] + Number(left[i] !== right[j]), row[j + 1] + 1, next[j] + 1));
    }
    row = next;
  }
  return row[right.length];
}

function resemblesPosixName(name: string, slips: number): boolean {
  return posixNames().some((known) => editDistance(name.toLowerCase(), known) <= slips);
}

/** Warns of `[:alpha:]` written without its outer brackets. The cursor is after the `[`. */
export function warnOfBarePosixClass(scanner: Scanner): void {
  const mark = scanner.peek();
  if (mark !== ':' && mark !== '.' && mark !== '=') return;
  const shape = /([:.=])\^?([\w-]{3,})(\1?)\]/y;
  shape.lastIndex = scanner.at;
  const [text, , name, closer] = shape.exec(scanner.source) ?? [];
  if (text === undefined || (closer === '' && !(mark === ':' && resemblesPosixName(name, 1))))
    return;
  const valid = closer !== '' && isPosixName(name);
  const flaw = mark !== ':' ? 'implemented' : valid ? '' : 'fully valid';
  scanner.warn(
    `POSIX syntax [${mark} ${mark}] belongs inside character classes` +
      (flaw && ` (but this one isn't ${flaw})`),
    scanner.at + text.length - (closer === '' ? 1 : 0),
  );
}

const BLANKS = 'no blanks are allowed in one';
const SEMICOLON = 'a semi-colon was found instead of a colon';

/**
 * Warns if the text at `start`, inside brackets, is nearly a POSIX class. Returns the offset
 * at which that text ends, so that it is not reported twice.
 */
export function warnOfMistypedPosixClass(scanner: Scanner, start: number): number {
  const resume = scanner.at;
  scanner.at = start;
  const flaws: [reason: string, at: number][] = [];
  const note = (reason: string): number => flaws.push([reason, scanner.at]);
  const noteBlanks = (): unknown => scanner.take(/[ \t]+/y) !== '' && note(BLANKS);

  const opened = scanner.accept('[');
  if (opened) noteBlanks();
  else note("it doesn't start with a '['");
  if (scanner.accept('^')) {
    note("the '^' must come after the colon");
    noteBlanks();
  }
  const colon = scanner.take(/[:;]/y);
  if (colon === ';') note(SEMICOLON);
  if (colon === '') note("there must be a starting ':'");
  noteBlanks();
  scanner.accept('^');

  const written = scanner.take(/[^:;\][]{0,20}/y);
  const name = written.replace(/[ \t]/g, '');
  const closer = scanner.take(/[:;][ \t]*/y);
  const closed = closer !== '' && scanner.accept(']');
  if (name !== written || closer.length > 1) note(BLANKS);
  if (/[A-Z]/.test(name)) note('the name must be all lowercase letters');
  if (closer[0] === ';') note(SEMICOLON);
  if (closer === '') note("there is no terminating ':'");
  else if (!closed) note("there is no terminating ']'");

  const end = scanner.at;
  scanner.at = resume;
  const slips = opened && colon !== '' && closed ? 2 : 1;
  if (name.length < 3 || (!opened && !closed) || !resemblesPosixName(name, slips)) return resume;
  for (const [reason, at] of flaws) scanner.warn(`Assuming NOT a POSIX class since ${reason}`, at);
  return end;
}
