// Builds the small CommonJS programs around the bundle.

import { rmSync, symlinkSync } from 'node:fs';
import { inRoot } from './paths.ts';
import { compile, writeOutput } from './script.ts';
import type { Stamps } from './stamps.ts';

const COMMANDS: Record<string, string> = {
  'dist/launch.js': 'lib/perl/host/launch.ts',
  'dist/prove.js': 'lib/prove/main.ts',
};

export async function buildCommands(stamps: Stamps): Promise<void> {
  const builds = Object.entries(COMMANDS).map(([target, source]) =>
    stamps.update(target, ['build/script.ts', source], async () => {
      const { code, inputs } = await compile({ entryPoints: [source] });
      writeOutput(target, code);
      return inputs;
    }),
  );
  await Promise.all(builds);

  // The launchers fall back on this link when PATH has no node, as under a web server.
  rmSync(inRoot('dist/node'), { force: true });
  symlinkSync(process.execPath, inRoot('dist/node'));
}
