import { stringOf, taint, tainted, toStringValue, textOf } from '../../perl/api/index.ts';
import type { Value } from '../../perl/api/index.ts';

/** Reads arguments as text, and gives results the UTF-8 flag and the taint of what was read. */
export class Derivation {
  private utf8 = false;
  private isTainted = false;

  readonly read = (value: Value): string => {
    taint.seen = false;
    const string = toStringValue(value);
    this.utf8 ||= typeof string !== 'string';
    this.isTainted ||= taint.seen;
    return textOf(string);
  };

  readonly result = (text: string): Value => {
    const string = stringOf(text, this.utf8);
    return this.isTainted ? tainted(string) : string;
  };
}
