// utf8: says that the source is UTF-8. The utf8:: functions are built in.

import { definePort, Hint } from '../perl/api/index.ts';
import { hintSwitch } from './_pragmas/hints.ts';

export default definePort({
  package: 'utf8',
  version: '1.24',
  scalars: { hint_bits: Hint.Utf8 },
  subs: hintSwitch(Hint.Utf8),
});
