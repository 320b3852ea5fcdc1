// Everything that starts with a parenthesis (perlre, "Extended Patterns").

import { extentOf, hasAccept, hasCapture } from '../analysis.ts';
import { regexHooks } from '../hooks.ts';
import {
  alternation,
  type Capture,
  type Code,
  type Condition,
  type Lookaround,
  type Node,
  sequence,
  type Verb,
} from '../tree.ts';
import { modifierLetters, parseModifiers } from './modifiers.ts';
import {
  backreference,
  call,
  parseGroupName,
  parseNamedGroups,
  parseNumberedCall,
} from './references.ts';
import { isDigit, type Scanner } from './scanner.ts';
import { parseSetExpression } from './set-expression.ts';

export const MAX_LOOKBEHIND = 255;

const VERBS: Record<string, Verb['name']> = {
  '': 'MARK',
  ACCEPT: 'ACCEPT',
  COMMIT: 'COMMIT',
  F: 'FAIL',
  FAIL: 'FAIL',
  MARK: 'MARK',
  PRUNE: 'PRUNE',
  SKIP: 'SKIP',
  THEN: 'THEN',
};

/** The alphabetic assertions, by the symbols that they stand for. */
const ASSERTIONS: Record<string, string> = {
  pla: '=',
  positive_lookahead: '=',
  nla: '!',
  negative_lookahead: '!',
  plb: '<=',
  positive_lookbehind: '<=',
  nlb: '<!',
  negative_lookbehind: '<!',
  atomic: '>',
  sr: 'sr',
  script_run: 'sr',
  asr: 'asr',
  atomic_script_run: 'asr',
};

/** Parses one group. `parseBranch` reads the pattern up to the next `|` or `)`. */
export class GroupParser {
  /** The offset just after the opening parenthesis. */
  private readonly open: number;

  constructor(
    private readonly scanner: Scanner,
    private readonly parseBranch: (scanner: Scanner) => Node,
  ) {
    this.open = scanner.at;
  }

  /** Returns undefined for a group such as (?i), which only changes the modifiers. */
  parse(): Node | undefined {
    const { scanner } = this;
    if (++scanner.depth >= regexHooks.nestingLimit()) scanner.fail('Too many nested open parens');
    let node: Node | undefined;
    if (scanner.accept('?')) node = this.parseExtended();
    else if (scanner.accept('*')) node = this.parseStarred();
    else node = this.parsePlain();
    scanner.depth--;
    return node;
  }

  private parsePlain(): Node {
    const { scanner } = this;
    scanner.skipIgnored();
    if (scanner.accept('?')) scanner.fail("In '(?...)', the '(' and '?' must be adjacent");
    if (scanner.accept('*')) {
      const form = /[A-Z]/.test(scanner.peek()) ? '(*VERB...)' : '(*...)';
      scanner.fail(`In '${form}', the '(' and '*' must be adjacent`);
    }
    return scanner.modifiers.noCapture ? this.parseBody() : this.parseCapture(undefined);
  }

  /** Parses alternatives through the closing parenthesis, which restores the modifiers. */
  private parseBody(outer = this.scanner.modifiers, resetsGroups = false): Node {
    const { scanner } = this;
    const firstGroup = scanner.lastGroup;
    const branches: Node[] = [];
    let lastGroup = firstGroup;
    do {
      if (resetsGroups) scanner.lastGroup = firstGroup;
      branches.push(this.parseBranch(scanner));
      lastGroup = Math.max(lastGroup, scanner.lastGroup);
    } while (scanner.accept('|'));
    if (!scanner.accept(')')) scanner.fail('Unmatched (', this.open);
    scanner.lastGroup = lastGroup;
    scanner.modifiers = outer;
    return alternation(branches);
  }

  private parseCapture(name: string | undefined): Node {
    const { scanner } = this;
    const { tree } = scanner;
    const group = ++scanner.lastGroup;
    tree.groupCount = Math.max(tree.groupCount, group);
    if (name !== undefined) {
      const groups = (tree.names ??= new Map<string, number[]>()).get(name) ?? [];
      if (!groups.includes(group)) tree.names.set(name, [...groups, group]);
    }
    if (scanner.lookaroundDepth > 0) tree.capturesOutside = true;
    const node: Capture = { type: 'capture', group, body: sequence([]) };
    scanner.groups[group] ??= node;
    node.body = this.parseBody();
    tree.closingOrder.push(group);
    return node;
  }

