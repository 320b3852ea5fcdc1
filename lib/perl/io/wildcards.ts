// File name patterns, as File::Glob documents them.

import * as host from '../host/index.ts';

export const GLOB_FLAGS = {
  GLOB_ERR: 4,
  GLOB_MARK: 8,
  GLOB_NOCHECK: 16,
  GLOB_NOSORT: 32,
  GLOB_ALTDIRFUNC: 64,
  GLOB_BRACE: 128,
  GLOB_NOMAGIC: 512,
  GLOB_QUOTE: 1024,
  GLOB_TILDE: 2048,
  GLOB_NOCASE: 4096,
  GLOB_ALPHASORT: 8192,
  GLOB_CSH: 11904,
  GLOB_LIMIT: 16384,
};

/** A quoted byte is moved up by this, out of the way of the metacharacters. */
const QUOTED = 0x100;
const BRACKETS = /\[!?[^][^\]]*\]/y;

function unquoted(pattern: string): string {
  return pattern.replace(/[\u0100-\u01ff]/g, (c) => String.fromCharCode(c.charCodeAt(0) - QUOTED));
}

function bracketsAt(pattern: string, at: number): string | undefined {
  BRACKETS.lastIndex = at;
  return BRACKETS.exec(pattern)?.[0];
}

function expandBraces(pattern: string): string[] {
  const start = pattern.search(/\{(?!\})/);
  if (start < 0) return [pattern];
  const cuts = [start];
  for (let at = start + 1, depth = 0; at < pattern.length; at++) {
    const character = pattern[at];
    if (character === '[') at += (bracketsAt(pattern, at)?.length ?? 1) - 1;
    else if (character === '{') depth++;
    else if (character === ',' && depth === 0) cuts.push(at);
    else if (character === '}' && depth-- === 0) {
      const choices = cuts.map((cut, index) => pattern.slice(cut + 1, cuts[index + 1] ?? at));
      const [before, after] = [pattern.slice(0, start), pattern.slice(at + 1)];
      return choices.flatMap((choice) => expandBraces(before + choice + after));
    }
  }
  return [pattern];
}

function homeOf(user: string): string | undefined {
  const home = user === '' ? host.getenv('HOME') : undefined;
  if (home !== undefined) return home;
  const [column, key] = user === '' ? [2, String(host.credentials().uid)] : [0, user];
  const accounts = host.readFile('/etc/passwd');
  const rows = host.failed(accounts) ? [] : accounts.split('\n').map((line) => line.split(':'));
  return rows.find((row) => row[column] === key)?.[5];
}

function quote(text: string): string {
  return text.replace(/[^/]/g, (c) => String.fromCharCode(c.charCodeAt(0) + QUOTED));
}

function expandTilde(pattern: string): string {
  return pattern.replace(/^~([^/]*)/, (whole, user) =>
    quote(homeOf(unquoted(user)) ?? unquoted(whole)),
  );
}

/** `*`, or a test of one character. */
type Token = '*' | ((character: string) => boolean);

function classTest(brackets: string, fold: (text: string) => string): Token {
  const negated = brackets[1] === '!' && brackets.length > 3;
  const members = brackets.slice(negated ? 2 : 1, -1).match(/[^]-[^]|[^]/g) ?? [];
  const ranges = members.map((member) => fold(unquoted(member)));
  return (c) => ranges.some((range) => range[0] <= c && c <= range[range.length - 1]) !== negated;
}

function tokenize(segment: string, fold: (text: string) => string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < segment.length;) {
    const piece = bracketsAt(segment, at) ?? segment[at];
    const literal = fold(unquoted(piece));
    if (piece.length > 1) tokens.push(classTest(piece, fold));
    else tokens.push(piece === '*' ? piece : (c) => piece === '?' || c === literal);
    at += piece.length;
  }
  return tokens;
}

