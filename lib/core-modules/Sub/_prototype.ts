import { Code, die, Referent, toText, type Value } from '../../perl/api/index.ts';

/** What `set_prototype` does, in Scalar::Util and in Sub::Util. */
export function setPrototype(code: Value, prototype: Value): Code {
  if (!(code instanceof Referent)) die('set_prototype: not a reference');
  if (!(code instanceof Code)) die('set_prototype: not a subroutine reference');
  code.prototype = prototype === undefined ? undefined : toText(prototype);
  return code;
}
