// Builds the small CommonJS programs around the bundle.

import { compile, writeOutput } from './script.ts';
import { squeezed } from './squeeze.ts';
import type { Stamps } from './stamps.ts';

const COMMANDS: Record<string, string> = {
  'dist/index.js': 'lib/node/index.ts',
  'dist/launch.js': 'lib/perl/host/launch.ts',
  'dist/prove.js': 'lib/prove/main.ts',
  'dist/settle.js': 'build/settle.ts',
};

export async function buildCommands(stamps: Stamps): Promise<void> {
  const builds = Object.entries(COMMANDS).map(([target, source]) =>
    stamps.update(target, ['build/script.ts', source], async () => {
      const { code, inputs } = await compile({ entryPoints: [source] });
      writeOutput(target, squeezed(code));
      return inputs;
    }),
  );
  await Promise.all(builds);
}
