import type { Code, StatementRecord } from '../../perl/api/index.ts';
import { Unit } from '../../perl/api/packages.ts';

/** What a sub was parsed to, if it is written in Perl. */
export function unitOf({ body }: Code): Unit | undefined {
  return body && 'unit' in body && body.unit instanceof Unit ? body.unit : undefined;
}

export function firstStatementOf(code: Code | undefined): StatementRecord | undefined {
  const unit = code && unitOf(code);
  return unit?.body?.statements[0]?.record;
}