/** Only the latest `*` is ever retried, so no pattern takes more than quadratic time. */
function matches(tokens: Token[], name: string): boolean {
  let retry: [token: number, at: number] | undefined;
  for (let index = 0, at = 0; index < tokens.length || at < name.length;) {
    const token = tokens[index];
    if (token === '*') retry = [++index, at];
    else if (token && at < name.length && token(name[at])) [index, at] = [index + 1, at + 1];
    else if (retry && ++retry[1] <= name.length) [index, at] = retry;
    else return false;
  }
  return true;
}

function hasWildcard(pattern: string): boolean {
  return /[*?]|\[!?[^][^\]]*\]/.test(pattern);
}

function lowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

function compare(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}

function isDirectory(path: string): boolean {
  const status = host.stat(path);
  return !host.failed(status) && (status.mode & host.S_IFMT) === host.S_IFDIR;
}

export class Expansion {
  readonly paths: string[] = [];
  /** The errno of the directory that could not be read, under GLOB_ERR. */
  error = 0;

  constructor(private readonly flags: number) {}

  private has(flag: keyof typeof GLOB_FLAGS): boolean {
    return (this.flags & GLOB_FLAGS[flag]) !== 0;
  }

  private namesIn(folder: string, segment: string): string[] {
    const names = host.readDirectory(folder || '.');
    if (host.failed(names)) {
      if (this.has('GLOB_ERR')) this.error = -names;
      return [];
    }
    const fold = this.has('GLOB_NOCASE') ? lowerCase : String;
    const tokens = tokenize(segment, fold);
    const showsHidden = unquoted(segment[0]) === '.';
    return names.filter((name) => (showsHidden || name[0] !== '.') && matches(tokens, fold(name)));
  }

  private existingPaths(pattern: string): string[] {
    const segments = pattern.split(/(\/+)/);
    let paths = [''];
    for (const segment of segments) {
      paths = hasWildcard(segment)
        ? paths.flatMap((folder) => this.namesIn(folder, segment).map((name) => folder + name))
        : paths.map((folder) => folder + unquoted(segment));
    }
    const wereListed = hasWildcard(segments[segments.length - 1]);
    return wereListed ? paths : paths.filter((path) => !host.failed(host.lstat(path)));
  }

  private addMatches(pattern: string): void {
    let paths = this.existingPaths(pattern);
    if (this.has('GLOB_MARK')) {
      paths = paths.map((path) => (!path.endsWith('/') && isDirectory(path) ? `${path}/` : path));
    }
    if (this.has('GLOB_ALPHASORT') || this.has('GLOB_NOCASE')) {
      paths.sort((a, b) => compare(lowerCase(a), lowerCase(b)) || compare(a, b));
    } else if (!this.has('GLOB_NOSORT')) {
      paths.sort();
    }
    const standsForItself =
      this.has('GLOB_NOCHECK') || (this.has('GLOB_NOMAGIC') && !hasWildcard(pattern));
    if (paths.length === 0 && standsForItself) paths.push(unquoted(pattern));
    for (const path of paths) this.paths.push(path);
  }

  add(written: string): this {
    const pattern = this.has('GLOB_QUOTE')
      ? written.replace(/\\([^])/g, (_, character) => quote(character))
      : written;
    for (const choice of this.has('GLOB_BRACE') ? expandBraces(pattern) : [pattern]) {
      this.addMatches(this.has('GLOB_TILDE') ? expandTilde(choice) : choice);
    }
    return this;
  }
}

/** The `glob` operator takes several patterns, between spaces, and quotes keep one together. */
export function splitPatterns(text: string): string[] {
  const words = text.match(/(?:"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|\\[^]|[^ \t-\r])+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\(["'])|(\\[^])|(["'])((?:\\[^]|(?!\3)[^\\])*)\3/g,
      (...[, mark, pair, , inner]) => mark ?? pair ?? inner.replace(/\\(["'])/g, '$1'),
    ),
  );
}
