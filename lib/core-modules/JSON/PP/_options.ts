import { type PerlHash, toBoolean, toHash, toNumber, type Value } from '../../../perl/api/index.ts';

export const TOO_DEEP =
  'json text or perl structure exceeds maximum nesting level (max_depth set too low?)';

/** The settings of a JSON::PP object, which is a hash of them. */
export class Options {
  private readonly hash: PerlHash;

  constructor(coder: Value) {
    this.hash = toHash(coder);
  }

  get(name: string): Value {
    return this.hash.get(name);
  }

  has(name: string): boolean {
    return toBoolean(this.hash.get(name));
  }

  number(name: string): number {
    return toNumber(this.hash.get(name) ?? 0);
  }
}
