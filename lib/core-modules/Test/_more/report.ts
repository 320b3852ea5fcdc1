import { callMethod, stringOf, type Value } from '../../../perl/api/index.ts';

/** Asked for on every call, since modules such as Test::Tester swap it. */
export const builder = (): Value => callMethod('Test::More', 'builder');

/** Reports a test that failed for the reason given, or passed if there is none. */
export function report(name: Value, failure: string | undefined): Value {
  const tester = builder();
  const ok = callMethod(tester, 'ok', [Number(failure === undefined), name]);
  if (failure !== undefined) callMethod(tester, 'diag', [stringOf(failure)]);
  return ok;
}
