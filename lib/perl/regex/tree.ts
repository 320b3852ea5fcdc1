// The parsed form of a pattern, which both engines read.

import type { Ranges } from './ranges.ts';

/** The character-set modifiers of perlre. */
export type Charset = 'd' | 'u' | 'a' | 'aa' | 'l';

export interface Modifiers {
  ignoreCase: boolean;
  multiline: boolean;
  singleLine: boolean;
  /** 0, or how many times /x was given. */
  extended: number;
  noCapture: boolean;
  charset: Charset;
}

// What a pattern means depends on its subject, so sets are worked out for one of three domains.
// In the first two only code points below 256 can occur, and no Unicode table is needed.
/** A byte string, where /d knows nothing of the upper half. */
export const NATIVE = 0;
/** Characters below 256, under Unicode rules. */
export const LATIN1 = 1;
/** Any characters. */
export const WIDE = 2;
export type Domain = typeof NATIVE | typeof LATIN1 | typeof WIDE;

export interface Literal {
  type: 'literal';
  codePoints: number[];
  /** The rules by which case is ignored, if it is. */
  folding: Charset | undefined;
}

export interface CharacterSet {
  type: 'set';
  members: (domain: Domain) => Ranges;
  /** A Unicode property that perl extends to code points beyond Unicode, with a warning. */
  isProperty?: boolean;
}

export interface Sequence {
  type: 'sequence';
  items: Node[];
}

export interface Alternation {
  type: 'alternation';
  branches: Node[];
}

export interface Capture {
  type: 'capture';
  group: number;
  body: Node;
}

export interface Repeat {
  type: 'repeat';
  min: number;
  max: number;
  lazy: boolean;
  body: Node;
}

export interface Lookaround {
  type: 'lookaround';
  behind: boolean;
  negated: boolean;
  body: Node;
}

export interface Anchor {
  type: 'anchor';
  /** In order: \A, ^ under /m, \z, \Z, $ under /m, \G. */
  at: 'start' | 'lineStart' | 'end' | 'lastLineEnd' | 'lineEnd' | 'pos';
}

export interface WordBoundary {
  type: 'wordBoundary';
  negated: boolean;
  word: CharacterSet;
}

export type BreakKind = 'gcb' | 'wb' | 'sb' | 'lb';

export interface UnicodeBoundary {
  type: 'unicodeBoundary';
  negated: boolean;
  kind: BreakKind;
}

export interface Backreference {
  type: 'backreference';
  /** Several groups may share a name; the first that is set counts. */
  groups: number[];
  folding: Charset | undefined;
}

/** (?1), (?&name), or (?R), which calls group 0. */
export interface Call {
  type: 'call';
  group: number;
  target: Node | undefined;
}

export interface Code {
  type: 'code';
  /** The block's place among the pattern's blocks. */
  index: number;
  /** (??{ }), whose result is matched as a pattern. */
  postponed: boolean;
  /** The modifiers in force, as letters, for that pattern. */
  modifiers: string;
}

export type Condition =
  | Lookaround
  | Code
  | { type: 'groupIsSet'; groups: number[] }
  | { type: 'inCall'; group: number | undefined }
  | { type: 'define' };

export interface Conditional {
  type: 'conditional';
  condition: Condition;
  yes: Node;
  no: Node;
}

export interface Verb {
  type: 'verb';
  name: 'ACCEPT' | 'COMMIT' | 'FAIL' | 'MARK' | 'PRUNE' | 'SKIP' | 'THEN';
  argument: string | undefined;
}

export type Node =
  | Literal
  | CharacterSet
  | Sequence
  | Alternation
  | Capture
  | Repeat
  | Lookaround
  | Anchor
  | WordBoundary
  | UnicodeBoundary
  | Backreference
  | Call
  | Code
  | Conditional
  | Verb
  | { type: 'atomic'; body: Node }
  | { type: 'scriptRun'; body: Node }
  | { type: 'keep' }
  | { type: 'cluster' };

export interface PatternWarning {
  category: string;
  message: string;
  /** Given even where `use warnings` is not in force. */
  byDefault: boolean;
}

/** Where a code block lies in a pattern's text, from its `(` to just past its `)`. */
export interface CodeSpan {
  start: number;
  end: number;
}

export interface Tree {
  root: Node;
  groupCount: number;
  names: Map<string, number[]> | undefined;
  /** Group numbers in the order of their closing parentheses. */
  closingOrder: number[];
  codeSpans: CodeSpan[];
  warnings: PatternWarning[];
  /** Something in the pattern turns /d into /u (perlre, "/d"). */
  unicodeRules: boolean;
  /** That came after something whose meaning it changed, so perl shows the /u. */
  showsUnicode: boolean;
  /** It names a character above 255, which makes perl upgrade the pattern. */
  hasWideLiteral: boolean;
  usesLocale: boolean;
  usesPos: boolean;
  /** It has a group in a lookaround, which may lie outside the match. */
  capturesOutside: boolean;
  /** It has verbs, which set $REGMARK and $REGERROR. */
  hasVerbs: boolean;
  /** It has backreferences, conditions, calls or code: position alone is not the whole state. */
  hasMemory: boolean;
  /** It has (?p). */
  preserves: boolean;
  /** It uses a user-defined property, so its text alone does not give its meaning. */
  usesUserProperty: boolean;
  endsInComment: boolean;
}

export function sequence(items: Node[]): Node {
  return items.length === 1 ? items[0] : { type: 'sequence', items };
}

export function alternation(branches: Node[]): Node {
  return branches.length === 1 ? branches[0] : { type: 'alternation', branches };
}

export function fixedSet(ranges: Ranges): CharacterSet {
  return { type: 'set', members: () => ranges };
}

/** A set that is worked out once for each domain that it meets. */
export function lazySet(compute: (domain: Domain) => Ranges): CharacterSet {
  const known: (Ranges | undefined)[] = [undefined, undefined, undefined];
  return { type: 'set', members: (domain) => (known[domain] ??= compute(domain)) };
}

export function childrenOf(node: Node): readonly Node[] {
  if (node.type === 'sequence') return node.items;
  if (node.type === 'alternation') return node.branches;
  if (node.type !== 'conditional') return 'body' in node ? [node.body] : [];
  const { condition, yes, no } = node;
  const runs = condition.type === 'lookaround' || condition.type === 'code';
  return runs ? [condition, yes, no] : [yes, no];
}

export function someNode(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => someNode(child, test));
}
