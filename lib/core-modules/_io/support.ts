// What the ports for handles and files share.

import { die, ensureGlob, findBuiltin, globIn, interpreter } from '../../perl/api/index.ts';
import { ensureStash, type Glob, type Item, newAnonymousGlob } from '../../perl/api/index.ts';
import { StatementRecord, toInteger, type Value } from '../../perl/api/index.ts';

/** Dies unless there are from `least` to `most` arguments. */
export function checkUsage(args: Item[], least: number, most: number, usage: string): void {
  if (args.length < least || args.length > most) die(`usage: ${usage}`);
}

/** A new glob in no stash's table, named as Symbol names them. */
export function gensym(): Glob {
  const counter = ensureGlob('Symbol::genseq').scalar;
  const serial = toInteger(counter.get() ?? 0);
  counter.set(serial + 1);
  return newAnonymousGlob(`GEN${serial}`, ensureStash('Symbol'));
}

const plainRecords = new WeakMap<StatementRecord, StatementRecord>();

function withoutPragmas(statement: StatementRecord): StatementRecord {
  const { file, line, stash } = statement;
  let plain = plainRecords.get(statement);
  if (plain?.line !== line) {
    plain = new StatementRecord(file, line, stash, 0, undefined, undefined);
    plainRecords.set(statement, plain);
  }
  return plain;
}

/**
 * Runs a built-in as a module's own code would: errors name the caller's line, but the caller's
 * pragmas do not apply.
 */
export function runBuiltin<T = Value>(
  name: string,
  operands: unknown[],
  form: 'scalar' | 'list' = 'scalar',
): T {
  const { statement, op } = interpreter;
  const run = findBuiltin(name)?.[form] as (...operands: unknown[]) => T;
  interpreter.statement = withoutPragmas(statement);
  interpreter.op = { description: name };
  const result = run(...operands);
  interpreter.statement = statement;
  interpreter.op = op;
  return result;
}

/** Gives one package's subs names in another, as importing them would. */
export function aliasSubs(from: string, into: string, names: string[]): void {
  const [source, target] = [ensureStash(from), ensureStash(into)];
  for (const name of names) globIn(target, name).setCode(globIn(source, name).ensureCode());
}

/** As `qw`. */
export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}
