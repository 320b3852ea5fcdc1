// The base class of testing modules: its `import` takes a plan, and then exports as Exporter does.

import {
  callMethod,
  definePort,
  ensureGlob,
  localizeScalar,
  newArray,
  stringOf,
  toArray,
  toInteger,
  toText,
  type Value,
} from '../../../perl/api/index.ts';
import { frameAt, framedSubs, VERSION } from '../_frames.ts';

const PACKAGE = 'Test::Builder::Module';

/** Takes each `import => [...]` out of the arguments, and gives the names in them. */
function stripImports(list: Value): Value[] {
  const args = toArray(list);
  const names: Value[] = [];
  for (let at = 0; at < args.length;) {
    if (toText(args.get(at)) === 'import')
      names.push(...toArray(args.splice(at, 2, [])[1]).values());
    else at++;
  }
  return names;
}

function importAndPlan([className, ...given]: Value[]): Value {
  if (toText(className) === PACKAGE) return 1;
  const builder = callMethod(className, 'builder');
  callMethod(builder, 'exported_to', [stringOf(frameAt(0).caller.stash.displayName)]);
  const args = newArray(given);
  callMethod(className, 'import_extra', [args]);
  const names = stripImports(args);
  callMethod(builder, 'plan', args.values());

  const exportLevel = ensureGlob('Exporter::ExportLevel');
  const level = toInteger(exportLevel.scalar.get());
  localizeScalar(exportLevel).set(level + 1);
  return callMethod(className, 'Exporter::import', names);
}

export default definePort({
  package: PACKAGE,
  version: VERSION,
  requires: ['Exporter', 'Test::Builder'],
  isa: ['Exporter'],
  subs: framedSubs(PACKAGE, {
    import: importAndPlan,
    import_extra: () => [],
    _strip_imports: ([, list]) => stripImports(list),
    builder: () => callMethod('Test::Builder', 'new'),
  }),
});
