// Warnings about how something is written, which look at the source and not at the tree.

import type { Expression } from './ast.ts';
import { COMMA, END, LEFT_BRACKET } from './characters.ts';
import { warn, warnByDefault, warningOn, warnOnLine } from './diagnostics.ts';
import { quoteSource } from './encoding.ts';
import { findGlob, findPackage } from './globals.ts';
import { endOfName, nameBetween, startsWord } from './identifiers.ts';
import { ahead, endOfLine, input, isLineStart, lookingAt, matchAt, nextTokenAt } from './input.ts';
import { findKeyword } from './keywords.ts';
import { isStrict } from './pragmas.ts';
import { findName } from './scopes.ts';

/** An infix operator is under the scanner. */
export function lintOperator(operator: string): void {
  if (operator === '=') {
    const reversed = input.text.charCodeAt(input.at + 1) > 32 && matchAt(/=([-+*/%.^&|<])\s/y);
    if (reversed) warn('syntax', `Reversed ${reversed[1]}= operator`);
  } else if (operator === '!=') {
    if (matchAt(/!=~\s*(?:[/?"'`]|(?:[msy]|tr)\W)/y)) warn('syntax', '!=~ should be !~');
  } else if (operator === '~~') {
    warnByDefault('experimental::smartmatch', 'Smartmatch is experimental');
  } else if (operator === '&' && startsWord(input.at + 1) && isLineStart(input.at)) {
    warnOnLine(input.line - 1, 'semicolon', 'Semicolon seems to be missing');
  }
}

/** `return $a or $b`, with the logical operator under the scanner. */
export function lintControlFlow(left: Expression): void {
  const { kind } = left;
  const isJump = kind === 'return' || kind === 'loopControl' || kind === 'goto';
  const isExit = kind === 'builtin' && (left.name === 'die' || left.name === 'exit');
  if (isJump || (isExit && input.text[input.previousStart] !== ')')) {
    warn('syntax', 'Possible precedence issue with control flow operator');
  }
}

/** `rand + 3`, where the sign begins the operand. */
export function lintUnaryOperand(name: string): void {
  if (!matchAt(/[-+](?=\s)|<(?!<)(?!.*>)|\/(?!\/)(?!.*\/)/y)) return;
  warnByDefault('ambiguous', `Warning: Use of "${name}" without parentheses is ambiguous`);
}

export function lintHandleOperand(name: string): void {
  if (name !== 'open' || !startsWord(input.at)) return;
  const end = endOfName(input.at);
  if (!matchAt(/\|\||[&*+!?.]|-(?!>)|:(?!:)/y, nextTokenAt(end))) return;
  const handle = nameBetween(input.at, end);
  if (findKeyword(handle)) return;
  warnByDefault('precedence', `Precedence problem: open ${handle} should be open(${handle})`);
}

/** `print (1 + 2) * 3`. */
export function lintParenthesisAfterSpace(name: string): void {
  if (!lookingAt(' (') || !warningOn('syntax')) return;
  const { text } = input;
  let at = input.at + 2;
  const end = endOfLine(at);
  for (let depth = 1; depth > 0 && at < end; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')') depth--;
  }
  if (!matchAt(/[ \t]*[;&/|})\]oaiuwef!=]/y, at)) {
    warn('syntax', `${name} (...) interpreted as function`);
  }
}

/** `my $a, $b = @_`. */
export function lintMissingParentheses(declarator: string): void {
  if (ahead(0) !== COMMA) return;
  const rest = matchAt(/[ \t]*,(?:[, \t\n]*[$@%*]\w+)+[, \t\n]*[;=]/y)?.[0];
  if (rest && (declarator === 'local' || !rest.includes('*'))) {
    warn('parenthesis', `Parentheses missing around "${declarator}" list`);
  }
}

export function lintUnquotedString(name: string): void {
  const operator = input.text.charAt(input.previousStart - 1);
  if (/[*%&]/.test(operator) && !/[*&/]/.test(input.text.charAt(input.previousStart - 2))) {
    warnByDefault('ambiguous', `Operator or semicolon missing before ${operator}${name}`);
    warnByDefault('ambiguous', `Ambiguous use of ${operator} resolved as operator ${operator}`);
  }
  if (!/^[a-z]+$/.test(name) || lookingAt('->') || name === 'x' || findPackage(name)) return;
  if (input.text[input.previousStart - 1] === '-' || isStrict('subs')) return;
  warn('reserved', `Unquoted string "${name}" may clash with future reserved word`);
}

export function lintPackageWord(name: string): void {
  if (!findPackage(name.slice(0, -2))) {
    warn('bareword', `Bareword "${name}" refers to nonexistent package`);
  }
}

/** `${time}` and `${time[0]}`. `opener` is that of the subscript, if there is one. */
export function lintBracedName(sigil: string, name: string, opener: number): void {
  if (!warningOn('ambiguous')) return;
  if (opener !== END) {
    if (!findKeyword(name)) return;
    const element = name + (opener === LEFT_BRACKET ? '[...]' : '{...}');
    warn('ambiguous', `Ambiguous use of ${sigil}{${element}} resolved to ${sigil}${element}`);
  } else if (
    (!input.outer || input.role === 'code') &&
    (findKeyword(name) || (sigil !== '&' && findGlob(name)?.code))
  ) {
    const shown = sigil === '$#' ? '@' : sigil;
    warn('ambiguous', `Ambiguous use of ${shown}{${name}} resolved to ${shown}${name}`);
  }
}

export function lintInterpolatedArray(name: string): void {
  if (!warningOn('ambiguous') || !/^[^\0-@[-^`{-\x7f]/.test(name) || name === '_') return;
  if (name === 'DB::args') return;
  if (findName(`@${name}`) || findGlob(name)?.slots.array || findGlob(name)?.imported) return;
  warn('ambiguous', `Possible unintended interpolation of @${name} in string`);
}

/** `"$name's"`, for the variable that runs from `start` to the scanner. */
export function lintOldSeparator(start: number): void {
  if (!/[^$@#]'/.test(input.text.slice(start, input.at))) return;
  const written = quoteSource(start, input.at);
  warn('syntax', 'Old package separator used in string');
  warn('syntax', `\t(Did you mean "${written.replaceAll("'", "\\'")}" instead?)\n`);
}

/** `$array[1, 2]`, for the element that runs from `start` to the scanner. */
export function lintMultidimensional(start: number): void {
  const written = quoteSource(start, input.at);
  if (/^\$[\w:]+\[[\s\w$]*,/.test(written)) {
    warn('syntax', `Multidimensional syntax ${written} not supported`);
  }
}

/** `$SIG{INT} = handler;`, just after the subscript. */
export function lintSignalHandler(): void {
  const name = matchAt(/\s*=\s*([\w\x80-\uffff]+)\s*;/y)?.[1];
  if (name === undefined) return;
  const start = input.text.indexOf(name, input.at);
  const decoded = quoteSource(start, start + name.length);
  if (findGlob(decoded)?.code) warn('syntax', `You need to quote "${decoded}"`);
}

/** `s/(.)/\1/e`, with the digit under the scanner. */
export function lintBackreference(): void {
  const digit = input.text[input.at];
  warn('syntax', `Can't use \\${digit} to mean $${digit} in expression`);
}
