// The utf8:: functions, which need no `use utf8`.

import { die } from '../../runtime/errors.ts';
import { aliasingSub, type NativeSub, type Port } from '../../runtime/port.ts';
import { toBoolean, toInteger, toStringValue, toText } from '../../values/convert.ts';
import type { Item } from '../../values/counting.ts';
import { type Scalar, scalarOf, valueOf } from '../../values/scalar.ts';
import { Tainted, tainted, untainted } from '../../values/taint.ts';
import { hasWide } from '../../values/text.ts';
import { decodeUtf8, encodeUtf8, internalBytes } from '../../values/utf8.ts';
import { Dualvar, Referent, type StringValue, textOf } from '../../values/value.ts';
import { Utf8String, type Value, VString } from '../../values/value.ts';
import { expectArguments } from './usage.ts';

function hasUtf8Flag(value: Value): boolean {
  const plain = untainted(value);
  const string = plain instanceof Dualvar || plain instanceof VString ? plain.string : plain;
  return string instanceof Utf8String;
}

/** Changes how a string is held. That is no change of value, so `pos` stays and constants allow it. */
function storeRepresentation(scalar: Scalar, old: Value, string: StringValue): void {
  if (typeof old === 'object' && 'regex' in old) return;
  let value: Value = old instanceof Dualvar ? new Dualvar(old.numeric, string) : string;
  if (old instanceof Tainted) value = tainted(value);
  if (scalar.magic) return scalar.set(value);
  scalar.leaveBufferForm();
  scalar.setPlain(value);
}

function upgradeScalar(scalar: Scalar): Value {
  const value = scalar.get();
  if (value === undefined) return 0;
  const string = toStringValue(value);
  const upgraded = typeof string === 'string' ? new Utf8String(string, string.length) : string;
  const keeps = scalar.readOnly && (typeof value === 'boolean' || value instanceof Referent);
  if (upgraded !== value && !keeps) storeRepresentation(scalar, value, upgraded);
  return internalBytes(upgraded).length;
}

function downgradeScalar(args: Item[]): Value {
  expectArguments(args, 1, 2, 'utf8::downgrade(sv, failok=0)');
  const scalar = scalarOf(args[0]);
  const value = scalar.get();
  if (!hasUtf8Flag(value)) return true;
  const text = textOf(toStringValue(value));
  if (hasWide(text)) {
    return toBoolean(valueOf(args[1])) ? false : die('Wide character in subroutine entry');
  }
  storeRepresentation(scalar, value, text);
  return true;
}

function encodeScalar(scalar: Scalar): Value[] {
  const value = scalar.get();
  const bytes = encodeUtf8(toText(value));
  scalar.set(value instanceof Tainted ? tainted(bytes) : bytes);
  return [];
}

function decodeScalar(scalar: Scalar): Value {
  const value = scalar.get();
  const string = toStringValue(value);
  const bytes = textOf(string);
  const isWide = typeof string !== 'string' && hasWide(bytes);
  const text = isWide ? undefined : decodeUtf8(bytes);
  // Only ASCII decodes to as many units as it has bytes.
  const isDecoded = text !== undefined && text.length < bytes.length;
  const decoded = isDecoded ? new Utf8String(text) : isWide ? string : bytes;
  scalar.set(value instanceof Tainted ? tainted(decoded) : decoded);
  return text !== undefined;
}

function onOneScalar(name: string, run: (scalar: Scalar) => Value | Value[]): NativeSub {
  const usage = `utf8::${name}(sv)`;
  return aliasingSub(undefined, (args) => {
    expectArguments(args, 1, 1, usage);
    return run(scalarOf(args[0]));
  });
}

export function utf8Package(): Port {
  return {
    package: 'utf8',
    subs: {
      is_utf8: (args) => {
        expectArguments(args, 1, 1, 'utf8::is_utf8(sv)');
        return hasUtf8Flag(args[0]);
      },
      // Text cannot hold a malformed character.
      valid: onOneScalar('valid', () => true),
      upgrade: onOneScalar('upgrade', upgradeScalar),
      downgrade: aliasingSub(undefined, downgradeScalar),
      encode: onOneScalar('encode', encodeScalar),
      decode: onOneScalar('decode', decodeScalar),
      native_to_unicode: onOneScalar('native_to_unicode', (code) => toInteger(code.get())),
      unicode_to_native: onOneScalar('unicode_to_native', (code) => toInteger(code.get())),
    },
  };
}
