// What the ports of C interfaces share: constants in a compact notation, and calling conventions.

import {
  die,
  integerOf,
  interpreter,
  type NativeFunction,
  type Port,
  type Value,
} from '../../perl/api/index.ts';
import { hasFailed } from '../../perl/api/system.ts';

export type PortSubs = NonNullable<Port['subs']>;
export type Subs = Record<string, NativeFunction>;

/** An empty table for hundreds of names. With a prototype, V8 would build a class for each size. */
export function newTable<T>(): Record<string, T> {
  return Object.create(null) as Record<string, T>;
}

/** Compiling a RegExp for this would take longer than all the splitting. */
export function words(text: string): string[] {
  return text.replaceAll('\n', ' ').split(' ').filter(Boolean);
}

export function declaredNumber(digits: string): Value {
  const isWide = digits.length > 16 && !digits.includes('.');
  return isWide ? integerOf(BigInt(digits)) : Number(digits);
}

/** Reads `NAME=VALUE NAME ...` into a port's table of constants, and gives all the names. */
export function declare(text: string, constants: Record<string, Value>): string[] {
  return words(text).map((word) => {
    const equals = word.indexOf('=');
    if (equals < 0) return word;
    const name = word.slice(0, equals);
    constants[name] = declaredNumber(word.slice(equals + 1));
    return name;
  });
}

/** What stands in for a constant that this platform lacks. */
export function missingMacro(packageName: string, name: string): NativeFunction {
  return () => {
    const { file, line } = interpreter.statement;
    die(`Your vendor has not defined ${packageName} macro ${name}, used at ${file} line ${line}\n`);
  };
}

/**
 * Has `run` die when the number of arguments does not suit `usage`, which is written as in
 * `open(filename, flags=O_RDONLY)`.
 */
export function checkingUsage(
  packageName: string,
  usage: string,
  run: NativeFunction,
): NativeFunction {
  let least = -1;
  let most = 0;
  return (args, context, code) => {
    if (least < 0) {
      const parameters = usage
        .slice(usage.indexOf('(') + 1, -1)
        .split(',')
        .filter(Boolean);
      least = parameters.filter((it) => !it.includes('=') && !it.includes('...')).length;
      most = usage.includes('...') ? Infinity : parameters.length;
    }
    if (args.length < least || args.length > most) die(`Usage: ${packageName}::${usage}`);
    return run(args, context, code);
  };
}

/** Names subs by their usages, which `checkingUsage` holds them to. */
export function withUsage(packageName: string, table: Subs, subs: PortSubs = newTable()): PortSubs {
  for (const usage in table)
    subs[usage.slice(0, usage.indexOf('('))] = checkingUsage(packageName, usage, table[usage]);
  return subs;
}

/** A system call's result: undef with `$!` set, or a number that is true even when it is zero. */
export function systemResult(result: number): Value {
  return hasFailed(result) ? undefined : result || '0 but true';
}
