// The pattern parser's top level: alternatives, sequences and atoms.

import { NOT_NEWLINE } from '../classes.ts';
import { EVERYTHING } from '../ranges.ts';
import { alternation, fixedSet, type Node, sequence, type Tree } from '../tree.ts';
import { ClassParser } from './bracket.ts';
import { literal, parseEscape } from './escapes.ts';
import { GroupParser } from './groups.ts';
import { parseQuantifier } from './quantifiers.ts';
import { type ParseOptions, Scanner } from './scanner.ts';

/** A `{` that is no quantifier is a literal, except where perl keeps it for future syntax. */
function checkLeftBrace(scanner: Scanner, previous: Node | undefined): void {
  const { source, at } = scanner;
  if (previous === undefined || previous.type === 'repeat' || source[at - 1] === '^') return;
  if (source[at - 1] === ')' && source[at - 2] !== '\\') return;
  const afterEscapedLetter = /(?<!\\)(?:\\\\)*\\[a-z]$/i.test(
    source.slice(Math.max(0, at - 20), at),
  );
  if (scanner.strict || afterEscapedLetter) {
    scanner.fail('Unescaped left brace in regex is illegal here', at + 1);
  }
  scanner.warn('Unescaped left brace in regex is passed through', at + 1);
}

function parseAtom(scanner: Scanner, previous: Node | undefined): Node | undefined {
  const character = scanner.peek();
  const { modifiers } = scanner;
  if (character === '{') checkLeftBrace(scanner, previous);
  const codePoint = scanner.nextCodePoint();
  switch (character) {
    case '^':
      return { type: 'anchor', at: modifiers.multiline ? 'lineStart' : 'start' };
    case '$':
      return { type: 'anchor', at: modifiers.multiline ? 'lineEnd' : 'lastLineEnd' };
    case '.':
      return fixedSet(modifiers.singleLine ? EVERYTHING : NOT_NEWLINE);
    case '[': {
      const parser = new ClassParser(scanner, false);
      parser.parseBracketed();
      return parser.toNode();
    }
    case '(':
      return new GroupParser(scanner, parseBranch).parse();
    case '\\':
      return parseEscape(scanner);
    case '*':
    case '+':
    case '?':
      return scanner.fail('Quantifier follows nothing');
    default:
      if (scanner.strict && previous?.type === 'literal' && ']}'.includes(character)) {
        scanner.warn(`Unescaped literal '${character}'`);
      }
      return literal(scanner, [codePoint]);
  }
}

/** Joins neighbouring literals, which also lets a fold of several characters span them. */
function append(items: Node[], node: Node): void {
  const last = items[items.length - 1] as Node | undefined;
  if (node.type === 'sequence') {
    for (const item of node.items) append(items, item);
  } else if (node.type === 'literal' && last?.type === 'literal' && last.folding === node.folding) {
    for (const codePoint of node.codePoints) last.codePoints.push(codePoint);
  } else {
    items.push(node);
  }
}

function parseBranch(scanner: Scanner): Node {
  const items: Node[] = [];
  let previous: Node | undefined;
  for (;;) {
    scanner.skipIgnored();
    const next = scanner.peek();
    if (next === '' || next === '|' || next === ')') return sequence(items);
    const start = scanner.at;
    const atom = parseAtom(scanner, previous);
    previous = atom && parseQuantifier(scanner, atom, start);
    if (previous !== undefined) append(items, previous);
  }
}

/** Parses a pattern, or throws a PatternError with perl's message. */
export function parsePattern(source: string, options: ParseOptions): Tree {
  const scanner = new Scanner(source, options);
  const branches = [parseBranch(scanner)];
  while (scanner.accept('|')) branches.push(parseBranch(scanner));
  if (!scanner.done) scanner.failAfterNext('Unmatched )');
  scanner.tree.root = alternation(branches);
  for (const check of scanner.deferred) check();
  return scanner.tree;
}
