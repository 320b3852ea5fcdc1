// version: exports `qv`, and tells well-formed version strings. The class itself is built in.

import {
  assignGlob,
  callMethod,
  definePort,
  globIn,
  interpreter,
  newCode,
  toText,
  type Value,
} from '../perl/api/index.ts';
import { patternOperators } from '../perl/api/packages.ts';
import { registerOwnCategory } from './_pragmas/own-category.ts';

const STRICT_INTEGER = '(?:0|[1-9][0-9]*)';
const PART = '\\.[0-9]+';
const ALPHA = '(?:_[0-9]+)?';

const STRICT_DECIMAL_VERSION = `${STRICT_INTEGER}(?:${PART})?`;
const STRICT_DOTTED_DECIMAL_VERSION = `v${STRICT_INTEGER}(?:\\.[0-9]{1,3}){2,}`;
const LAX_DECIMAL_VERSION = `[0-9]+(?:${PART}|\\.)?${ALPHA}|${PART}${ALPHA}`;
const LAX_DOTTED_DECIMAL_VERSION = `v[0-9]+(?:(?:${PART})+${ALPHA})?|[0-9]*(?:${PART}){2,}${ALPHA}`;

const PATTERNS = {
  STRICT_DECIMAL_VERSION,
  STRICT_DOTTED_DECIMAL_VERSION,
  STRICT: `${STRICT_DECIMAL_VERSION}|${STRICT_DOTTED_DECIMAL_VERSION}`,
  LAX_DECIMAL_VERSION,
  LAX_DOTTED_DECIMAL_VERSION,
  LAX: `undef|${LAX_DOTTED_DECIMAL_VERSION}|${LAX_DECIMAL_VERSION}`,
};

function conforms(value: Value, pattern: string): boolean {
  return value !== undefined && new RegExp(`^(?:${pattern})$`).test(toText(value));
}

function importFunctions([className, ...names]: Value[]): void {
  const { stash } = interpreter.statement;
  const functions: Record<string, ((args: Value[]) => Value) | undefined> = {
    qv: ([version]) => callMethod(className, 'qv', [version]),
    declare: ([version]) => callMethod(className, 'declare', [version]),
    is_lax: ([version]) => conforms(version, PATTERNS.LAX),
    is_strict: ([version]) => conforms(version, PATTERNS.STRICT),
  };
  for (const name of names.length > 0 ? names.map(toText) : ['qv']) {
    const run = Object.hasOwn(functions, name) && functions[name];
    if (run && !stash.symbols.get(name)?.code?.body) assignGlob(globIn(stash, name), newCode(run));
  }
}

export default definePort({
  package: 'version',
  version: '0.9929',
  scalars: { CLASS: 'version' },
  subs: {
    import: importFunctions,
    is_lax: ([version]) => conforms(version, PATTERNS.LAX),
    is_strict: ([version]) => conforms(version, PATTERNS.STRICT),
  },
  setup(stash) {
    registerOwnCategory('version');
    for (const [name, source] of Object.entries(PATTERNS)) {
      const pattern = patternOperators.prepareOne(patternOperators.newSite('qr', ''), source);
      globIn(stash, name).scalar.set(patternOperators.quote(pattern));
      globIn(stash, name).mentions = 2;
    }
  },
});
