// Here-documents. The body is read when its `<<` is met, and stepped over when the scanner reaches
// the end of that line, so the source is never rewritten.

import { BACKSLASH, BACKTICK, DOUBLE_QUOTE, QUOTE, TILDE } from './characters.ts';
import { missingTerminator, type Quoted } from './delimited.ts';
import { fail } from './diagnostics.ts';
import { decodeSource, isUnicodeSource } from './encoding.ts';
import { endOfWord } from './identifiers.ts';
import { ahead, codeAt, endOfLine, extendInput, type Input, input, skipBlanks } from './input.ts';
import { isLegacy } from './legacy-features.ts';

function readQuotedTerminator(start: number): string {
  const { text } = input;
  const quote = text[start];
  const end = endOfLine(start);
  let terminator = '';
  for (let at = start + 1; at < end; at++) {
    if (text[at] === quote) {
      input.at = at + 1;
      return terminator;
    }
    if (text[at] === '\\' && text[at + 1] === quote) at++;
    terminator += text[at];
  }
  return fail('Unterminated delimiter for here document');
}

function readTerminator(): { terminator: string; opener: string } {
  const quoteAt = skipBlanks(input.at);
  const quote = codeAt(quoteAt);
  if (quote === DOUBLE_QUOTE || quote === QUOTE || quote === BACKTICK) {
    return { terminator: readQuotedTerminator(quoteAt), opener: String.fromCharCode(quote) };
  }
  const opener = ahead(0) === BACKSLASH ? "'" : '"';
  if (opener === "'") input.at++;
  const start = input.at;
  input.at = endOfWord(start);
  if (input.at === start && !isLegacy('bare_heredoc')) {
    fail('Use of bare << to mean <<"" is forbidden');
  }
  return { terminator: input.text.slice(start, input.at), opener };
}

/** The innermost text with a line after this one: in `s/x/<<E/e` the body is outside the `s`. */
function inputHoldingBody(): Input {
  let source = input;
  while (source.outer && !source.text.includes('\n', source.at)) source = source.outer;
  return source;
}

function removeIndentation(body: string, indentation: string): string {
  const lines = body.split('\n').map((line, index) => {
    if (line.startsWith(indentation)) return line.slice(indentation.length);
    if (line !== '') fail(`Indentation on line ${index + 1} of here-doc doesn't match delimiter`);
    return line;
  });
  return lines.join('\n');
}

/** Reads the here-document whose `<<` is under the scanner. */
export function readHeredoc(): Quoted {
  input.at += 2;
  const indented = ahead(0) === TILDE;
  if (indented) input.at++;
  const { terminator, opener } = readTerminator();

  const source = inputHoldingBody();
  if (source.heredocNewline < source.at) {
    source.heredocNewline = endOfLine(source.at, source);
    source.heredocEnd = source.heredocNewline + 1;
    source.heredocLines = 0;
  }
  const line = source.line + source.heredocLines + 1;
  const start = source.heredocEnd;
  const wanted = source.characters ? decodeSource(terminator) : terminator;
  for (let at = start; ;) {
    const isPastEnd = at >= source.text.length && !extendInput(source);
    if (isPastEnd && (wanted !== '' || at > source.text.length)) {
      missingTerminator(decodeSource(terminator));
    }
    const end = isPastEnd ? at : endOfLine(at, source);
    const candidate = source.text.slice(at, source.text[end - 1] === '\r' ? end - 1 : end);
    source.heredocLines++;
    const indentation = indented ? candidate.slice(0, candidate.length - wanted.length) : '';
    if (candidate === indentation + wanted && !/[^ \t]/.test(indentation)) {
      source.heredocEnd = Math.min(end + 1, source.text.length);
      let text = source.text.slice(start, at).replaceAll('\r\n', '\n');
      if (indentation) text = removeIndentation(text, indentation);
      text = decodeSource(text, source);
      return { text, line, opener, paired: false, characters: isUnicodeSource() };
    }
    at = end + 1;
  }
}
