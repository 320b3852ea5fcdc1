// Test::Builder's methods that print, and that choose where.

import {
  Glob,
  GlobValue,
  IoReferent,
  localizeScalar,
  newArray,
  Referent,
  restoreTo,
  saveStack,
  ScalarRef,
  specialGlob,
  stringOf,
  toBoolean,
  toText,
  type NativeFunction,
  type Value,
} from '../../../perl/api/index.ts';
import { globOf, ioState, printTo } from '../../../perl/api/io.ts';
import { perlSub } from '../_frames.ts';
import { builderOf, croak, type Builder, type Stream } from './state.ts';

function print(handle: Value, text: Value): void {
  // Under `perl -c`, tests in BEGIN blocks still run.
  if (toBoolean(specialGlob('^C').scalar.get())) return;
  const mark = saveStack.length;
  localizeScalar(ioState.terminator);
  printTo(globOf(handle), [text], false);
  restoreTo(mark);
}

const openForWriting = perlSub(`
  open my $handle, ref $_[0] ? '>>' : '>', $_[0] or return (undef, "$!");
  select((select($handle), $| = 1)[0]);
  $handle`);

const isHandleObject = perlSub(`
  local ($@, $SIG{__DIE__});
  eval { $_[0]->isa('IO::Handle') } || eval { tied($_[0])->can('TIEHANDLE') } || 0`);

const dump = perlSub(`
  local $@;
  require Data::Dumper;
  Data::Dumper->new($_[0])->Indent(1)->Terse(1)->Sortkeys(1)->Dump`);

/** Prints text at the current subtest's margin. Its later lines become comments. */
export function printLine(builder: Builder, stream: Stream, text: string): void {
  const { indent } = builder.run;
  print(builder.handle(stream), stringOf(`${indent}${text.replaceAll('\n', `\n${indent}# `)}\n`));
}

export function printComment(builder: Builder, stream: Stream, text: string): void {
  if (!builder.is('no_diag')) printLine(builder, stream, `# ${text.replace(/\n$/, '')}`);
}

export function printBlankLine(builder: Builder, stream: Stream): void {
  if (!builder.is('no_diag')) print(builder.handle(stream), '\n');
}

export function diagnosticStream(builder: Builder): Stream {
  const isTodo = builder.run.inTodo || builder.todoReason() !== undefined;
  return isTodo ? 'todo_output' : 'failure_output';
}

const joined = (parts: Value[]): string => parts.map((part) => toText(part ?? 'undef')).join('');

function isHandle(value: Value): boolean {
  if (value instanceof Glob || value instanceof GlobValue || value instanceof IoReferent)
    return true;
  if (value instanceof ScalarRef) return value.type === 'GLOB';
  return typeof value === 'object' && isHandleObject(value)[0] !== 0;
}

/** A handle for a handle, a file name or a reference to a string. */
function toHandle(target: Value): Value {
  if (isHandle(target)) return target;
  const [handle, error] = openForWriting(target);
  return handle ?? croak(`Can't open test output log ${toText(target)}: ${toText(error)}`);
}

const streamAccessor =
  (stream: Stream): NativeFunction =>
  ([self, target]) => {
    if (target !== undefined) builderOf(self).setHandle(stream, toHandle(target));
    return builderOf(self).handle(stream);
  };

const comment =
  (streamOf: (builder: Builder) => Stream): NativeFunction =>
  ([self, ...parts]) => {
    const builder = builderOf(self);
    if (parts.length > 0) printComment(builder, streamOf(builder), joined(parts));
    return 0;
  };

export const outputMethods: Record<string, NativeFunction> = {
  diag: comment(diagnosticStream),
  note: comment(() => 'output'),
  explain: ([, ...values]) =>
    values.map((value) => (value instanceof Referent ? dump(newArray([value]))[0] : value)),
  output: streamAccessor('output'),
  failure_output: streamAccessor('failure_output'),
  todo_output: streamAccessor('todo_output'),
  reset_outputs: ([self]) => builderOf(self).resetHandles(),
  is_fh: ([, value]) => Number(isHandle(value)),
  _new_fh: ([, target]) => toHandle(target),
  _diag_fh: ([self]) => builderOf(self).handle(diagnosticStream(builderOf(self))),
  _indent: ([self]) => builderOf(self).run.indent,
};
