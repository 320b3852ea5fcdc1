// integer: makes arithmetic work on signed integers.

import { definePort, Hint } from '../perl/api/index.ts';
import { hintSwitch } from './_pragmas/hints.ts';

export default definePort({
  package: 'integer',
  version: '1.01',
  scalars: { hint_bits: Hint.Integer },
  subs: hintSwitch(Hint.Integer),
});
