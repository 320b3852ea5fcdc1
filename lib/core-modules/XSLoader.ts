// XSLoader: would load a module's C half.

import { definePort, interpreter, toText } from '../perl/api/index.ts';
import { failToLoad } from './_pragmas/shared-objects.ts';

export default definePort({
  package: 'XSLoader',
  version: '0.31',
  subs: { load: ([module]) => failToLoad(toText(module ?? interpreter.statement.stash.name)) },
});
