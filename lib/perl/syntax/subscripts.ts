// Subscripts, arrows, method calls and postfix dereferences.

import { compiling } from '../runtime/compiling.ts';
import { Hint } from '../runtime/statement.ts';
import type { Expression, Sigil, Variable } from './ast.ts';
import { acceptBareword } from './barewords.ts';
import {
  AT,
  DOLLAR,
  END,
  GREATER,
  LEFT_BRACE,
  LEFT_BRACKET,
  LEFT_PAREN,
  MINUS,
  RIGHT_BRACE,
  RIGHT_BRACKET,
  SEMICOLON,
  STAR,
} from './characters.ts';
import { compilation, forgetLine, noteLine } from './compilation.ts';
import { expect, fail, reportError, syntaxError } from './diagnostics.ts';
import { parseExpression, parseExpressionItems, parseParenthesized } from './expressions.ts';
import { checkFields } from './fields.ts';
import { declaredGlob, punctuationVariable, variableOf } from './globals.ts';
import { endOfWord, nameBetween, readName, startsName, startsWord } from './identifiers.ts';
import {
  accept,
  ahead,
  codeAt,
  endOfMatch,
  input,
  lookingAt,
  matchAt,
  passTokens,
  peek,
  skipBlanks,
} from './input.ts';
import { isLegacy } from './legacy-features.ts';
import { lintSlice } from './lints.ts';
import {
  barewordOf,
  builtin,
  call,
  constant,
  dereference,
  isVariable,
  methodCall,
  nameConstant,
  unwrap,
} from './nodes.ts';
import { featureOn } from './pragmas.ts';
import { lintMultidimensional, lintSignalHandler } from './spelling-lints.ts';
import { parsePlainScalar } from './variables.ts';

/** Where a variable stands. In quotes, space ends it, and not every bracket is a subscript. */
export type Setting = 'code' | 'string' | 'pattern';

