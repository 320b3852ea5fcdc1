// Errors and warnings at compile time. Most errors are queued, so that one run reports several;
// what perl itself dies of at once ends the parse, and so may a syntax error (recovery.ts).

import { compiling } from '../runtime/compiling.ts';
import { die, PerlError, warn as warnAlways, whereabouts } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import type { StatementRecord } from '../runtime/statement.ts';
import {
  isDefaultWarningOn,
  isWarningFatal,
  isWarningOn,
  type WarningCategory,
} from '../runtime/warnings.ts';
import { codePointAt } from '../values/text.ts';
import { stringOf } from '../values/value.ts';
import { RIGHT_BRACE, RIGHT_BRACKET } from './characters.ts';
import { compilation, type Place } from './compilation.ts';
import { isUnicodeSource, quoteSource } from './encoding.ts';
import {
  context,
  contextStart,
  contextWithin,
  currentLine,
  isAtEnd,
  looksAhead,
  near,
  runawayStringNote,
  tokenAt,
  type TokenKind,
} from './error-context.ts';
import { characterAt, endOfName, fatCommaFollows, startsWord } from './identifiers.ts';
import { endOfLine, input, isLineStart, matchAt, peek } from './input.ts';

const MAX_ERRORS = 10;
const CONFLICT_MARKER = /<{7}|={7}|>{7}/y;

/** Queued errors. As in perl 5.36, `$SIG{__DIE__}` sees only those of the main program. */
export class CompileError extends PerlError {
  /** Where the parse ended. */
  readonly place = placeHere();
}

/** The queued errors as one, which the caller completes with "Execution of ... aborted". */
export function queuedErrors(): CompileError {
  return new CompileError(stringOf(compilation.errors.join('')));
}

export function placeHere(): Place {
  return { file: compiling.file, line: currentLine() };
}

/** Dies at once. As in perl, that loses what an eval or a required file has queued. */
export function fail(message: string): never {
  if (compilation.options.kind !== 'main') compilation.errors.length = 0;
  failAfterQueued(message);
}

export function failAfterQueued(message: string): never {
  compiling.line = currentLine();
  die(compilation.errors.splice(0).join('') + message);
}

function enqueue(message: string): void {
  compilation.errors.push(message);
}

function enqueueWithContext(message: string, where: string): void {
  enqueue(
    `${message} at ${compiling.file} line ${currentLine()}, ${where}\n${runawayStringNote()}`,
  );
  if (compilation.errors.length >= MAX_ERRORS)
    failAfterQueued(`${compiling.file} has too many errors.\n`);
}

export function queueErrorAt(message: string, { file, line }: Place): void {
  enqueue(`${message} at ${file} line ${line}.\n`);
}

/** Queues an error that gives only its line. */
export function queueError(message: string): void {
  compiling.line = currentLine();
  enqueue(message + whereabouts());
}

/** Queues an error that quotes the last two tokens. */
export function reportError(message: string): void {
  enqueueWithContext(message, context());
}

/** Queues an error found in the middle of a token. */
export function reportErrorHere(message: string): void {
  enqueueWithContext(message, contextWithin());
}

/** Queues an error that quotes the source up to `end`. */
export function reportErrorUpTo(message: string, end: number): void {
  enqueueWithContext(message, contextStart() < end ? near(end) : contextWithin());
}

export function warningOn(category: WarningCategory): boolean {
  return isWarningOn(category, compiling);
}

/** A fatal warning at compile time is queued, like the errors around it. */
function issue(category: WarningCategory, message: string): void {
  if (!isWarningFatal(category)) return warnAlways(message);
  const complete = message.endsWith('\n') ? message : message + whereabouts();
  if (compilation.errors.length > 0) enqueue(complete);
  else die(complete);
}

export function warn(category: WarningCategory, message: string): void {
  warnOnLine(currentLine(), category, message);
}

export function warnOnLine(line: number, category: WarningCategory, message: string): void {
  if (!warningOn(category)) return;
  compiling.line = line;
  issue(category, message);
}

export function warnByDefault(category: WarningCategory, message: string): void {
  if (!isDefaultWarningOn(category, compiling)) return;
  compiling.line = currentLine();
  issue(category, message);
}

/** Warns about a statement that was read earlier, under the pragmas that held there. */
export function warnAt(record: StatementRecord, category: WarningCategory, message: string): void {
  if (isWarningOn(category, record)) issueAt(record, category, message);
}

export function warnByDefaultAt(
  record: StatementRecord,
  category: WarningCategory,
  message: string,
): void {
  if (isDefaultWarningOn(category, record)) issueAt(record, category, message);
}

