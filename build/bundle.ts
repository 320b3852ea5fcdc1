// Bundles the interpreter into dist/perl.js: one flat scope in which names are left as written,
// because the specialiser evaluates the source of closure builders again with those names.
//
// The file is a line that lists the sizes of its scripts, and then the scripts: the core first, and
// after it the parts that are loaded on first use. lib/perl/host/bundle-file.ts reads it.

import { basename } from 'node:path';
import { withClassTags } from './class-tags.ts';
import { withLazyNamespaces } from './lazy-namespaces.ts';
import { filesBelow, ROOT } from './paths.ts';
import { builtScript, compile, writeOutput } from './script.ts';
import { split } from './split.ts';
import type { Stamps } from './stamps.ts';
import { readStatements } from './top-level.ts';

const BUNDLE = 'dist/perl.js';
const PARAMETERS = ['module', 'require', '__dirname', 'launcher'];
const BUILD_FILES = [
  'bundle',
  'class-tags',
  'lazy-namespaces',
  'parts',
  'script',
  'split',
  'templates',
  'top-level',
];

/** From this length Node keeps a string in malloc's memory, which is quicker to fill than V8's. */
const EXTERNAL_STRING = 0xfbee9;

function entryPoint(apiFiles: string[]): string {
  const members = apiFiles.map(
    (file, index) => `get '${basename(file, '.ts')}'() { return api${index}; }`,
  );
  return [
    `import { connectLauncher } from './lib/perl/host/launcher.ts';`,
    `export * from './lib/perl/cli/main.ts';`,
    `import { describeTemplates } from './lib/perl/compile/specialize.ts';`,
    `export { shareNames } from './lib/perl/compile/specialize.ts';`,
    `export { DeferredPart } from './lib/perl/host/deferred-part.ts';`,
    ...apiFiles.map((file, index) => `import * as api${index} from './${file}';`),
    `connectLauncher(launcher, { ${members.join(', ')} });`,
    `describeTemplates(() => launcher.bundledScript('templates')());`,
  ].join('\n');
}

/** esbuild has each file that imports `node:fs` ask Node for it. */
function withSharedImports(code: string): string {
  return code
    .replace(/^var import_node_fs\d+ = require\("node:fs"\);$/gm, '')
    .replace(/\bimport_node_fs\d+\./g, 'import_node_fs.');
}

function bundleFile(code: string): string {
  const statements = readStatements(withSharedImports(withLazyNamespaces(withClassTags(code))));
  const { core, parts } = split(statements, PARAMETERS);
  const scripts = [
    ['core', `${builtScript('perl', PARAMETERS.join(), core).padEnd(EXTERNAL_STRING)}\n`],
    ...[...parts].map(([name, body]) => [name, builtScript(`perl-${name}`, '$imports', body)]),
  ];
  const contents = scripts.map(([name, script]) => `${name}=${script.length}`);
  return `// ${contents.join(' ')}\n${scripts.map(([, script]) => script).join('')}`;
}

export function buildBundle(stamps: Stamps): Promise<void> {
  const apiFiles = filesBelow('lib/perl/api').filter((file) => file.endsWith('.ts'));
  const sources = [...BUILD_FILES.map((name) => `build/${name}.ts`), ...apiFiles];
  return stamps.update(BUNDLE, sources, async () => {
    const { code, inputs } = await compile({
      stdin: { contents: entryPoint(apiFiles), resolveDir: ROOT, loader: 'ts' },
    });
    writeOutput(BUNDLE, bundleFile(code));
    return inputs;
  });
}
