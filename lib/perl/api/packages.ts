// What the pragmas and Config need beyond index.ts.

export { countedReferences } from '../builtins/packages/internals.ts';
export { expectArguments } from '../builtins/packages/usage.ts';
export {
  coreLibraryFolder,
  installationPrefix,
  installationRoot,
  siteLibraryFolder,
} from '../host/resources.ts';
export { endBlocks } from '../runtime/end-blocks.ts';
export * from '../runtime/restricted-hash.ts';
export * from '../runtime/version.ts';
export { failed, platform, readFile, signalNames, signalNumbers, stat } from '../host/index.ts';
export { patternOperators } from '../runtime/pattern-operators.ts';
export type * from '../syntax/ast.ts';
export { type OperationMask, operationMask } from '../syntax/operation-mask.ts';
export { Unit } from '../syntax/unit.ts';
export { enterCompartment } from '../runtime/compartment.ts';
