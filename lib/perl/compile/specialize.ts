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
  recipes?.set(made, { builder, args });
  return made;
}

export function isSpecializing(): boolean {
  return recipes !== undefined;
}

/** Marks a closed function as one to copy into specialised code, rather than call from there. */
export function inlined<Made extends AnyClosure>(helper: Made): Made {
  recipes?.set(helper, { builder: undefined, args: [] });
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

/** A sub's body or a loop, which starts as plain closures and is specialised once it is hot. */
export class Tier<Run extends AnyClosure> {
  run: Run;
  /** The calls or passes left until it counts as hot. */
  heat: number;
  private isSpecialized = false;

  constructor(
    private readonly compile: (tier: Tier<Run> | undefined) => Run,
    heat: number,
  ) {
    this.heat = heat;
    this.run = specialization.mode === 'always' ? this.hot() : compilePlainly(() => compile(this));
  }

  /** Counts some work, and gives what to run for it. */
  warm(work: number): Run {
    return this.isSpecialized || (this.heat -= work) >= 0 ? this.run : this.hot();
  }

  /** The specialised form. A plain loop that is still running may ask for it again. */
  hot(): Run {
    this.heat = -1;
    if (this.isSpecialized) return this.run;
    this.isSpecialized = true;
    const notes = new Map<AnyClosure, Recipe>();
    const plain = compileWith(notes, () => this.compile(undefined));
    if (!readTemplates || specialization.mode === 'never') return (this.run = plain);
    bundle ??= {
      scope: Object.assign(Object.create(null), ...scopes.map((read) => read())),
      templates: readTemplates(),
    };
    return (this.run = fuse(plain, notes, bundle, specialization.keepsVariables));
  }
}
