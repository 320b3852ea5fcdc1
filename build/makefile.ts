// Writes the Makefile behind `make`, `make test` and `make install`.

import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { inRoot } from './paths.ts';
import { writeOutput } from './script.ts';

const forMake = (text: string): string => text.replaceAll('$', '$$$$').replaceAll('#', '\\#');

/** Without a prefix, a Makefile from an earlier run keeps the one that it was given. */
export function writeMakefile(prefix: string | undefined): void {
  if (prefix === undefined && existsSync(inRoot('Makefile'))) return;
  const folder = resolve((prefix ?? join('~', '.local')).replace(/^~(?=\/|$)/, homedir()));
  writeOutput(
    'Makefile',
    `# Written by Makefile.PL.ts. Changes made here will be lost.

PREFIX = ${forMake(folder)}
NODE = ${forMake(process.execPath)}
TSX = "$(NODE)" --require tsx/cjs
export PREFIX DESTDIR

all:
\t$(TSX) Makefile.PL.ts

test: all
\t$(TSX) t/harness/run.ts $(TEST_FILES)

install: all
\t$(TSX) build/install.ts install "$$DESTDIR$$PREFIX"

uninstall:
\t$(TSX) build/install.ts uninstall "$$DESTDIR$$PREFIX"

clean:
\trm -rf dist .tap Makefile
\tfind lib/core-modules -name '*.js' -exec rm {} +

.PHONY: all test install uninstall clean
`,
  );
}
