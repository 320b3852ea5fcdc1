// Which of the `legacy` pragma's features are on. legacy.ts has what each one does.

import { compiling } from '../runtime/compiling.ts';

export const LEGACY_FEATURES = [
  'dot_in_inc',
  'defined_aggregate',
  'qw_parentheses',
  'do_sub',
  'multiline_variable',
  'number_format',
  'array_base',
  'question_match',
  'bare_heredoc',
  'split_to_args',
  'static_my',
  'bare_aggregate',
  'aggregate_arrow',
  'lexical_topic',
  'autoderef',
] as const;
export type LegacyFeature = (typeof LEGACY_FEATURES)[number];

export const legacy = {
  /** False until the pragma is loaded, so that other programs pay one test of a boolean. */
  loaded: false,
  /** The features that the command line turned on, which hold in every file. */
  everywhere: new Set<string>(),
};

export function isLegacy(feature: LegacyFeature, record = compiling): boolean {
  if (!legacy.loaded) return false;
  const lexical = record.hintHash?.get(`legacy/${feature}`);
  return lexical === undefined ? legacy.everywhere.has(feature) : lexical === 1;
}