function issueAt(record: StatementRecord, category: WarningCategory, message: string): void {
  interpreter.statement = record;
  try {
    issue(category, message);
  } finally {
    interpreter.statement = compiling;
  }
}

export function warnExperimental(feature: string, what: string): void {
  warnByDefault(`experimental::${feature}` as WarningCategory, `${what} is experimental`);
}

function missingOperatorAdvice(kind: TokenKind, end: number): string {
  const { previousStart, tokenStart, text } = input;
  if (isLineStart(tokenStart) || (contextStart() === tokenStart && previousStart >= 0)) {
    return 'Missing semicolon on previous line?';
  }
  const start = contextStart();
  const wordEnd = startsWord(start) ? endOfName(start) : tokenStart;
  if (wordEnd < tokenStart && /\s/.test(text[wordEnd])) {
    return `Do you need to predeclare ${quoteSource(start, wordEnd)}?`;
  }
  const keepsSpace = kind !== 'Bareword' && !looksAhead(previousStart);
  const space = keepsSpace ? (/[ \t]*$/.exec(lastToken())?.[0] ?? '') : '';
  return `Missing operator before ${space}${quoteSource(tokenStart, end)}?`;
}

function warnOfMisplacedTerm(): void {
  const { kind, end } = tokenAt(input.at);
  if (!kind || input.previousStart < 0 || (kind === 'Bareword' && fatCommaFollows(end))) return;
  if (/^(?:(?:else|if|elsif|unless|while|until|for|foreach|my|our)\b|[;{(,])/.test(lastToken()))
    return;
  const place = `at ${compiling.file} line ${currentLine()}, ${near(end)}`;
  warnByDefault('syntax', `${kind} found where operator expected ${place}\n${runawayStringNote()}`);
  warnByDefault('syntax', `\t(${missingOperatorAdvice(kind, end)})\n`);
}

function refuseBadName(): void {
  const { kind, end } = tokenAt(input.at);
  if (kind !== 'Bareword') return;
  const rest = matchAt(/'|::(?=\$)/y, endOfName(input.at, true))?.[0];
  if (rest) fail(`Bad name after ${quoteSource(input.at, end).replace(/::$/, '')}${rest}`);
}

function lastToken(): string {
  return input.text.slice(input.previousStart, input.tokenStart);
}

function refuseCharacter(): never {
  const code = codePointAt(characterAt(input.at), 0);
  const hex = code.toString(16);
  const shown = isUnicodeSource() ? `\\x{${hex}}` : `\\x${hex.toUpperCase().padStart(2, '0')}`;
  const line = [...quoteSource(input.text.lastIndexOf('\n', input.at) + 1, input.at)];
  const before = line.slice(-10).join('');
  const marked = `marked by <-- HERE after ${before}<-- HERE near column ${line.length + 1}`;
  fail(`Unrecognized character ${shown}; ${marked}`);
}

/** Perl reports no further syntax error until two tokens have fitted. A variable is two. */
function isJustAfterRecovery(): boolean {
  const { resumedAt } = compilation;
  if (resumedAt < 0 || input.outer) return false;
  return (
    input.at === resumedAt || (input.previousStart === resumedAt && !/^[$@%&]/.test(lastToken()))
  );
}

/** Reports the token under the scanner as one that cannot stand there, and ends the statement. */
export function syntaxError(quotedEnd?: number): never {
  if (quotedEnd !== undefined) {
    reportErrorUpTo('syntax error', quotedEnd);
    throw queuedErrors();
  }
  const code = peek();
  if (isAtEnd()) {
    if (compilation.openBrackets > 0) reportErrorHere('Missing right curly or square bracket');
  } else if (code < 32 || (code > 126 && !startsWord(input.at))) {
    refuseCharacter();
  } else if ((code === RIGHT_BRACE || code === RIGHT_BRACKET) && compilation.openBrackets === 0) {
    reportErrorHere(`Unmatched right ${code === RIGHT_BRACE ? 'curly' : 'square'} bracket`);
  } else {
    warnOfMisplacedTerm();
    refuseBadName();
  }
  if (!isJustAfterRecovery()) reportError('syntax error');
  throw queuedErrors();
}

/** Consumes the next token, which has to be this one character. */
export function expect(code: number): void {
  if (peek() !== code) syntaxError();
  input.at++;
}

/** Reports a line that a version control system left at a conflict, and gives where it ends. */
export function skipConflictMarker(start: number): number {
  const marker = matchAt(CONFLICT_MARKER, start)?.[0];
  if (!marker) return start;
  enqueueWithContext('Version control conflict marker', `near "${marker}"`);
  return endOfLine(start);
}
