// Every closure is made by `closure`, so that hot code can be made again in specialised form.
//
// Closures from one builder share V8's type feedback, which keeps V8 from optimising any of them
// well. So once a sub or loop is hot it is compiled again, this time noting how each closure was
// made, and fuse.ts joins the builders' own source into a function that serves this one place.
//
// For that, a builder must be closed: it may use its parameters and module-level constants, but
// no variable of its module or of the function around it. The build checks that.

import { fuse, type Recipe } from './fuse.ts';
import type { Bundle } from './template.ts';

export type AnyClosure = (...args: never[]) => unknown;

export const specialization = {
  mode: 'hot' as 'hot' | 'always' | 'never',
  /** Until `\$x = ...` is compiled, a lexical is one variable for as long as it is in scope. */
  keepsVariables: true,
};

/** Present while hot code is being compiled. */
let recipes: Map<AnyClosure, Recipe> | undefined;
let readTemplates: (() => Bundle['templates']) | undefined;
let bundle: Bundle | undefined;
const scopes: (() => Bundle['scope'])[] = [];

/** Called by the bundle's entry point (build/bundle.ts). */
export function describeTemplates(read: () => Bundle['templates']): void {
  let templates: Bundle['templates'] | undefined;
  readTemplates = () => (templates ??= read());
}

/** Each script of the bundle, as it loads, gives the names that its builders use (build/split.ts). */
export function shareNames(read: () => Bundle['scope']): void {
  scopes.push(read);
  // The others may have held stand-ins for its functions.
  bundle = undefined;
}

export function closure<Args extends unknown[], Made extends AnyClosure>(
  builder: (...args: Args) => Made,
  ...args: Args
): Made {
  const made = builder(...args);
  recipes?.set(made, { builder, args, template: null });
  return made;
}

/**
 * For closures that depend on one small thing, such as a slot. Plain code shares them: wide programs
 * spend their time waiting for memory, and a shared closure stays in the processor's cache.
 */
export function shared<Key, Made extends AnyClosure>(make: (key: Key) => Made): (key: Key) => Made {
  let known: Map<Key, Made> | undefined;
  return (key) => {
    if (recipes !== undefined) return make(key);
    let made = (known ??= new Map()).get(key);
    if (made === undefined) known.set(key, (made = make(key)));
    return made;
  };
}

export function isSpecializing(): boolean {
  return recipes !== undefined;
}

/** Marks a closed function as one to copy into specialised code, rather than call from there. */
export function inlined<Made extends AnyClosure>(helper: Made): Made {
  recipes?.set(helper, { builder: undefined, args: [], template: null });
  return helper;
}

function compileWith<Made>(notes: typeof recipes, compile: () => Made): Made {
  const outer = recipes;
  recipes = notes;
  try {
    return compile();
  } finally {
    recipes = outer;
  }
}

/** Runs a compilation that has nothing to do with any hot one in progress. */
export function compilePlainly<Made>(compile: () => Made): Made {
  return compileWith(undefined, compile);
}

/** Compiles hot code, and gives it with the number of closures that went into it. */
export function specialized<Run extends AnyClosure>(compile: () => Run): [run: Run, size: number] {
  const notes = new Map<AnyClosure, Recipe>();
  const plain = compileWith(notes, compile);
  if (!readTemplates || specialization.mode === 'never') return [plain, notes.size];
  bundle ??= {
    scope: Object.assign(Object.create(null), ...scopes.map((read) => read())),
    templates: readTemplates(),
  };
  return [fuse(plain, notes, bundle, specialization.keepsVariables), notes.size];
}
