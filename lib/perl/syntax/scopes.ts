// Lexical scopes: declaring names, finding them, and capturing them across subs.
//
// A declared name is `pending` until its statement ends, which is why `my $x = $x` reads the outer
// `$x`. Introduced names go both on a chain, which a string eval can keep, and in a map, for speed.

import {
  recordStatement,
  restoreCompiling,
  saveCompiling,
  type SavedCompiling,
} from '../runtime/compiling.ts';
import { newVariable, type PadVariable } from '../runtime/pad.ts';
import type { StatementRecord } from '../runtime/statement.ts';
import type { Glob } from '../values/glob.ts';
import type { Block, Sigil, Statement, Variable } from './ast.ts';
import { compilation } from './compilation.ts';
import { warn } from './diagnostics.ts';
import type { EvalSite, Scope, ScopeName, Unit } from './unit.ts';

export type Declarator = 'my' | 'state' | 'our';

export interface SavedScope {
  names: ScopeName | undefined;
  pending: ScopeName[] | undefined;
  pragmas: SavedCompiling;
}

export function openScope(): SavedScope {
  const { names, pending, block, unit } = compilation;
  compilation.block = {
    outer: block,
    firstSlot: unit.entries.length,
    endRecord: -1,
    lexicalSubs: undefined,
    localizes: false,
  };
  compilation.pending = undefined;
  const saved = { names, pending, pragmas: saveCompiling() };
  compilation.openScopes.push(saved);
  return saved;
}

export function closeScope(saved: SavedScope, statements: Statement[]): Block {
  const { block, visible, unit } = compilation;
  for (let name = compilation.names; name && name !== saved.names; name = name.previous) {
    visible.set(name.name, name.hidden);
  }
  compilation.names = saved.names;
  compilation.pending = saved.pending;
  compilation.block = block.outer ?? block;
  block.endRecord = unit.records.length;
  compilation.openScopes.pop();
  restoreCompiling(saved.pragmas);
  const { firstSlot, lexicalSubs, localizes } = block;
  return { statements, firstSlot, endSlot: unit.entries.length, lexicalSubs, localizes };
}

/** Puts back the pragmas of the scopes that an error left open. */
export function abandonScopes(): void {
  for (let scope; (scope = compilation.openScopes.pop());) restoreCompiling(scope.pragmas);
}

export function introduceNames(): void {
  const { pending, visible } = compilation;
  if (!pending) return;
  for (let index = 0; index < pending.length; index++) {
    const name = pending[index];
    name.previous = compilation.names;
    name.hidden = visible.get(name.name);
    visible.set(name.name, name);
    compilation.names = name;
  }
  compilation.pending = undefined;
}

function lookUp(name: string): ScopeName | undefined {
  const own = compilation.visible.get(name);
  if (own) return own;
  let outer = compilation.options.site?.scope.names;
  while (outer && outer.name !== name) outer = outer.previous;
  return outer;
}

/** The last declaration of a name in the statement being read. */
function pendingName(name: string, onlyOurs: boolean): ScopeName | undefined {
  const { pending } = compilation;
  for (let index = pending ? pending.length - 1 : -1; pending && index >= 0; index--) {
    const one = pending[index];
    if (one.name === name && (one.glob || !onlyOurs)) return one;
  }
  return undefined;
}

/** The declaration in sight for a name with its sigil. An `our` counts in its own statement. */
export function findName(name: string): ScopeName | undefined {
  return compilation.visible.get(name) ?? lookUp(name) ?? pendingName(name, true);
}

export function findSubName(word: string): ScopeName | undefined {
  return compilation.hasLexicalSubs ? lookUp(`&${word}`) : undefined;
}

function lintRedeclaration(name: string, declarator: Declarator, glob: Glob | undefined): void {
  const inStatement = compilation.pending && pendingName(name, false);
  const earlier = inStatement ?? compilation.visible.get(name);
  if (earlier?.unit !== compilation.unit) return;
  const isSameScope = earlier.block === compilation.block;
  if (!isSameScope && !glob) return;
  const what = `"${declarator}" ${name[0] === '&' ? 'subroutine' : 'variable'} ${name}`;
  if (isSameScope && !(glob && earlier.glob)) {
    warn(
      'shadow',
      `${what} masks earlier declaration in same ${inStatement ? 'statement' : 'scope'}`,
    );
  } else if (glob && earlier.glob === glob) {
    warn('shadow', `"our" variable ${name} redeclared`);
    if (!isSameScope) warn('shadow', '\t(Did you mean "local" instead of "our"?)\n');
  }
}

