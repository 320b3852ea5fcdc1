// The syntax of subs: named, anonymous and lexical ones, phase blocks, and code in patterns.

import { die } from '../runtime/errors.ts';
import { globIn } from '../runtime/symbols.ts';
import { Code, nativeBody } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import type { AnonymousSub, Expression, PatternCode, Statement } from './ast.ts';
import { applySubAttributes, readAttributes, type SubTraits, subTraits } from './attributes.ts';
import { reportBarewords } from './barewords.ts';
import { parseBracedStatements } from './blocks.ts';
import { COLON, END, LEFT_BRACE, LEFT_PAREN, RIGHT_BRACE, SEMICOLON } from './characters.ts';
import { compilation, forgetLine } from './compilation.ts';
import { checkSubName } from './declarations.ts';
import { defineLexicalSub, defineSub, giveTraits, inlineIfConstant } from './definitions.ts';
import { readDelimited } from './delimited.ts';
import { fail, reportError, syntaxError, warn } from './diagnostics.ts';
import { declaredGlob, findPackage } from './globals.ts';
import { readName, readWord, startsName } from './identifiers.ts';
import { ahead, codeAt, input, nextTokenAt, peek, peekPastPod } from './input.ts';
import { rewriteLegacyUnit } from './legacy-rewrites.ts';
import { builtin, call, dereference } from './nodes.ts';
import { checkOperations } from './operation-mask.ts';
import { addPhaseBlock, isPhase } from './phases.ts';
import { currentPackage, featureOn } from './pragmas.ts';
import { lintPrototype } from './prototypes.ts';
import { describeAnonymousSub } from './saved-lines.ts';
import { closeScope, type Declarator, declareName, findSubName, openScope } from './scopes.ts';
import { lintArgumentsUnderSignature } from './signature-lints.ts';
import { parseSignature } from './signatures.ts';
import { type ScopeName, Unit } from './unit.ts';

/** Reads statements as the body of a new unit inside the current one. */
export function parseUnitBody(unit: Unit, parse: () => Statement[]): Unit {
  const outer = compilation.unit;
  const firstBareword = compilation.barewords.length;
  compilation.unit = unit;
  compilation.hasSubs = true;
  const scope = openScope();
  unit.body = closeScope(scope, parse());
  lintArgumentsUnderSignature(unit);
  rewriteLegacyUnit(unit);
  checkOperations(unit);
  compilation.unit = outer;
  compilation.lastUnitBarewords = Math.max(0, compilation.barewords.length - firstBareword);
  reportBarewords(firstBareword);
  forgetLine();
  return unit;
}

export function newUnit(kind: 'named' | 'closure', isPhaseBlock = false): Unit {
  const unit = new Unit(kind, compilation.unit);
  unit.isPhaseBlock = isPhaseBlock;
  return unit;
}

function parseSignatureAndBody(): Statement[] {
  if (peek() !== LEFT_PAREN) return parseBracedStatements();
  compilation.unit.hasSignature = true;
  const signature = parseSignature();
  if (peek() === COLON) {
    readAttributes();
    fail('Subroutine attributes must come before the signature');
  }
  return parseBracedStatements([signature]);
}

function parseSubBody(unit: Unit): Unit {
  const start = input.at;
  unit.firstLine = input.line;
  parseUnitBody(unit, parseSignatureAndBody);
  unit.source = input.text.slice(start, input.at);
  return unit;
}

/** The prototype and attributes. `name` is as messages show it. */
function readTraits(name: string): SubTraits {
  let prototype: string | undefined;
  if (peek() === LEFT_PAREN && !featureOn('signatures')) {
    prototype = readDelimited(false, 'Prototype not terminated').text;
    lintPrototype(name, prototype);
  }
  const attributes = peek() === COLON && ahead(1) !== COLON ? readAttributes() : [];
  return subTraits(name, prototype, attributes);
}

function isBodyNext(): boolean {
  const code = peekPastPod();
  return code === LEFT_BRACE || (code === LEFT_PAREN && featureOn('signatures'));
}

/** Everything after a sub's name. A forward declaration has no unit. */
function parseRest(name: string, unit: Unit): { traits: SubTraits; unit: Unit | undefined } {
  const traits = readTraits(name);
  if (traits.isConst) reportError(':const is not permitted on named subroutines');
  if (isBodyNext()) return { traits, unit: parseSubBody(unit) };
  const code = peek();
  if (code !== SEMICOLON && code !== RIGHT_BRACE && code !== END) {
    if (traits.isLvalue || traits.isMethod || traits.others.length > 0) syntaxError();
    fail(`Illegal declaration of subroutine ${name}`);
  }
  return { traits, unit: undefined };
}

