// `write`, and the pages that it fills (perlform).

import type { Handle } from '../../io/handle.ts';
import { ensureHandle, globOf, reportUnwritable } from '../../io/lookup.ts';
import { finishOutput, writeValue } from '../../io/printing.ts';
import { ioState, selectGlob } from '../../io/state.ts';
import type { BuiltinTable } from '../../runtime/builtin.ts';
import { callCode } from '../../runtime/calls.ts';
import { die } from '../../runtime/errors.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { onScopeExit, restoreTo, saveStack } from '../../runtime/save-stack.ts';
import { specialGlob } from '../../runtime/special-variables.ts';
import { findGlob } from '../../runtime/symbols.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { Context } from '../../values/code.ts';
import { toStringValue } from '../../values/convert.ts';
import { mortal } from '../../values/counting.ts';
import type { Glob } from '../../values/glob.ts';
import { stringOf, type StringValue, textOf, type Value } from '../../values/value.ts';
import { formline, formRepeatedLine } from './formline.ts';

function countLines(string: StringValue): number {
  return textOf(string).split('\n').length - 1;
}

/** Runs a format, and takes all that `$^A` then holds. */
function render(target: Glob, glob: Glob, description: string): StringValue {
  const { format, owner } = glob.slots;
  if (!format?.body) {
    die(`Undefined ${description} "${owner.fullName.replace(/^main::/, '')}" called`);
  }
  const { op } = interpreter;
  const mark = saveStack.length;
  const selected = mortal(ioState.selected);
  // A format sees its own handle's `$%` and `$-`.
  selectGlob(target);
  onScopeExit(() => selectGlob(selected));
  callCode(mortal(format), [], Context.Void);
  restoreTo(mark);
  interpreter.op = op;
  const accumulator = specialGlob('^A').scalar;
  const text = toStringValue(accumulator.get() ?? '');
  accumulator.set('');
  return text;
}

function topFormatOf(glob: Glob, { page }: Handle): Glob | undefined {
  if (page.top) return page.top;
  const own = `${glob.slots.owner.name}_TOP`;
  const name = findGlob(own)?.slots.format || !findGlob('top') ? own : 'top';
  const top = findGlob(page.topName ?? name);
  page.topName ??= name;
  return top?.slots.format && (page.top = top);
}

function emit(handle: Handle, text: StringValue): boolean {
  handle.page.linesLeft -= countLines(text);
  if (handle.page.linesLeft < 0) warnIf('io', 'page overflow');
  return writeValue(handle, text);
}

function startPage(glob: Glob, handle: Handle, top: Glob): void {
  const { page } = handle;
  if (page.linesLeft >= 0 && page.number > 0) writeValue(handle, specialGlob('^L').scalar.get());
  page.linesLeft = page.length;
  page.number++;
  emit(handle, render(glob, top, 'top format'));
}

/** Starts new pages until the record fits, and gives what is left of it for the last. */
function paginate(glob: Glob, handle: Handle, record: StringValue): StringValue {
  const { page } = handle;
  let rest = record;
  for (let isFresh = false; page.linesLeft < countLines(rest); isFresh = true) {
    const top = topFormatOf(glob, handle);
    if (!top) page.linesLeft = page.length;
    if (!top || (isFresh && page.linesLeft <= 0)) break;
    if (isFresh) {
      const lines = textOf(rest).split(/(?<=\n)/);
      const utf8 = typeof rest !== 'string';
      writeValue(handle, stringOf(lines.splice(0, page.linesLeft).join(''), utf8));
      rest = stringOf(lines.join(''), utf8);
    }
    startPage(glob, handle, top);
  }
  return rest;
}

function write(...args: Value[]): Value {
  const glob = mortal(args.length > 0 ? globOf(args[0]) : ioState.selected);
  const handle = mortal(ensureHandle(glob));
  const record = render(glob, handle.page.format ?? glob, 'format');
  if (!handle.output) return reportUnwritable(glob, 'write') ?? false;
  return emit(handle, paginate(glob, handle, record)) && (finishOutput(handle) ?? false);
}

export const formatBuiltins: BuiltinTable = {
  write: { prototype: ';*', scalar: write },
  formline: { prototype: '$@', operands: ['value', 'aliases'], scalar: formline },
  'formline~~': { prototype: '$@', operands: ['value', 'aliases'], scalar: formRepeatedLine },
};
