// Patterns and Unicode data, for ports.

export { namedCaptures } from '../builtins/pattern/named-captures.ts';
export { RE_CHARSETS, RE_FLAG_BITS } from '../builtins/pattern/pattern.ts';
export { newRegexp, RegexValue, regexValueOf } from '../builtins/pattern/regex-value.ts';
export { contains, type Ranges } from '../regex/ranges.ts';
export { lookupCharacterName, lookupLooseName, nameOf } from '../regex/unicode/names.ts';
export { findProperty, standardProperty } from '../regex/unicode/properties.ts';
export {
  binaryProperty,
  mapping,
  propertyIndex,
  propertyRuns,
  enumeratedProperty,
  valueNames,
} from '../regex/unicode/tables.ts';