function parsePackageSub(name: string, shownName?: string): void {
  const cut = name.lastIndexOf('::');
  const lastPart = name.slice(cut < 0 ? 0 : cut + 2);
  const fullName = cut < 0 ? `${currentPackage().displayName}::${name}` : name;
  const { traits, unit } = parseRest(
    shownName ?? (isPhase(name) ? name : fullName),
    newUnit('named', isPhase(lastPart)),
  );
  if (!unit || !isPhase(lastPart)) return defineSub(name, traits, unit);
  if (lastPart === 'BEGIN' && traits.prototype !== undefined) {
    warn('syntax', 'Prototype on BEGIN block ignored');
  }
  if (lastPart === 'BEGIN' && (traits.isLvalue || traits.isMethod || traits.others.length > 0)) {
    warn('syntax', 'Subroutine attributes on BEGIN block ignored');
  }
  addPhaseBlock(lastPart, unit, cut < 0 ? undefined : findPackage(name.slice(0, cut)));
}

/** What follows `sub` at the start of a statement. */
export function parseNamedSub(): void {
  peek();
  const name = readName();
  const lexical = findSubName(name);
  if (!lexical) return parsePackageSub(name);
  if (lexical.glob) return parsePackageSub(lexical.glob.fullName, name);
  const { traits, unit } = parseRest(name, unitFor(lexical));
  defineLexicalSub(lexical, traits, unit);
}

/**
 * A `state` sub outside any closure is made once, as a package's sub is; so is one whose scope is
 * already running. Any other is a closure of the unit that declares it, wherever its body stands.
 */
function unitFor({ unit: owner, slot }: ScopeName): Unit {
  const isState = owner.entries[slot].role === 'state';
  const isMadeOnce = owner.body !== undefined || (isState && owner.kind !== 'closure');
  return isMadeOnce ? newUnit('named') : new Unit('closure', owner);
}

/** What follows `my`, `our` or `state` when that is `sub`. */
export function parseLexicalSub(declarator: Declarator): void {
  peek();
  const { previousStart } = input;
  readWord();
  peek();
  input.previousStart = previousStart;
  if (!startsName(input.at)) fail(`Missing name in "${declarator} sub"`);
  const name = readName();
  checkSubName(declarator, name);
  if (declarator === 'our') {
    declareName(`&${name}`, declarator, declaredGlob(name));
    return parsePackageSub(name, name);
  }
  const lexical = declareName(`&${name}`, declarator);
  const { traits, unit } = parseRest(name, unitFor(lexical));
  defineLexicalSub(lexical, traits, unit);
}

/** `BEGIN {...}` and the others that need no `sub`; false if this is no declaration. */
export function parsePhaseBlock(word: string, end: number): boolean {
  if (codeAt(nextTokenAt(end)) === 45) return false;
  input.at = end;
  parsePackageSub(word);
  return true;
}

function anonymousSub(unit: Unit): AnonymousSub {
  globIn(currentPackage(), '__ANON__').mentions = 2;
  unit.code = retain(new Code(currentPackage(), '__ANON__'));
  return { kind: 'anonymousSub', unit };
}

/** What follows `sub` in an expression. */
export function parseAnonymousSub(): Expression {
  peek();
  if (startsName(input.at) && ahead(0) !== COLON) syntaxError();
  const traits = readTraits('?');
  if (!isBodyNext()) {
    if (traits.isLvalue || traits.isMethod || traits.others.length > 0) syntaxError();
    fail('Illegal declaration of anonymous subroutine');
  }
  const unit = parseSubBody(newUnit('closure'));
  const sub = anonymousSub(unit);
  const template = unit.code as Code;
  describeAnonymousSub(template, unit.firstLine);
  giveTraits(template, traits);
  inlineIfConstant(template, unit);
  if (traits.others.length > 0 && unit.captures) {
    // An attribute handler sees the template, which has no variables to run with.
    template.body ??= nativeBody(() => die('Closure prototype called'));
  }
  applySubAttributes(template, traits.others);
  return traits.isConst ? builtin('anonconst', [call(dereference('&', sub), [])]) : sub;
}

/** The bare block that a `&` prototype takes. */
export function parseBlockAsSub(): AnonymousSub {
  return anonymousSub(parseSubBody(newUnit('closure')));
}

/** `(?{ ... })` or `(??{ ... })`. */
export function parsePatternCode(): PatternCode {
  const start = input.at;
  input.at = input.text.indexOf('{', start);
  const sub = parseBlockAsSub();
  if (ahead(0) !== 41) fail("Sequence (?{...}) not terminated with ')'");
  return { kind: 'patternCode', source: input.text.slice(start, ++input.at), sub };
}
