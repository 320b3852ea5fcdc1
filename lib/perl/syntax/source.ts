// Where a parse gets its text: encodings, source filters, and the end at `__END__` or `__DATA__`.

import { mainStash } from '../runtime/interpreter.ts';
import { encodeUtf8 } from '../values/utf8.ts';
import { countNewlines } from './characters.ts';
import { compilation, type ParseOptions } from './compilation.ts';
import { fail } from './diagnostics.ts';
import { isUnicodeSource } from './encoding.ts';
import { endOfLine, extendInput, forgetPeek, input, Input } from './input.ts';
import { currentPackage } from './pragmas.ts';

/** Gives the next piece of the source, or undefined at its end. */
export type SourceReader = () => string | undefined;

/** The text that the scanner has not been given yet. */
export class Supply {
  /** The last filter added, or the reader that a hook in `@INC` gave. */
  reader: SourceReader | undefined;
  epilogue: string | undefined;
  /** What a filter has not yet read of the file. */
  unread = { text: '', at: 0 };

  constructor({ readLine, epilogue }: ParseOptions) {
    this.reader = readLine;
    this.epilogue = epilogue;
  }

  next(): string | undefined {
    // The scanner gets whole lines, so that no token is cut in two.
    let lines = '';
    while (this.reader && !lines.endsWith('\n')) {
      const piece = this.reader();
      if (piece === undefined) this.reader = undefined;
      else lines += piece;
    }
    if (lines !== '') return lines;
    const { epilogue } = this;
    this.epilogue = undefined;
    return epilogue ? `\n${epilogue}` : undefined;
  }
}

function decodeUtf16(bytes: string, bigEndian: boolean): string {
  const units = Buffer.from(bytes.slice(0, bytes.length & ~1), 'latin1');
  return encodeUtf8((bigEndian ? units.swap16() : units).toString('utf16le'));
}

/** A file's text without its byte order mark, and in UTF-8 if it was in UTF-16. */
function recognizeEncoding(bytes: string): { text: string; isUtf16: boolean } {
  const head = bytes.slice(0, 4);
  if (head === '\xff\xfe\0\0') fail('Unsupported script encoding UTF-32LE');
  if (head === '\0\0\xfe\xff') fail('Unsupported script encoding UTF-32BE');
  const markLength = /^(?:\xff\xfe|\xfe\xff)/.test(head) ? 2 : 0;
  if (markLength > 0 || /^(?:\0[^\0]\0[^\0]|[^\0]\0[^\0]\0)/.test(head)) {
    const bigEndian = head[0] === '\0' || head.startsWith('\xfe\xff');
    return { text: decodeUtf16(bytes.slice(markLength), bigEndian), isUtf16: true };
  }
  return { text: head.startsWith('\xef\xbb\xbf') ? bytes.slice(3) : bytes, isUtf16: false };
}

/** Fills in the outermost input. Gives whether its text is UTF-8 whatever the pragmas say. */
export function loadSource(top: Input): boolean {
  const { source, kind, utf8, prelude } = compilation.options;
  top.supply = compilation.supply;
  if (kind === 'eval') {
    top.text = source;
    return false;
  }
  const { text, isUtf16 } = utf8 ? { text: source, isUtf16: false } : recognizeEncoding(source);
  top.text = prelude ? `${prelude}\n${text}` : text;
  if (prelude) top.line = -countNewlines(prelude);
  // A hook in `@INC` may give the start of a line, and a reader for the rest of it.
  if (compilation.supply.reader && !top.text.endsWith('\n')) extendInput(top);
  return isUtf16;
}

function outermostInput(inner: Input): Input {
  let top = inner;
  while (top.outer) top = top.outer;
  return top;
}

/**
 * Puts a filter between the scanner and the source, from the next line on. `makeFilter` gets the
 * reader that the filter reads from.
 */
export function addSourceFilter(makeFilter: (upstream: SourceReader) => SourceReader): void {
  if (!compilation) return;
  let target = { compilation, input };
  while (target.compilation.enclosing && !target.compilation.ignoresUtf8Pragma)
    target = target.compilation.enclosing;
  const top = outermostInput(target.input);
  if (top.characters || target.compilation.ignoresUtf8Pragma) {
    fail('Source filters apply only to byte streams');
  }
  // As in perl, only `evalbytes` has its own text filtered.
  const { kind, evalBytes } = target.compilation.options;
  if (kind === 'eval' && !evalBytes) return;
  const cut = top.heredocNewline >= top.at ? top.heredocEnd : endOfLine(top.at, top) + 1;
  const unread = { text: top.text.slice(cut), at: 0 };
  top.text = top.text.slice(0, cut);
  const { supply } = target.compilation;
  const { reader } = supply;
  if (!reader) supply.unread = unread;
  supply.reader = makeFilter(() => {
    if (unread.at >= unread.text.length) return reader?.();
    const start = unread.at;
    unread.at = unread.text.indexOf('\n', start) + 1 || unread.text.length;
    return unread.text.slice(start, unread.at);
  });
}

/** Ends the source at the scanner, for `__END__`, `__DATA__` or a control character. */
export function endSource(word: '__END__' | '__DATA__' | undefined): void {
  const { options, supply } = compilation;
  const { text, at } = input;
  input.text = text.slice(0, at);
  input.heredocNewline = -1;
  input.wordStart = -1;
  forgetPeek();
  if (input.outer) return;
  supply.reader = undefined;
  if (word !== '__DATA__' && !(word === '__END__' && options.kind === 'main')) return;
  const newline = text.indexOf('\n', at);
  const rest =
    (newline < 0 ? '' : text.slice(newline + 1)) + supply.unread.text.slice(supply.unread.at);
  const stash = word === '__DATA__' ? currentPackage() : mainStash;
  options.onData?.(
    stash,
    rest,
    Math.max(0, options.source.length - rest.length),
    isUnicodeSource(),
  );
}
