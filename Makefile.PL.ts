// The one build script. It rebuilds whatever is out of date and writes a Makefile:
//
//   npx tsx Makefile.PL.ts [PREFIX=DIR] [--force] [--quick]
//
// --force rebuilds everything; --quick leaves the code caches to be made by the next run of perl.

import minimist from 'minimist';
import { buildBundle } from './build/bundle.ts';
import { buildCommands } from './build/commands.ts';
import { buildGeneratedFiles } from './build/generated.ts';
import { writeMakefile } from './build/makefile.ts';
import { buildPorts } from './build/ports.ts';
import { Stamps } from './build/stamps.ts';

async function main(): Promise<void> {
  const options = minimist(process.argv.slice(2), { boolean: ['force', 'quick'], string: ['_'] });
  const prefix = options._.find((word) => word.startsWith('PREFIX='))?.slice('PREFIX='.length);

  process.umask(process.umask(0) | 0o022);
  const stamps = new Stamps(options.force === true);
  await buildGeneratedFiles(stamps);
  await Promise.all([buildBundle(stamps), buildCommands(stamps), buildPorts(stamps)]);
  stamps.save();
  writeMakefile(prefix);
  if (!options.quick) require('./dist/settle.js');

  for (const failure of stamps.failures) console.error(failure);
  if (stamps.failures.length > 0) process.exitCode = 1;
}

void main();
