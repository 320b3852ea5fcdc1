// Bundles the interpreter into dist/perl.js: one flat scope in which names are left as written,
// because the specialiser evaluates the source of closure builders again at its top level.

import { withConstantBindings } from './constant-bindings.ts';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { withLazyNamespaces } from './lazy-namespaces.ts';
import { filesBelow, inRoot, ROOT } from './paths.ts';
import { compile, writeScript } from './script.ts';
import type { Stamps } from './stamps.ts';

const BUNDLE = 'dist/perl.js';
const SPECIALIZER = 'lib/perl/compile/specialize.ts';

// esbuild must not see this: a direct eval would stop it from flattening the modules.
const FOOTER = 'module.exports.setBundleEvaluator?.((source) => eval(source));';

function entryPoint(apiFiles: string[], specializers: string[]): string {
  const members = apiFiles.map(
    (file, index) => `get '${basename(file, '.ts')}'() { return api${index}; }`,
  );
  return [
    `import { setPortApi } from './lib/perl/host/load-script.ts';`,
    `export * from './lib/perl/cli/main.ts';`,
    ...specializers.map((file) => `export { setBundleEvaluator } from './${file}';`),
    ...apiFiles.map((file, index) => `import * as api${index} from './${file}';`),
    `setPortApi({ ${members.join(', ')} });`,
  ].join('\n');
}

export function buildBundle(stamps: Stamps): Promise<void> {
  const apiFiles = filesBelow('lib/perl/api').filter((file) => file.endsWith('.ts'));
  const specializers = existsSync(inRoot(SPECIALIZER)) ? [SPECIALIZER] : [];
  const sources = ['build/bundle.ts', 'build/script.ts', ...apiFiles, ...specializers];
  return stamps.update(BUNDLE, sources, async () => {
    const { code, inputs } = await compile({
      stdin: { contents: entryPoint(apiFiles, specializers), resolveDir: ROOT, loader: 'ts' },
    });
    writeScript(
      BUNDLE,
      'perl',
      'module, require, __dirname',
      withConstantBindings(withLazyNamespaces(code)) + FOOTER,
    );
    return inputs;
  });
}
