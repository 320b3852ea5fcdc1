// A closure's builder is copied into specialised code as text, so it may use only its own names and
// the bundle's top-level constants. See lib/perl/compile/specialize.ts.

import { ROOT } from '../harness/process.ts';
import { parse } from 'acorn';
import { full, simple } from 'acorn-walk';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';

const source = readFileSync(join(ROOT, 'dist/perl.js'), 'latin1');
const [{ expression: bundle }] = parse(source, { ecmaVersion: 'latest' }).body;
const topLevel = new Set(
  bundle.body.body.flatMap((node) => (node.declarations ?? [node]).map(({ id }) => id?.name)),
);

function foreignNames(builder) {
  const [declared, used] = [new Set(), new Set()];
  full(builder, (node, _, type) => {
    if (node.type === 'Identifier') (type === 'VariablePattern' ? declared : used).add(node.name);
  });
  return [...used].filter(
    (name) => !declared.has(name) && !topLevel.has(name) && !(name in globalThis),
  );
}

let builders = 0;
const foreign = [];
simple(bundle, {
  CallExpression({ callee, arguments: [builder] }) {
    if (!/^(closure|inlined)$/.test(callee.name) || builder.type !== 'ArrowFunctionExpression')
      return;
    builders++;
    foreign.push(
      ...foreignNames(builder).map(
        (name) => `${name} in ${source.slice(builder.start, builder.end)}`,
      ),
    );
  },
});

t.ok(builders > 50, 'the builders were found');
t.strictSame(foreign, [], 'each is closed');
