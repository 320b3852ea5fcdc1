// What a sub's declaration does once it has been read: installing it, and replacing another.

import { compiling } from '../runtime/compiling.ts';
import { warnPrototypeMismatch, warnRedefined } from '../runtime/glob-assignment.ts';
import { replaceVariable } from '../runtime/pad.ts';
import { Code, makeConstant } from '../values/code.ts';
import { retain } from '../values/counting.ts';
import { ownedScalar } from '../values/scalar.ts';
import { stringOf } from '../values/value.ts';
import { applySubAttributes, type SubTraits } from './attributes.ts';
import { compilation } from './compilation.ts';
import { compilerHooks } from './compiler-hooks.ts';
import { warn } from './diagnostics.ts';
import { findGlob, subGlob } from './globals.ts';
import { input } from './input.ts';
import { lintEarlyCalls } from './lints.ts';
import { unwrap } from './nodes.ts';
import { noteSubLines } from './saved-lines.ts';
import { declareName, introduceNames, slotIn } from './scopes.ts';
import type { ScopeName, Unit } from './unit.ts';

export function giveTraits(code: Code, traits: SubTraits): void {
  code.prototype = traits.prototype;
  code.isLvalue ||= traits.isLvalue;
  code.isMethod ||= traits.isMethod;
}

/** `sub () { CONSTANT }` may be inlined (perlsub, "Constant Functions"). */
export function inlineIfConstant(code: Code, unit: Unit): boolean {
  const statements = unit.body?.statements ?? [];
  if (code.prototype !== '' || code.isLvalue || statements.length !== 1) return false;
  if (statements[0].kind !== 'expression' || compilation.errors.length > 0) return false;
  const expression = unwrap(statements[0].expression);
  const folded = expression.kind === 'constant' ? expression : compilerHooks.fold(expression);
  if (folded) makeConstant(code, ownedScalar(folded.value));
  return folded !== undefined;
}

function giveBody(code: Code, unit: Unit): void {
  unit.code = code;
  if (!inlineIfConstant(code, unit)) compilerHooks.defineBody(code, unit);
}

function redeclare(code: Code, traits: SubTraits): void {
  if (!code.body) return giveTraits(code, traits);
  if (traits.isLvalue && !code.isLvalue) {
    warn('misc', 'lvalue attribute ignored after the subroutine has been defined');
  }
  code.isMethod ||= traits.isMethod;
}

/** A sub in a package. A forward declaration has no unit. */
export function defineSub(name: string, traits: SubTraits, unit: Unit | undefined): void {
  if (compilation.errors.length > 0) return;
  const before = findGlob(name);
  const isShorthand = before?.shorthand !== undefined;
  const glob = subGlob(name);
  const old = glob.code;
  const { owner } = glob.slots;
  compiling.line = input.line;
  if (old && (old.body || old.prototype !== undefined || (isShorthand && !unit))) {
    warnPrototypeMismatch(isShorthand && !unit ? name : glob.fullName, old, traits.prototype);
  }
  // A declared sub is filled in, so that references to it see the body. A defined one is replaced.
  const code = old && !(old.body && unit) ? old : new Code(owner.stash, owner.name);
  if (unit) {
    code.home = owner.stash;
    code.name = owner.name;
    giveTraits(code, traits);
    giveBody(code, unit);
    noteSubLines(code, unit.firstLine);
    compiling.line = unit.firstLine;
    if (old && old !== code) warnRedefined(old, code, name);
  } else {
    redeclare(code, traits);
  }
  glob.setCode(code);
  if (unit) lintEarlyCalls(unit);
  else if (!before && !code.isLvalue && !code.isMethod && traits.others.length === 0) {
    glob.shorthand = code.prototype === undefined ? -1 : stringOf(code.prototype);
  }
  applySubAttributes(code, traits.others);
}

function lexicalCode(name: string): Code {
  const code = retain(new Code(compiling.stash, name));
  code.isLexical = true;
  return code;
}

export function defineLexicalSub(name: ScopeName, traits: SubTraits, unit: Unit | undefined): void {
  if (compilation.errors.length > 0) return;
  const bareName = name.name.slice(1);
  const old = name.template;
  compiling.line = input.line;
  if (old && (name.isDefined || old.prototype !== undefined))
    warnPrototypeMismatch(bareName, old, traits.prototype);
  if (!unit) return redeclare((name.template ??= name.unit.pad[name.slot] as Code), traits);
  compiling.line = unit.firstLine;
  if (old?.body) warnRedefined(old, undefined, bareName);
  else if (name.isDefined) warn('redefine', `Subroutine ${bareName} redefined`);
  name.isDefined = true;

  const slot = unit.kind === 'named' ? slotIn(compilation.unit, name) : name.slot;
  const code = unit.kind === 'named' ? (compilation.unit.pad[slot] as Code) : lexicalCode(bareName);
  name.template = unit.code = code;
  code.home = compiling.stash;
  giveTraits(code, traits);
  if (unit.kind === 'named') {
    giveBody(code, unit);
  } else {
    inlineIfConstant(code, unit);
    const { block } = name;
    const others = block.lexicalSubs?.filter((sub) => sub.slot !== slot) ?? [];
    block.lexicalSubs = [...others, { slot, unit }];
  }
  applySubAttributes(code, traits.others);
}

/** `use builtin` and the like put a finished sub into the scope being compiled. */
export function importLexicalSub(name: string, code: Code): boolean {
  if (!compilation) return false;
  const declared = declareName(`&${name}`, 'state', undefined, false);
  declared.template = code;
  replaceVariable(declared.unit.pad, declared.slot, retain(code));
  introduceNames();
  return true;
}
