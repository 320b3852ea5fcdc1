// A C structure as a Perl object: a blessed scalar, with the structure kept beside it.

import { bless, die, newScalar, Referent, toText, type Value } from '../../perl/api/index.ts';

export class StructureClass<Structure> {
  private readonly structures = new WeakMap<Referent, Structure>();

  constructor(readonly name: string) {}

  create(structure: Structure, className: Value = this.name): Referent {
    const object = bless(newScalar('').reference, toText(className));
    this.structures.set(object, structure);
    return object;
  }

  find(value: Value): Structure | undefined {
    return value instanceof Referent ? this.structures.get(value) : undefined;
  }

  /** `role` names the function and its parameter, for the message. */
  of(value: Value, role: string): Structure {
    return this.find(value) ?? die(`${role} is not of type ${this.name}`);
  }
}
