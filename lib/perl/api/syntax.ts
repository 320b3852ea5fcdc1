// What ports need of the parser: source filters, and the switches of the legacy pragma.

export { legacy, LEGACY_FEATURES } from '../syntax/legacy-features.ts';
export { addSourceFilter, type SourceReader } from '../syntax/source.ts';
