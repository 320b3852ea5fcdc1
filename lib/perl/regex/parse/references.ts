// References to groups, by number or by name. They are checked once the whole pattern is read.

import { codePointAt } from '../../values/text.ts';
import { classMembers } from '../classes.ts';
import { contains } from '../ranges.ts';
import { type Backreference, type Call, WIDE } from '../tree.ts';
import { isIdentifierStart } from '../unicode/identifiers.ts';
import { isDigit, type Scanner } from './scanner.ts';

const NONEXISTENT = 'Reference to nonexistent group';

function isNameCharacter(scanner: Scanner, first: boolean): boolean {
  const codePoint = codePointAt(scanner.source, scanner.at);
  if (codePoint < 128) return (first ? /[a-z_]/i : /\w/).test(scanner.peek());
  if (!scanner.options.utf8) return false;
  return first
    ? isIdentifierStart(codePoint)
    : contains(classMembers('word', 'u', WIDE), codePoint);
}

export function parseGroupName(scanner: Scanner): string {
  const start = scanner.at;
  if (!scanner.done && !isNameCharacter(scanner, true)) {
    scanner.failAfterNext('Group name must start with a non-digit word character');
  }
  while (!scanner.done && isNameCharacter(scanner, false)) scanner.skipCharacter();
  return scanner.since(start);
}

/** Reads a name and its closer. The list is filled with the name's groups after the parse. */
export function parseNamedGroups(scanner: Scanner, opener: string, closer: string): number[] {
  if (closer === '}') scanner.skipBlanks();
  const name = parseGroupName(scanner);
  const at = scanner.at;
  if (closer === '}') scanner.skipBlanks();
  if (!scanner.accept(closer)) scanner.fail(`Sequence ${opener}... not terminated`);
  const groups: number[] = [];
  scanner.deferred.push(() => {
    const named = scanner.tree.names?.get(name);
    groups.push(...(named ?? scanner.fail('Reference to nonexistent named group', at)));
  });
  return groups;
}

export function backreference(scanner: Scanner, groups: number[]): Backreference {
  const { ignoreCase, charset } = scanner.modifiers;
  scanner.tree.hasMemory = true;
  if (ignoreCase && charset === 'd') scanner.dependsOnRules = true;
  return { type: 'backreference', groups, folding: ignoreCase ? charset : undefined };
}

export function numberedBackreference(scanner: Scanner, group: number): Backreference {
  const { at } = scanner;
  scanner.deferred.push(() => group > scanner.tree.groupCount && scanner.fail(NONEXISTENT, at));
  return backreference(scanner, [group]);
}

/** \g1, \g-1, \g{1} and \g{name}, with the cursor after the `g`. */
export function parseGeneralBackreference(scanner: Scanner): Backreference {
  const braced = scanner.accept('{');
  if (braced) scanner.skipBlanks();
  const start = scanner.at + Number(scanner.peek() === '-');
  const number = scanner.take(/-?\d+/y);
  if (number === '') {
    if (!braced) scanner.fail('Unterminated \\g... pattern');
    return backreference(scanner, parseNamedGroups(scanner, '\\g{', '}'));
  }
  if (braced) {
    const end = scanner.at;
    scanner.skipBlanks();
    if (!scanner.accept('}')) scanner.fail('Unterminated \\g{...} pattern', end);
  }
  const written = Number(number);
  if (written === 0) scanner.fail('Reference to invalid group 0', start);
  if (/^-?0/.test(number) || Math.abs(written) >= 2 ** 31) scanner.fail(NONEXISTENT, start);
  const group = written < 0 ? scanner.lastGroup + 1 + written : written;
  if (group <= 0) scanner.fail('Reference to nonexistent or unclosed group', start);
  return numberedBackreference(scanner, group);
}

/** \k<name>, \k'name' and \k{name}, with the cursor after the `k`. */
export function parseNamedBackreference(scanner: Scanner): Backreference {
  const opener = scanner.take(/[<'{]/y);
  if (opener === '') scanner.fail('Sequence \\k... not terminated');
  const closer = ">'}"["<'{".indexOf(opener)];
  return backreference(scanner, parseNamedGroups(scanner, `\\k${opener}`, closer));
}

/** A call to the first of `groups`, which may be filled in later. */
export function call(scanner: Scanner, groups: number[]): Call {
  const { at, tree } = scanner;
  const node: Call = { type: 'call', group: 0, target: undefined };
  tree.hasMemory = true;
  scanner.deferred.push(() => {
    node.group = groups[0];
    node.target = node.group === 0 ? tree.root : scanner.groups[node.group];
    if (node.target === undefined) scanner.fail(NONEXISTENT, at);
  });
  return node;
}

/** (?1), (?+1) and (?-1), with the cursor after the `?`. */
export function parseNumberedCall(scanner: Scanner): Call {
  const sign = scanner.take(/[-+]/y);
  if (!isDigit(scanner.peek()) || scanner.peek() === '0') scanner.failAfterNext('Illegal pattern');
  const count = Number(scanner.take(/\d+/y));
  if (count >= 2 ** 31) scanner.fail('Invalid reference to group');
  if (!scanner.accept(')')) scanner.fail('Expecting close bracket');
  const { lastGroup } = scanner;
  const group = sign === '-' ? lastGroup + 1 - count : sign === '+' ? lastGroup + count : count;
  if (group >= 2 ** 31) scanner.fail('Invalid reference to group');
  if (group <= 0) scanner.fail(NONEXISTENT);
  return call(scanner, [group]);
}
