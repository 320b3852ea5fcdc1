// Runs the generators of data that the interpreter and the ports read.

import { existsSync } from 'node:fs';
import { filesBelow, inRoot, ROOT } from './paths.ts';
import type { Stamps } from './stamps.ts';

type Generator = (root: string) => unknown;

/** Each generator is build/NAME.ts, with any parts named build/NAME*, and exports one function. */
const GENERATORS: Record<string, string> = {
  unicode: 'buildUnicodeTables',
  config: 'buildConfig',
};

export async function buildGeneratedFiles(stamps: Stamps): Promise<void> {
  for (const [name, entry] of Object.entries(GENERATORS)) {
    const main = inRoot(`build/${name}.ts`);
    if (!existsSync(main)) continue;
    const sources = filesBelow('build').filter((file) => file.startsWith(`build/${name}`));
    await stamps.update(`generated ${name}`, sources, async () => {
      await (require(main) as Record<string, Generator>)[entry](ROOT);
      return [];
    });
  }
}
