// Making subs out of parsed units: named ones, closures, and lexical ones.

import { callCode } from '../runtime/calls.ts';
import { countNamedSub, FrameKind, interpreter, type Frame } from '../runtime/interpreter.ts';
import { newVariable, type Pad, type PadVariable, replaceVariable } from '../runtime/pad.ts';
import type { Unit } from '../syntax/unit.ts';
import { Code, type CodeBody, type Context, makeConstant, type Result } from '../values/code.ts';
import { type Item, mortal, retain } from '../values/counting.ts';
import { noteSubChange } from '../values/glob.ts';
import { sizedList } from '../values/lists.ts';
import { newScalar, type Scalar } from '../values/scalar.ts';
import { type Closure, type NodeCompilers, type Run, through } from './site.ts';
import { closure } from './specialize.ts';
import type { Tier } from './tier.ts';
import { UnitFrame } from './frames.ts';
import { Definition, PerlSub } from './subroutine.ts';

/** Set by units.ts, which can compile statements. */
export const bodyCompiler = {} as { forUnit(unit: Unit): (context: Context) => Tier<Run> };

function definitionOf(unit: Unit): Definition {
  unit.definition ??= new Definition(unit, bodyCompiler.forUnit(unit));
  return unit.definition as Definition;
}

/** A format captures its variables anew for each `write`, from the code that it is written in. */
class FormatBody implements CodeBody {
  constructor(readonly unit: Unit) {
    unit.pad.forEach(retain);
  }

  call(_: Code, args: Item[], context: Context): Result {
    const { unit } = this;
    let frame: Frame | undefined = interpreter.frame;
    while (frame && !(frame instanceof UnitFrame && frame.unit === unit.outer))
      frame = frame.parent;
    if (!frame) {
      const pad: Pad = [];
      for (const [slot, { outerSlot }] of unit.entries.entries()) pad[outerSlot] = unit.pad[slot];
      frame = new UnitFrame(FrameKind.Sub, unit.outer ?? unit, pad, undefined);
    }
    return callCode(mortal(newClosure(definitionOf(unit), frame)), args, context);
  }
}

/** A sub whose variables were captured as it was parsed, or a format. */
export function defineBody(code: Code, unit: Unit): void {
  code.setBody(
    unit.kind === 'closure'
      ? new FormatBody(unit)
      : new PerlSub(definitionOf(unit), unit.pad, undefined),
  );
  noteSubChange(undefined);
  countNamedSub();
}

/** Each closure has its own `state` variables, but shares the subs that `use builtin` put there. */
function newState({ pad, entries }: Unit, slot: number): Pad[number] {
  const first = pad[slot];
  return first instanceof Code && first.body ? retain(first) : newVariable(entries[slot].name);
}

function closeOver(code: Code, definition: Definition, frame: Frame): Code {
  const { entries, hasEval, code: template } = definition.unit;
  const pad = sizedList<PadVariable>(entries.length);
  for (let slot = 0; slot < entries.length; slot++) {
    const { role, outerSlot } = entries[slot];
    if (role === 'state') pad[slot] = newState(definition.unit, slot);
    else if (role !== 'my') pad[slot] = retain(frame.pad[outerSlot]);
  }
  code.body = new PerlSub(definition, pad, hasEval ? (frame as UnitFrame) : undefined);
  if (template) {
    code.prototype = template.prototype;
    code.isLvalue = template.isLvalue;
    code.isMethod = template.isMethod;
    code.isFormat = template.isFormat;
  }
  return code;
}

function newClosure(definition: Definition, frame: Frame): Code {
  const template = definition.unit.code;
  return closeOver(new Code(template?.home, template?.name ?? '__ANON__'), definition, frame);
}

/** Gives a `my sub` its body as its block is entered. A `state sub` gets one only once. */
export function instantiateLexicalSub(frame: Frame, slot: number, unit: Unit): void {
  const isState = (frame as UnitFrame).unit.entries[slot].role === 'state';
  const { body } = frame.pad[slot] as Code;
  if (body && isState) return;
  if (body) replaceVariable(frame.pad, slot, newVariable(`&${(frame.pad[slot] as Code).name}`));
  const code = frame.pad[slot] as Code;
  code.home = unit.code?.home;
  closeOver(code, definitionOf(unit), frame);
}

/** The slot of `$x` in `sub () { $x }`, which makes a constant sub of the value that `$x` has. */
function constantSource({ code, body, entries }: Unit): number | undefined {
  if (code?.prototype !== '' || code.isLvalue || body?.statements.length !== 1) return undefined;
  const [only] = body.statements;
  if (only.kind !== 'expression' || only.expression.kind !== 'lexical') return undefined;
  const { role, outerSlot } = entries[only.expression.slot];
  return only.expression.sigil === '$' && role === 'captured' ? outerSlot : undefined;
}

function constantOrClosure(unit: Unit, slot: number, frame: Frame): Code {
  const variable = frame.pad[slot] as Scalar;
  // Whatever else holds the variable may still change it.
  if (variable.refs > 1 || variable.flags !== 0) return newClosure(definitionOf(unit), frame);
  const copy = newScalar(variable.get());
  copy.readOnly = true;
  return makeConstant(new Code(unit.code?.home, '__ANON__'), copy);
}

function anonymousSub(unit: Unit): Closure<Code> {
  const { code } = unit;
  const slot = constantSource(unit);
  if (slot !== undefined) return (frame) => constantOrClosure(unit, slot, frame);
  // As in perl, a sub that captures nothing is the same sub each time.
  if (code && !unit.hasEval && unit.entries.every(({ role }) => role === 'my')) {
    retain(code).body ??= new PerlSub(definitionOf(unit), unit.pad, undefined);
    return closure((code) => (_: Frame) => code, code);
  }
  return closure((definition) => (f: Frame) => newClosure(definition, f), definitionOf(unit));
}

export const closureCompilers: NodeCompilers = {
  anonymousSub: {
    kept: ({ unit }) => anonymousSub(unit),
    scalar: ({ unit }) => through(mortal, anonymousSub(unit)),
  },
};
