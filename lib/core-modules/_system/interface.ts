// What the ports of C interfaces share: constants in a compact notation, and calling conventions.

import {
  die,
  integerOf,
  interpreter,
  type NativeFunction,
  type Value,
} from '../../perl/api/index.ts';
import { hasFailed } from '../../perl/api/system.ts';

export type Subs = Record<string, NativeFunction>;

export function words(text: string): string[] {
  return text.match(/\S+/g) ?? [];
}

/** Reads `NAME=VALUE NAME ...`: adds the values to `constants`, and gives all the names. */
export function declare(text: string, constants: Record<string, Value>): string[] {
  return words(text).map((word) => {
    const equals = word.indexOf('=');
    if (equals < 0) return word;
    const [name, value] = [word.slice(0, equals), word.slice(equals + 1)];
    constants[name] = /^-?\d{16,}$/.test(value) ? integerOf(BigInt(value)) : Number(value);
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
 * Names subs by keys such as `open(filename, flags=O_RDONLY)`, and has each die with that as its
 * usage when the number of arguments is wrong.
 */
export function withUsage(packageName: string, table: Subs): Subs {
  const subs: Subs = {};
  for (const usage in table) {
    const open = usage.indexOf('(');
    const run = table[usage];
    let least = -1;
    let most = 0;
    subs[usage.slice(0, open)] = (args, context, code) => {
      if (least < 0) {
        const parameters = usage
          .slice(open + 1, -1)
          .split(',')
          .filter(Boolean);
        least = parameters.filter((parameter) => !/=|\.\.\./.test(parameter)).length;
        most = usage.includes('...') ? Infinity : parameters.length;
      }
      if (args.length < least || args.length > most) die(`Usage: ${packageName}::${usage}`);
      return run(args, context, code);
    };
  }
  return subs;
}

/** A system call's result: undef with `$!` set, or a number that is true even when it is zero. */
export function systemResult(result: number): Value {
  return hasFailed(result) ? undefined : result || '0 but true';
}
