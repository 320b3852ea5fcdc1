// Exporter: the usual `import` method.

import {
  assignGlob,
  callerFrame,
  callMethod,
  definePort,
  ensureGlob,
  ensureStash,
  globIn,
  interpreter,
  mainStash,
  type Stash,
  toInteger,
  toText,
  type Value,
} from '../perl/api/index.ts';
import { exportSymbols, pushTags } from './Exporter/_export.ts';

/** The package of the code that is `level` calls above the caller of an Exporter method. */
function packageAtLevel(level: number): Stash {
  return level > 0
    ? (callerFrame(level - 1)?.caller.stash ?? mainStash)
    : interpreter.statement.stash;
}

function importSymbols([module, ...specs]: Value[]): void {
  const into = packageAtLevel(toInteger(ensureGlob('Exporter::ExportLevel').scalar.get() ?? 0));
  if (module === 'Exporter' && specs[0] === 'import') {
    assignGlob(globIn(into, 'import'), ensureGlob('Exporter::import').ensureCode());
  } else {
    exportSymbols(module, into, specs);
  }
}

export default definePort({
  package: 'Exporter',
  version: '5.77',
  scalars: { Debug: 0, ExportLevel: 0, Verbose: 0 },
  subs: {
    import: importSymbols,
    export: ([module, into, ...specs]) => exportSymbols(module, ensureStash(toText(into)), specs),
    export_to_level: ([module, level, , ...specs]) => {
      // Faults are the importer's, and not those of the `import` method that called this.
      const { statement } = interpreter;
      const into = packageAtLevel(toInteger(level));
      interpreter.statement = callerFrame(toInteger(level) - 1)?.caller ?? statement;
      exportSymbols(module, into, specs);
      interpreter.statement = statement;
    },
    export_tags: (tags) => pushTags('EXPORT', tags),
    export_ok_tags: (tags) => pushTags('EXPORT_OK', tags),
    export_fail: (args) => args.slice(1),
    require_version: ([module, wanted]) => callMethod(module, 'VERSION', [wanted]),
  },
});
