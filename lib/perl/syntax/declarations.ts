// `my`, `our`, `state` and `local`.

import { toText } from '../values/convert.ts';
import type { Expression, Lexical, Variable } from './ast.ts';
import { applyVariableAttributes, readAttributes } from './attributes.ts';
import { AT, BACKSLASH, COLON, DOLLAR, LEFT_PAREN, PERCENT, RIGHT_PAREN } from './characters.ts';
import { compilation } from './compilation.ts';
import { describe } from './descriptions.ts';
import {
  expect,
  fail,
  reportError,
  reportErrorUpTo,
  syntaxError,
  warnExperimental,
} from './diagnostics.ts';
import { acceptComma, continueAbove, parseAbove, parseItem } from './expressions.ts';
import { declaredGlob, findGlob, findPackage, variableOf } from './globals.ts';
import { isWordHere, readName, startsName } from './identifiers.ts';
import { accept, ahead, endOfMatch, input, matchAt, nextTokenAt, peek } from './input.ts';
import { isLegacy } from './legacy-features.ts';
import { legacyStaticVariable } from './legacy.ts';
import { checkLocalizable } from './lvalues.ts';
import { builtin, list, reference } from './nodes.ts';
import { POWER, SHIFT } from './operators.ts';
import { currentPackage, featureOn } from './pragmas.ts';
import { type Declarator, declareName } from './scopes.ts';
import { lintMissingParentheses } from './spelling-lints.ts';
import { readTarget } from './variables.ts';

