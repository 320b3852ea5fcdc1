// Lexical warnings. Each category has two bits, enabled and fatal, at perl's own offsets.

import { die, warn } from './errors.ts';
import { interpreter } from './interpreter.ts';
import type { StatementRecord } from './statement.ts';

/** In order: a category's offset is twice its index. */
// prettier-ignore
export const WARNING_CATEGORIES = [
  'all', 'closure', 'deprecated', 'exiting', 'glob', 'io', 'closed', 'exec', 'layer', 'newline',
  'pipe', 'unopened', 'misc', 'numeric', 'once', 'overflow', 'pack', 'portable', 'recursion',
  'redefine', 'regexp', 'severe', 'debugging', 'inplace', 'internal', 'malloc', 'signal', 'substr',
  'syntax', 'ambiguous', 'bareword', 'digit', 'parenthesis', 'precedence', 'printf', 'prototype',
  'qw', 'reserved', 'semicolon', 'taint', 'threads', 'uninitialized', 'unpack', 'untie', 'utf8',
  'void', 'imprecision', 'illegalproto', 'non_unicode', 'nonchar', 'surrogate', 'experimental',
  'experimental::lexical_subs', 'experimental::regex_sets', 'experimental::smartmatch',
  'experimental::postderef', 'experimental::signatures', 'syscalls', 'experimental::bitwise',
  'experimental::const_attr', 'experimental::re_strict', 'experimental::refaliasing', 'locale',
  'missing', 'redundant', 'experimental::declared_refs', 'experimental::alpha_assertions',
  'experimental::script_run', 'shadow', 'experimental::private_use',
  'experimental::uniprop_wildcards', 'experimental::vlb', 'experimental::isa', 'experimental::try',
  'experimental::args_array_with_signatures', 'experimental::builtin', 'experimental::defer',
  'experimental::extra_paired_delimiters', 'experimental::for_list', 'scalar',
] as const;
export type WarningCategory = (typeof WARNING_CATEGORIES)[number];

export const ALL_WARNINGS = '\x55'.repeat(20);
export const NO_WARNINGS = '\0'.repeat(20);
/** Those that are on where no pragma has spoken. */
export const DEFAULT_WARNINGS = '\x10\x01\0\0\0\x50\x04\0\0\0\0\0\0\x51\x51\x15\x54\x54\x55\x15';

let offsets: Map<string, number> | undefined;

function hasBit(bits: string, category: WarningCategory, fatal: 0 | 1): boolean {
  offsets ??= new Map(WARNING_CATEGORIES.map((name, index) => [name, index * 2]));
  const offset = (offsets.get(category) as number) + fatal;
  return (bits.charCodeAt(offset >> 3) & (1 << (offset & 7))) !== 0;
}

/** Whether `use warnings` or `$^W` has turned the category on. */
export function isWarningOn(
  category: WarningCategory,
  { warnings }: StatementRecord = interpreter.statement,
): boolean {
  if (interpreter.forcedWarnings !== undefined) return interpreter.forcedWarnings;
  return warnings === undefined ? interpreter.warnByDefault : hasBit(warnings, category, 0);
}

/** The same for a warning that is on by default. */
export function isDefaultWarningOn(
  category: WarningCategory,
  { warnings }: StatementRecord = interpreter.statement,
): boolean {
  return interpreter.forcedWarnings ?? (warnings === undefined || hasBit(warnings, category, 0));
}

export function isWarningFatal(category: WarningCategory): boolean {
  const { warnings } = interpreter.statement;
  if (warnings === undefined || interpreter.forcedWarnings !== undefined) return false;
  return hasBit(warnings, category, 1);
}

/** Warns, or dies if the category is fatal, without asking whether it is on. */
export function issueWarning(category: WarningCategory, message: string): void {
  (isWarningFatal(category) ? die : warn)(message);
}

/** perldiag's (W). */
export function warnIf(category: WarningCategory, message: string): void {
  if (isWarningOn(category)) issueWarning(category, message);
}

/** perldiag's (S) and (D). */
export function warnUnlessDisabled(category: WarningCategory, message: string): void {
  if (isDefaultWarningOn(category)) issueWarning(category, message);
}

/** The `${^WARNING_BITS}` that `caller` reports for a statement. */
export function reportedWarningBits({ warnings }: StatementRecord): string | undefined {
  const { forcedWarnings, warnByDefault } = interpreter;
  if (forcedWarnings !== undefined) return forcedWarnings ? ALL_WARNINGS : NO_WARNINGS;
  return warnings ?? (warnByDefault ? ALL_WARNINGS : undefined);
}