export function declareName(
  name: string,
  declarator: Declarator,
  glob?: Glob,
  mayWarn = true,
): ScopeName {
  if (mayWarn) lintRedeclaration(name, declarator, glob);
  const { unit, block } = compilation;
  const declared: ScopeName = {
    name,
    bareName: name.slice(1),
    unit,
    slot: declarator === 'our' ? -1 : unit.declare(name, declarator),
    glob,
    previous: undefined,
    hidden: undefined,
    block,
    template: undefined,
    className: undefined,
    isDefined: false,
  };
  if (compilation.pending) compilation.pending.push(declared);
  else compilation.pending = [declared];
  if (name[0] === '&') compilation.hasLexicalSubs = true;
  return declared;
}

/** A nameless `state` scalar, in which an operator keeps its state. */
export function hiddenStateSlot(): number {
  return compilation.unit.declare('$', 'state');
}

function describeName({ name }: ScopeName): string {
  return `${name[0] === '&' ? 'Subroutine' : 'Variable'} "${name}"`;
}

/** Whether the code that declares a `my` variable has left its scope. */
function hasLapsed(site: EvalSite, { unit, slot, block }: ScopeName): boolean {
  if (!unit.body || unit.entries[slot].role !== 'my') return false;
  const isSub = unit.kind === 'named' || unit.kind === 'closure';
  if (!isSub && block.endRecord === unit.records.length) return false;
  const record = site.statementOf(unit);
  if (!record) return isSub;
  return unit.records.includes(record, block.endRecord);
}

/** The variable that a running string eval means by a name from outside it. */
function liveVariable(site: EvalSite, name: ScopeName): PadVariable {
  for (let unit: Unit | undefined = site.scope.unit; unit; unit = unit.outer) {
    const slot = unit === name.unit ? name.slot : unit.captures?.get(name);
    const pad = slot === undefined ? undefined : site.padOf(unit);
    if (pad && slot !== undefined) {
      if (unit === name.unit && unit !== site.scope.unit && hasLapsed(site, name)) break;
      return pad[slot];
    }
    if (unit === name.unit) break;
  }
  warn('closure', `${describeName(name)} is not available`);
  const orphan = newVariable(name.name);
  orphan.refs = 0;
  return orphan;
}

/** A named sub captures only once, so it loses touch with a variable that is made on each call. */
function lintCapture(capturer: Unit, name: ScopeName): void {
  const owner = name.unit;
  if (capturer.kind !== 'named' || capturer.isPhaseBlock || owner.isPhaseBlock || owner.body)
    return;
  if (owner.kind === 'closure') warn('closure', `${describeName(name)} is not available`);
  else if (owner.kind === 'named' && owner.entries[name.slot].role === 'my') {
    warn('closure', `${describeName(name)} will not stay shared`);
  }
}

function isInside(unit: Unit, owner: Unit): boolean {
  return unit.outer !== undefined && (unit.outer === owner || isInside(unit.outer, owner));
}

/** The slot for a name in a unit. Each unit between it and the owner captures it on the way. */
export function slotIn(unit: Unit, name: ScopeName): number {
  if (name.unit === unit) return name.slot;
  let slot = unit.captures?.get(name);
  if (slot !== undefined) return slot;
  const { site } = compilation.options;
  if (site && unit === compilation.topUnit) {
    slot = unit.capture(name.name, -1, liveVariable(site, name));
  } else if (!isInside(unit, name.unit)) {
    warn('closure', `${describeName(name)} is not available`);
    slot = unit.declare(name.name, 'my');
  } else {
    const outer = unit.outer as Unit;
    const outerSlot = slotIn(outer, name);
    lintCapture(unit, name);
    slot = unit.capture(name.name, outerSlot, outer.pad[outerSlot]);
  }
  (unit.captures ??= new Map()).set(name, slot);
  return slot;
}

export function variableFor(declared: ScopeName, sigil: Sigil): Variable {
  if (declared.glob) return { kind: 'global', sigil, glob: declared.glob };
  const { unit } = compilation;
  const slot = declared.unit === unit ? declared.slot : slotIn(unit, declared);
  return {
    kind: 'lexical',
    sigil: sigil as '$',
    name: declared.bareName,
    slot,
    declare: undefined,
  };
}

/** The record of a statement that may make calls, whose lexicals a debugger can then find. */
export function recordInScope(line: number): StatementRecord {
  const { unit, names } = compilation;
  const record = recordStatement(line);
  unit.records.push(record);
  unit.namesInSight.push(names);
  return record;
}

/** What is in sight here, for code that will be compiled at run time. */
export function scopeForEval(): Scope {
  for (let unit: Unit | undefined = compilation.unit; unit && !unit.hasEval; unit = unit.outer) {
    unit.hasEval = true;
  }
  return { unit: compilation.unit, names: compilation.names };
}
