// A unit is what gets a pad of its own: a file, a string eval, a sub or a format.
//
// As in perl, a pad is filled with variables when it is made, and `my $x` only names one of them;
// leaving the scope empties it, or replaces it if something else still holds it. A unit's first pad
// grows while it is parsed, so that BEGIN blocks and named subs can capture from it there and then.

import { newVariable, type Pad, type PadVariable } from '../runtime/pad.ts';
import { StatementRecord } from '../runtime/statement.ts';
import type { Code } from '../values/code.ts';
import type { Glob } from '../values/glob.ts';
import { growingList } from '../values/lists.ts';
import type { Block } from './ast.ts';

export interface PadEntry {
  /** With its sigil. A nameless slot has the sigil alone. */
  name: string;
  role: 'my' | 'state' | 'captured';
  /** Where a captured variable lives in the enclosing unit's pad. */
  outerSlot: number;
}

/** The lexicals in sight at one point, innermost first. A chain never changes once made. */
export interface Scope {
  unit: Unit;
  names: ScopeName | undefined;
}

export interface ScopeName {
  /** With its sigil, and without. */
  name: string;
  bareName: string;
  unit: Unit;
  slot: number;
  /** Set for `our`, which takes no slot. */
  glob: Glob | undefined;
  previous: ScopeName | undefined;
  /** The same name further out, which this one hides. */
  hidden: ScopeName | undefined;
  /** The block that declares it. */
  block: OpenBlock;
  /** What is known of a lexical sub: its prototype and attributes. */
  template: Code | undefined;
  /** The class in `my Class $x`. */
  className: string | undefined;
  /** Whether a lexical sub has been given a body. */
  isDefined: boolean;
}

/** A block while it is being parsed. */
export interface OpenBlock {
  outer: OpenBlock | undefined;
  firstSlot: number;
  /** Once it is closed, the index in its unit's `records` of the first statement after it. */
  endRecord: number;
  lexicalSubs: Block['lexicalSubs'];
  localizes: boolean;
}

export class Unit {
  readonly entries: PadEntry[] = [];
  readonly pad: Pad = growingList();
  body: Block | undefined = undefined;
  /** The sub whose body this is; for an anonymous one, the template of its closures. */
  code: Code | undefined = undefined;
  /** Whether it, or a sub inside it, has a string eval, which may capture more at run time. */
  hasEval = false;
  /** The compiler's own. In a WeakMap, every eval's subs would outlive young collections. */
  definition: object | undefined = undefined;
  /** A BEGIN block or another phase's, which like a file runs only once. */
  isPhaseBlock = false;
  hasSignature = false;
  /** Calls of subs that were not yet declared, kept while there may be a warning about them. */
  earlyCalls: { glob: Glob; record: StatementRecord }[] | undefined = undefined;
  /** The labels that its `goto`s have named so far, and those of them that have come since. */
  forwardGotos: { named: Set<string>; reached: string[] } | undefined = undefined;
  /** Whether its body names or implies `@_`. */
  mayUseArguments = false;
  /** How many `return`s and `goto`s it has. */
  exits = 0;
  /** The line on which a sub's body begins. */
  firstLine = 0;
  /** A sub's text, from its signature or brace on, for B::Deparse. */
  source = '';
  /** Its statements, and beside each the lexicals in sight there, for an eval in package DB. */
  readonly records: StatementRecord[] = [];
  readonly namesInSight: (ScopeName | undefined)[] = [];
  /** The slots that it has given to variables of enclosing units. */
  captures: Map<ScopeName, number> | undefined = undefined;

  /** A `closure` (anonymous or lexical sub, format) captures when it is made, others at once. */
  constructor(
    readonly kind: 'file' | 'eval' | 'named' | 'closure',
    readonly outer: Unit | undefined,
  ) {}

  scopeAt(record: StatementRecord): Scope {
    return { unit: this, names: this.namesInSight[this.records.indexOf(record)] };
  }

  declare(name: string, role: 'my' | 'state'): number {
    this.entries.push({ name, role, outerSlot: -1 });
    return this.pad.push(newVariable(name)) - 1;
  }

  /**
   * Gives a slot to a variable of an enclosing unit. A closure's template does not keep it alive,
   * and holds it only so that a BEGIN block or named sub inside can capture it in turn.
   */
  capture(name: string, outerSlot: number, variable: PadVariable): number {
    this.entries.push({ name, role: 'captured', outerSlot });
    if (this.kind !== 'closure') variable.refs++;
    return this.pad.push(variable) - 1;
  }
}

/** Where a string eval runs: its scope, and the live pad of each enclosing unit that has one. */
export interface EvalSite {
  scope: Scope;
  padOf(unit: Unit): Pad | undefined;
  /** The statement that a unit has reached, if it is running. */
  statementOf(unit: Unit): StatementRecord | undefined;
}