const QUANTIFIER = /\{[ \t]*(?:\d+[ \t]*(?:,[ \t]*\d*)?|,[ \t]*\d+)[ \t]*\}/y;
/** What in a pattern reads better as an index than as a class: `$a[1]`, `$a[$i+1]`, `$a[$#a]`. */
const LIKELY_INDEX =
  /\[(?:-?\d\d?\]|(?:\+\+|--?)?\s*\$(?:#?\$*[A-Za-z_:{][\w:]*|\d+)\s*(?:[\]{[}]|->|\+\+|--|(?:[-+*/%,]|\.\.)\s*[\d$])|\d+\s*(?:\.\.|[+*]\s*\$))/y;
const PLAIN_KEY = /\{[A-Za-z_]\w{0,250}\}/y;
const INTERPOLATED_POSTFIX = /->(?:\$#?\*|@[*[{])/y;

/** The `[`, `{`, `(` or `-` (for an arrow) with which the variable goes on, or else END. */
export function subscriptAhead(setting: Setting): number {
  const code = setting === 'code' ? peek() : ahead(0);
  if (code === LEFT_BRACKET) return setting !== 'pattern' || matchAt(LIKELY_INDEX) ? code : END;
  if (code === LEFT_BRACE) return setting !== 'pattern' || !matchAt(QUANTIFIER) ? code : END;
  if (code === LEFT_PAREN) return setting === 'code' ? code : END;
  if (code !== MINUS || ahead(1) !== GREATER) return END;
  if (setting === 'code' || ahead(2) === LEFT_BRACKET || ahead(2) === LEFT_BRACE) return code;
  return featureOn('postderef_qq') && matchAt(INTERPOLATED_POSTFIX) ? code : END;
}

/** `[...]`. `elementStart` is where the `$` of an element stands. */
export function parseArraySubscript(elementStart?: number): Expression {
  peek();
  input.at++;
  compilation.openBrackets++;
  const index = parseExpression();
  expect(RIGHT_BRACKET);
  compilation.openBrackets--;
  noteLine();
  if (elementStart !== undefined && index.kind === 'list') lintMultidimensional(elementStart);
  return index;
}

/** A word alone in braces is a string, whatever else it might name. */
function readBareKey(): Expression | undefined {
  const start = skipBlanks(input.at);
  const wordStart = codeAt(start) === MINUS ? skipBlanks(start + 1) : start;
  if (!startsWord(wordStart)) return undefined;
  const end = endOfWord(wordStart);
  if (codeAt(skipBlanks(end)) !== RIGHT_BRACE) return undefined;
  peek();
  input.at = end;
  return nameConstant((wordStart === start ? '' : '-') + nameBetween(wordStart, end));
}

function parseBraced(): Expression[] {
  peek();
  input.at++;
  compilation.openBrackets++;
  forgetLine();
  const bare = readBareKey();
  const items = bare ? [bare] : parseExpressionItems();
  accept(SEMICOLON);
  expect(RIGHT_BRACE);
  compilation.openBrackets--;
  return items;
}

/** `{...}` as a slice has it. */
export function parseHashSubscript(container?: Variable): Expression {
  const items = parseBraced();
  if (container) checkFields(container, items);
  return items.length === 1 ? items[0] : { kind: 'list', items };
}

/** `{...}` as an element has it, where several keys are joined into one. */
export function parseHashKey(container: Variable): Expression {
  const start = input.at;
  const end = endOfMatch(PLAIN_KEY, start);
  if (end > 0 && container.kind !== 'global' && !compilation.hasTypedNames) {
    forgetLine();
    passTokens(start + 1, end - 1);
    return constant(input.text.slice(start + 1, end - 1));
  }
  const items = parseBraced();
  const first = unwrap(items[0]);
  const keys = items.length === 1 && first.kind === 'list' ? first.items : items;
  if (keys.length <= 1) {
    checkFields(container, items);
    if (container.kind === 'global' && container.glob.name === 'SIG') lintSignalHandler();
    return items[0];
  }
  if (!featureOn('multidimensional')) reportError('Multidimensional hash lookup is disabled');
  return builtin('join', [punctuationVariable('$', ';'), ...keys]);
}

/** A parenthesized list or `qw()`, sliced if a bracket follows. */
export function parseListSlice(items: Expression): Expression {
  if (peek() !== LEFT_BRACKET) return items;
  const slice = { kind: 'listSlice', list: items, indices: parseArraySubscript() } as const;
  return parseSubscripts(slice, true, 'code');
}

/** `name->@*` is `@name`. */
export function through(sigil: Sigil, term: Expression): Variable {
  const name = barewordOf(term);
  if (name === undefined) return dereference(sigil, term);
  acceptBareword(term);
  const thing = sigil === '$' ? 'a SCALAR' : sigil === '@' ? 'an ARRAY' : sigil === '%' && 'a HASH';
  if (thing && compiling.hints & Hint.StrictRefs) {
    fail(`Can't use bareword ("${name}") as ${thing} ref while "strict refs" in use`);
  }
  return variableOf(sigil, declaredGlob(name));
}

function containerThrough(sigil: '@' | '%', term: Expression): Variable {
  if (term.kind === 'lexical' && term.sigil === '$') return dereference(sigil, term);
  if (isVariable(term) && term.sigil === sigil) {
    if (isLegacy('aggregate_arrow')) return term;
    fail(`Can't use ${sigil === '@' ? 'an array' : 'a hash'} as a reference`);
  }
  return through(sigil, term);
}

function parseSubscript(term: Expression, opener: number): Expression {
  if (opener === LEFT_PAREN) return call(through('&', term), parseParenthesized());
  const container = containerThrough(opener === LEFT_BRACKET ? '@' : '%', term);
  const key = opener === LEFT_BRACKET ? parseArraySubscript() : parseHashKey(container);
  return { kind: 'element', container, key };
}

/** `->@*`, `->@[...]` and their kin; undefined if something else follows the arrow. */
function parsePostfixDereference(term: Expression): Expression | undefined {
  if (lookingAt('$#*')) {
    input.at += 3;
    return { kind: 'lastIndex', array: through('@', term) };
  }
  const sigil = input.text[input.at] as Sigil;
  if (!'$@%&*'.includes(sigil)) return undefined;
  if (ahead(1) === STAR) {
    input.at += 2;
    const variable = through(sigil, term);
    return sigil === '&' ? call(variable, undefined) : variable;
  }
  const opener = ahead(1);
  if (sigil === '*' && opener === LEFT_BRACE) {
    input.at++;
    return { kind: 'globElement', glob: through('*', term), key: parseHashSubscript() };
  }
  if ((sigil !== '@' && sigil !== '%') || (opener !== LEFT_BRACKET && opener !== LEFT_BRACE)) {
    return undefined;
  }
  input.at++;
  const container = through(opener === LEFT_BRACKET ? '@' : '%', term);
  const keys = opener === LEFT_BRACKET ? parseArraySubscript() : parseHashSubscript(container);
  const slice = { kind: 'slice', container, keys, pairs: sigil === '%' } as const;
  lintSlice(slice);
  return slice;
}

function parseMethodCall(invocant: Expression): Expression {
  let method: string | Expression;
  if (ahead(0) === DOLLAR) method = parsePlainScalar();
  else method = startsName(input.at) ? readName() : syntaxError();
  if (invocant.kind !== 'lexical') acceptBareword(invocant);
  return methodCall(invocant, method, peek() === LEFT_PAREN ? parseParenthesized() : []);
}

/** All that follows a term by arrows; and without them too, once it is `subscripted`. */
export function parseSubscripts(
  first: Expression,
  alreadySubscripted: boolean,
  setting: Setting,
): Expression {
  let term = first;
  let subscripted = alreadySubscripted;
  for (;;) {
    // After one subscript, a bracket in a pattern is always another.
    let opener = subscriptAhead(subscripted && setting === 'pattern' ? 'string' : setting);
    if (opener === MINUS) {
      input.at += 2;
      opener = peek();
      if (opener !== LEFT_BRACKET && opener !== LEFT_BRACE && opener !== LEFT_PAREN) {
        term = (opener <= AT && parsePostfixDereference(term)) || parseMethodCall(term);
        if (setting !== 'code') return term;
        subscripted = term.kind === 'globElement';
        continue;
      }
    } else if (opener === END || !subscripted) {
      return term;
    }
    term = parseSubscript(term, opener);
    subscripted = true;
  }
}
