// Patterns and Unicode data, for ports.

export { captureClass } from '../builtins/pattern/capture-class.ts';
export { RE_CHARSETS, RE_FLAG_BITS } from '../builtins/pattern/pattern.ts';
export { newRegexp, RegexValue, regexValueOf } from '../builtins/pattern/regex-value.ts';
export { extentOf, literalText } from '../regex/analysis.ts';
export { contains, flipsUpTo, type Ranges } from '../regex/ranges.ts';
export type { Node as PatternNode } from '../regex/tree.ts';
export {
  lookupCharacterName,
  lookupLetter,
  lookupLooseName,
  lookupShortName,
  nameOf,
} from '../regex/unicode/names.ts';
export { findProperty, standardProperty } from '../regex/unicode/properties.ts';
export {
  binaryProperty,
  enumeratedProperty,
  mapping,
  propertyIndex,
  propertyRuns,
  valueNames,
} from '../regex/unicode/tables.ts';
export { setUtf8Ctype } from '../runtime/locale.ts';
