// What bin/perl runs. Built on its own, as dist/launch.js, which no cache can hold: keep it small.

import { loadInterpreter } from './load.ts';
import { onlyInterpret, postponeOptimizer } from './optimizer.ts';

/** The first run under a new Node, or after an install that ran no scripts, finishes the job. */
function settle(): void {
  if (process.env.PERL_TS_WARM_UP) return;
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  spawnSync(process.execPath, [`${__dirname}/settle.js`], { stdio: 'ignore' });
}

postponeOptimizer();
if (process.env.PERL_TS_WARM_UP) onlyInterpret();
// A script uses more of the interpreter, and a cache is far quicker to load than that is to compile.
const isOneLiner = process.argv.some(
  (word) => word.lastIndexOf('-') === 0 && 'eE'.includes(word.slice(-1)),
);
(
  loadInterpreter({ variant: isOneLiner ? '' : '.script', onCached: settle }) as { main(): void }
).main();
