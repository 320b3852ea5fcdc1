// The operation mask, by which Safe and `use ops` keep operators from being compiled.

import type { Unit } from './unit.ts';

/** Opcode supplies this, with its names for operators, once something has been masked. */
export interface OperationMask {
  checkUnit(unit: Unit): void;
  checkOperation(name: string): void;
}

export const operationMask = { current: undefined as OperationMask | undefined };

/** Dies if a unit that has just been parsed uses a masked operator. */
export function checkOperations(unit: Unit): void {
  operationMask.current?.checkUnit(unit);
}

/** The same for an operator that acts while parsing, and so leaves nothing in the tree. */
export function checkOperation(name: string): void {
  operationMask.current?.checkOperation(name);
}