  private parseNamedCapture(opener: string): Node {
    const { scanner } = this;
    const name = parseGroupName(scanner);
    if (!scanner.accept(opener === "'" ? "'" : '>')) {
      scanner.fail(`Sequence (?${opener}... not terminated`);
    }
    return this.parseCapture(name);
  }

  private parseLookaround(symbol: string): Lookaround {
    const { scanner } = this;
    if (scanner.done) scanner.fail(`Sequence (?${symbol}... not terminated`);
    scanner.lookaroundDepth++;
    const body = this.parseBody();
    scanner.lookaroundDepth--;
    const behind = symbol[0] === '<';
    const negated = symbol.endsWith('!');
    // Queued behind the body's own checks, which resolve the calls in it.
    if (behind) scanner.deferred.push(() => checkLookbehind(scanner, body, negated));
    return { type: 'lookaround', behind, negated, body };
  }

  private parseExtended(): Node | undefined {
    const { scanner } = this;
    if (scanner.done) scanner.fail('Sequence (? incomplete');
    if (scanner.accept(':')) return this.parseBody();
    const symbol = scanner.take(/<?[=!]|P[<=>]|\??\{|[<'>|&([$@R0]/y);
    switch (symbol) {
      case '=':
      case '!':
      case '<=':
      case '<!':
        return this.parseLookaround(symbol);
      case '<':
      case "'":
      case 'P<':
        return this.parseNamedCapture(symbol);
      case '>':
        return { type: 'atomic', body: this.parseBody() };
      case '|':
        return this.parseBody(scanner.modifiers, true);
      case 'P=':
        return backreference(scanner, parseNamedGroups(scanner, '?P=', ')'));
      case '&':
      case 'P>':
        return call(scanner, parseNamedGroups(scanner, `(?${symbol}`, ')'));
      case 'R':
      case '0':
        if (!scanner.accept(')')) scanner.failWhole('Sequence (?R) not terminated');
        return call(scanner, [0]);
      case '{':
      case '?{':
        return parseCode(scanner, this.open - 1, symbol === '?{');
      case '(':
        return this.parseConditional();
      case '[':
        return parseSetExpression(scanner);
      case '$':
      case '@':
        return scanner.fail(`Sequence (?${symbol}...) not implemented`);
      default:
        return this.parseCallOrModifiers();
    }
  }

  private parseCallOrModifiers(): Node | undefined {
    const { scanner } = this;
    const next = scanner.peek();
    if (isDigit(next) || next === '+' || (next === '-' && /[1-9]/.test(scanner.peek(1)))) {
      return parseNumberedCall(scanner);
    }
    if (next === 'P' || next === '?') {
      scanner.at++;
      scanner.skipCharacter();
      scanner.fail(`Sequence (${scanner.since(this.open)}...) not recognized`);
    }
    if (next === ')' && scanner.strict)
      scanner.warn('Empty (?) without any modifiers', scanner.at + 1);
    const outer = scanner.modifiers;
    parseModifiers(scanner, this.open);
    return scanner.source[scanner.at++] === ':' ? this.parseBody(outer) : undefined;
  }

  private parseCondition(): Condition {
    const { scanner } = this;
    if (/^(?:\?(?:<?[=!]|\{)|\*[a-z])/.test(scanner.source.substr(scanner.at, 3))) {
      const test = new GroupParser(scanner, this.parseBranch).parse();
      if (test?.type === 'lookaround' || test?.type === 'code') return test;
      scanner.fail('Unknown switch condition (?(...))');
    }
    scanner.tree.hasMemory = true;
    const form = scanner.take(/[<']|R&|R|DEFINE|[1-9]\d*/y);
    let condition: Condition;
    if (form === '') {
      return scanner.failAfterNext('Unknown switch condition (?(...))');
    } else if (form === '<' || form === "'") {
      const groups = parseNamedGroups(scanner, `(?(${form}`, form === '<' ? '>' : "'");
      condition = { type: 'groupIsSet', groups };
    } else if (form === 'R&') {
      const groups = parseNamedGroups(scanner, '(?(R&', '');
      const inCall = (condition = { type: 'inCall' as const, group: 0 });
      scanner.deferred.push(() => (inCall.group = groups[0]));
    } else if (form === 'R') {
      const digits = scanner.take(/0|[1-9]\d*/y);
      condition = { type: 'inCall', group: digits === '' ? undefined : Number(digits) };
    } else {
      condition =
        form === 'DEFINE' ? { type: 'define' } : { type: 'groupIsSet', groups: [Number(form)] };
    }
    if (!scanner.accept(')')) scanner.failAfterNext('Switch condition not recognized');
    return condition;
  }

  private parseConditional(): Node {
    const { scanner } = this;
    const outer = scanner.modifiers;
    const condition = this.parseCondition();
    const yes = this.parseBranch(scanner);
    let no = sequence([]);
    if (scanner.accept('|')) {
      if (condition.type === 'define') scanner.fail('(?(DEFINE)...) does not allow branches');
      no = this.parseBranch(scanner);
    }
    if (scanner.accept('|')) scanner.fail('Switch (?(condition)... contains too many branches');
    if (!scanner.accept(')')) scanner.fail('Switch (?(condition)... not terminated');
    scanner.modifiers = outer;
    return { type: 'conditional', condition, yes, no };
  }

  /** Verbs such as (*PRUNE), and alphabetic assertions such as (*pla:...). */
  private parseStarred(): Node {
    const { scanner } = this;
    const name = scanner.take(/[^:)]*/y);
    const isVerb = name === '' || /[A-Z]/.test(name);
    const hasArgument = scanner.accept(':');
    const close = scanner.source.indexOf(')', scanner.at);
    if (close < 0) {
      const what = isVerb
        ? `verb pattern${hasArgument ? ' argument' : ''}`
        : `'(*...' ${hasArgument ? 'argument' : 'construct'}`;
      scanner.fail(`Unterminated ${what}`, scanner.source.length);
    }
    if (Object.hasOwn(ASSERTIONS, name)) {
      if (!hasArgument) scanner.fail(`'(*${name}' requires a terminating ':'`);
      return this.parseAssertion(ASSERTIONS[name]);
    }
    if (!Object.hasOwn(VERBS, name) || (name === '' && !hasArgument)) {
      scanner.fail(
        `Unknown ${isVerb ? 'verb pattern' : "'(*...)' construct"} '${name}'`,
        close + 1,
      );
    }
    if (name === 'MARK' && !hasArgument)
      scanner.fail("Verb pattern 'MARK' has a mandatory argument");
    const argument = hasArgument ? scanner.source.slice(scanner.at, close) : undefined;
    scanner.at = close + 1;
    if (VERBS[name] !== 'FAIL' || hasArgument) scanner.tree.hasVerbs = true;
    return { type: 'verb', name: VERBS[name], argument };
  }

  private parseAssertion(symbol: string): Node {
    if (symbol === '>') return { type: 'atomic', body: this.parseBody() };
    if (!symbol.endsWith('sr')) return this.parseLookaround(symbol);
    this.scanner.requireUnicodeRules();
    this.scanner.tree.hasMemory = true;
    const body = this.parseBody();
    return { type: 'scriptRun', body: symbol === 'asr' ? { type: 'atomic', body } : body };
  }
}

function checkLookbehind(scanner: Scanner, body: Node, negated: boolean): void {
  const [min, max] = extentOf(body);
  if (max > MAX_LOOKBEHIND) {
    scanner.failWhole(`Lookbehind longer than ${MAX_LOOKBEHIND} not implemented`);
  }
  if ((min !== max || hasAccept(body)) && hasCapture(body)) {
    const kind = negated ? 'negative' : 'positive';
    const message = `Variable length ${kind} lookbehind with capturing is experimental`;
    scanner.warn(message, scanner.source.length, 'experimental::vlb');
  }
}

function parseCode(scanner: Scanner, start: number, postponed: boolean): Code {
  const { tree } = scanner;
  const span =
    scanner.options.locateCode?.(start) ??
    scanner.failWhole("Eval-group not allowed at runtime, use re 'eval'");
  scanner.at = span.end;
  tree.hasMemory = true;
  const index = tree.codeSpans.push(span) - 1;
  return { type: 'code', index, postponed, modifiers: modifierLetters(scanner.modifiers) };
}
