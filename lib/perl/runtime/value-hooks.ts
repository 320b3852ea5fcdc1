// Connects the values layer to the runtime.

import { hooks } from '../values/hooks.ts';
import { codePointsOf } from '../values/text.ts';
import { type StringValue, textOf } from '../values/value.ts';
import { die } from './errors.ts';
import { assignGlob } from './glob-assignment.ts';
import { interpreter } from './interpreter.ts';
import { checkInheritance } from './mro.ts';
import { destroy } from './objects.ts';
import { objectToBoolean, objectToNumeric, objectToString } from './overload.ts';
import { issueWarning, isWarningOn } from './warnings.ts';

function inOperator(): string {
  return interpreter.op ? ` in ${interpreter.op.description}` : '';
}

function warnUninitialized(): void {
  if (!isWarningOn('uninitialized')) return;
  const name = interpreter.op?.nameUndefined?.();
  issueWarning(
    'uninitialized',
    `Use of uninitialized value${name ? ` ${name}` : ''}${inOperator()}`,
  );
}

const ESCAPES: Record<number, string | undefined> = {
  0: '\\0',
  10: '\\n',
  12: '\\f',
  13: '\\r',
  92: '\\\\',
};

function showByte(byte: number): string {
  if (byte > 127) return `M-${showByte(byte - 128)}`;
  const printable = byte >= 32 && byte < 127;
  return (
    ESCAPES[byte] ?? (printable ? String.fromCharCode(byte) : `^${String.fromCharCode(byte ^ 64)}`)
  );
}

function showCharacter(codePoint: number): string {
  const plain = codePoint >= 32 && codePoint < 127;
  return plain ? showByte(codePoint) : (ESCAPES[codePoint] ?? `\\x{${codePoint.toString(16)}}`);
}

function warnNotNumeric(string: StringValue): void {
  if (!isWarningOn('numeric')) return;
  const [show, limit] = typeof string === 'string' ? [showByte, 56] : [showCharacter, 32];
  let shown = '';
  for (const codePoint of codePointsOf(textOf(string).slice(0, 200))) {
    if (shown.length >= limit) {
      shown += '...';
      break;
    }
    shown += show(codePoint);
  }
  issueWarning('numeric', `Argument "${shown}" isn't numeric${inOperator()}`);
}

export function connectValueHooks(): void {
  Object.assign(hooks, {
    die,
    warnUninitialized,
    warnNotNumeric,
    objectToString,
    objectToNumeric,
    objectToBoolean,
    assignGlob,
    checkInheritance,
    destroy,
  });
}