const EMPTY_PARENTHESES = /\s*\(\s*\)/y;
const DECLARATOR = /(?:CORE::)?(my|our|state)\b/y;
const BEGINS_EXPRESSION = /.\w+\s*(?:[?[{+.]|=(?!>)|->)/y;
const ATTRIBUTE_START = /[A-Za-z_:=;)\x80-\uffff]/y;

function requireDeclaredReferences(): void {
  if (!featureOn('declared_refs')) fail('The experimental declared_refs feature is not enabled');
  warnExperimental('declared_refs', 'Declaring references');
}

/** Whether the name belongs to a variable that is always global, such as `$_` or `$^W`. */
function isReservedName(name: string): boolean {
  return name === '_' ? true : !/^(?:[A-Za-z_]|[^\0-\xbf]|[\xaa\xb5\xba].)/.test(name);
}

function checkName(declarator: Declarator, sigil: string, name: string): void {
  const report = (message: string): void =>
    reportErrorUpTo(message, sigil === '&' ? input.at : nextTokenAt(input.at));
  if (name.includes('::')) {
    const what = `${sigil === '&' ? 'subroutine' : 'variable'} ${sigil}${name}`;
    report(
      declarator === 'our'
        ? `No package name allowed for ${what} in "our"`
        : `"${declarator}" ${what} can't be in a package`,
    );
  } else if (declarator !== 'our' && sigil !== '&' && isReservedName(name)) {
    if (sigil + name === '$_' && isLegacy('lexical_topic')) return;
    const control = name < ' ' ? `^${String.fromCharCode(name.charCodeAt(0) ^ 64)}` : name[0];
    report(`Can't use global ${sigil}${control}${name.slice(1)} in "${declarator}"`);
  }
}

export function checkSubName(declarator: Declarator, name: string): void {
  checkName(declarator, '&', name);
}

export function declareVariable(
  declarator: Declarator,
  sigil: Lexical['sigil'],
  name: string,
  className?: string,
): Variable {
  if (name < 'a' || name > 'z' || name.includes(':')) checkName(declarator, sigil, name);
  const glob = declarator === 'our' ? declaredGlob(name) : undefined;
  const declared = declareName(sigil + name, declarator, glob);
  declared.className = className;
  if (className) compilation.hasTypedNames = true;
  if (glob) return { ...variableOf(sigil, glob), declared: true };
  return {
    kind: 'lexical',
    sigil,
    name: declared.bareName,
    slot: declared.slot,
    declare: declarator as 'my',
  };
}

/** The one variable, whose sigil is under the scanner, that a declarator names. */
export function parseDeclaredVariable(declarator: Declarator, className?: string): Expression {
  const sigil = input.text[input.at++] as Lexical['sigil'];
  const target = readTarget(sigil);
  if (typeof target === 'string') return declareVariable(declarator, sigil, target, className);
  if (target.kind === 'bracedName') return declareVariable(declarator, sigil, target.name);
  const dereferenced = { kind: 'dereference', sigil, operand: target } as const;
  peek();
  reportError(`Can't declare ${describe(dereferenced)} in "${declarator}"`);
  return dereferenced;
}

function isSigil(code: number): boolean {
  return code === DOLLAR || code === AT || code === PERCENT;
}

function parseListedItem(declarator: Declarator, className: string | undefined): Expression {
  const code = peek();
  if (isSigil(code) && endOfMatch(BEGINS_EXPRESSION, input.at) < 0) {
    return parseDeclaredVariable(declarator, className);
  }
  if (code === LEFT_PAREN || code === BACKSLASH) return parseDeclared(declarator, className);
  if (isWordHere('undef')) {
    input.at += 5;
    input.at += matchAt(EMPTY_PARENTHESES)?.[0].length ?? 0;
    return builtin('undef', []);
  }
  const nested = matchAt(DECLARATOR);
  if (nested) {
    reportErrorUpTo(
      `Can't redeclare "${nested[1]}" in "${declarator}"`,
      input.at + nested[0].length,
    );
    input.at += nested[0].length;
    return parseDeclared(declarator, className);
  }
  const other = parseItem();
  peek();
  reportError(`Can't declare ${describe(other)} in "${declarator}"`);
  return other;
}

function parseDeclared(declarator: Declarator, className: string | undefined): Expression {
  if (accept(BACKSLASH)) {
    requireDeclaredReferences();
    const declared = parseDeclared(declarator, className);
    const operand = continueAbove(declared, POWER);
    if (operand !== declared) reportError(`Can't declare ${describe(operand)} in "${declarator}"`);
    return reference(declared);
  }
  if (isSigil(peek())) return parseDeclaredVariable(declarator, className);
  expect(LEFT_PAREN);
  const items: Expression[] = [];
  while (peek() !== RIGHT_PAREN) {
    items.push(parseListedItem(declarator, className));
    if (!acceptComma()) break;
    while (acceptComma());
  }
  expect(RIGHT_PAREN);
  return list(items);
}

/** The class in `my Class $x`, if one is written. */
export function readClassName(declarator: Declarator): string | undefined {
  peek();
  if (!startsName(input.at)) return undefined;
  const written = readName();
  if (written === 'sub') syntaxError();
  if (written === '__PACKAGE__') return currentPackage().displayName;
  const alias = findGlob(written)?.code?.constant;
  const name = alias && !Array.isArray(alias) ? toText(alias.get()) : written.replace(/::$/, '');
  if (!findPackage(name)) reportError(`No such class ${written}`);
  return declarator === 'our' ? undefined : name;
}

/** What follows `my`, `our` or `state` in an expression. */
export function parseDeclaration(declarator: Declarator): Expression {
  const isScalar = peek() === DOLLAR;
  const className = isScalar ? undefined : readClassName(declarator);
  const declared = (isScalar ? parseDeclaredVariable : parseDeclared)(declarator, className);
  if (declared.kind !== 'list') lintMissingParentheses(declarator === 'state' ? 'my' : declarator);
  // The colon may be that of `$test ? my $x : $y`.
  const hasAttributes = peek() === COLON && ahead(1) !== COLON;
  if (!hasAttributes || !matchAt(ATTRIBUTE_START, nextTokenAt(input.at + 1))) return declared;
  return applyVariableAttributes(declared, readAttributes(), className);
}

function hasReference(operand: Expression): boolean {
  return (
    operand.kind === 'reference' || (operand.kind === 'list' && operand.items.some(hasReference))
  );
}

/** `local \$x` is `\local $x`. */
function localizeInside(operand: Expression): Expression {
  if (operand.kind === 'list') return list(operand.items.map(localizeInside));
  if (operand.kind === 'reference') return reference(localizeInside(operand.operand));
  checkLocalizable(operand);
  return { kind: 'local', target: operand };
}

export function parseLocal(start: number): Expression {
  const isDeleted = /delete[\s(]*$/.test(input.text.slice(Math.max(0, start - 10), start));
  const operand = parseAbove(SHIFT);
  compilation.block.localizes = true;
  if (hasReference(operand)) {
    requireDeclaredReferences();
    return localizeInside(operand);
  }
  if (operand.kind !== 'list') lintMissingParentheses('local');
  checkLocalizable(operand, isDeleted);
  return { kind: 'local', target: operand };
}

/** `my $x if 0` once made a static variable. */
export function refuseDeadDeclaration(condition: Expression, guarded: Expression): void {
  if (condition.kind !== 'constant' || condition.inlined || condition.value !== 0) return;
  for (const declared of guarded.kind === 'list' ? guarded.items : [guarded]) {
    if (
      declared.kind === 'lexical' &&
      declared.declare === 'my' &&
      !legacyStaticVariable(declared)
    ) {
      fail('This use of my() in false conditional is no longer allowed');
    }
  }
}
