import { callScalar, findOverload, type Value } from '../../perl/api/index.ts';

/** What an object's own conversion gives, if it has one; any other value is left alone. */
export function unoverload(conversion: '""' | '0+', value: Value): Value {
  const handler = findOverload(value, conversion);
  return handler ? callScalar(handler, [value, undefined, false]) : value;
}
