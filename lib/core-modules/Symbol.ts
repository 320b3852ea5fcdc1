import { definePort, ensureGlob, findGlob, GlobValue, interpreter } from '../perl/api/index.ts';
import { isAlwaysInMain, mortal, Referent, runtimeHooks, Stash } from '../perl/api/index.ts';
import { stringOf, sub, toGlob, toText, type Value } from '../perl/api/index.ts';
import { gensym } from './_io/support.ts';

function qualify(args: Value[]): Value {
  const [symbol] = args;
  if (symbol instanceof Referent || /::|'/.test(toText(symbol))) return symbol;
  const name = toText(symbol).replace(/^\^([A-Za-z])/, (_, letter: string) =>
    String.fromCharCode(letter.charCodeAt(0) & 31),
  );
  const isWhole = /^(?:[^]|[A-Z]+|\d+|[\0-\x1f].*)$/.test(name);
  const given = args.length > 1 ? toText(args[1]) : interpreter.statement.stash.displayName;
  return stringOf(`${isAlwaysInMain(name) && isWhole ? 'main' : given}::${name}`);
}

function qualifyToRef(args: Value[]): Value {
  const symbol = qualify(args);
  const isGlob = symbol instanceof Referent || symbol instanceof GlobValue;
  return isGlob ? toGlob(symbol) : ensureGlob(toText(symbol));
}

function deletePackage([name]: Value[]): Value {
  const glob = findGlob(toText(name).replace(/(?:::)?$/, '::'));
  const stash = glob?.slots.hash;
  if (!glob || !(stash instanceof Stash)) return undefined;
  for (const symbol of stash.symbols.values()) symbol.dispose();
  stash.clear();
  return glob.stash?.delete(stringOf(glob.name));
}

export default definePort({
  package: 'Symbol',
  version: '1.09',
  export: ['gensym', 'ungensym', 'qualify', 'qualify_to_ref'],
  exportOk: ['delete_package', 'geniosym'],
  subs: {
    gensym: sub('', gensym),
    geniosym: sub('', () => mortal(runtimeHooks.newIo())),
    ungensym: sub('$', () => []),
    qualify: sub('$;$', qualify),
    qualify_to_ref: sub('$;$', qualifyToRef),
    delete_package: sub('$', deletePackage),
  },
});
