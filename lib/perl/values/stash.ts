// A package's symbol table. It is a hash, whose magic the runtime supplies, over a map of globs.

import type { Code } from './code.ts';
import type { Glob } from './glob.ts';
import { PerlHash } from './hash.ts';
import { SymbolTable } from './symbol-table.ts';
import { type StringValue, stringOf, textOf } from './value.ts';

/** What is worked out from a class's ancestry, good for one generation of the symbol tables. */
export class ClassCache {
  /** null marks a method known to be missing. */
  readonly methods = new Map<string, Code | null>();
  /** The same for `SUPER::name`, and for `next::method` by the full name of the current method. */
  redispatches: Map<string, Code | null> | undefined = undefined;
  /** By the name of a missing function. */
  autoloads: Map<string, Autoload> | undefined = undefined;
  destructor: Code | null | undefined = undefined;
  overloads: OverloadTable | null | undefined = undefined;

  constructor(readonly generation: number) {}
}

/** An AUTOLOAD, its `$AUTOLOAD`, and what that is set to. */
export interface Autoload {
  code: Code;
  variable: Glob;
  fullName: StringValue;
}

/** A class and its ancestors in the order that methods are looked for. */
export interface Ancestry {
  /** The `hierarchyGeneration` that it holds for. */
  generation: number;
  names: string[];
  /** Undefined for a package that does not exist. */
  stashes: (Stash | undefined)[];
}

export interface OverloadTable {
  methods: Map<string, Code>;
  /** The handlers of `+=` and its kin, by the operator without its `=`. */
  mutators: Map<string, Code>;
  fallback: boolean | undefined;
}

export class Stash extends PerlHash {
  readonly symbols = new SymbolTable();
  mro: 'dfs' | 'c3' = 'dfs';
  cache = new ClassCache(0);
  /** Moves on when one of its own subs changes, for `mro::get_pkg_gen`. */
  revision = 1;
  ancestry: Ancestry | undefined = undefined;
  /** Whether it has ever had an entry such as `(+`. */
  hasOverloadSymbols = false;
  /** Objects hold no count on their class, so a stash that has had one is never freed. */
  hasObjects = false;
  /** Whether its objects are listed for global destruction. */
  hasHadDestructor = false;
  isFreed = false;
  private knownName: StringValue = '';

  /** The name is absent after `undef %Package::`. */
  constructor(public name: string | undefined) {
    super();
  }

  /** The name as a Perl string, which `ref` asks for all the time. */
  get nameValue(): StringValue {
    const { displayName, knownName } = this;
    return textOf(knownName) === displayName ? knownName : (this.knownName = stringOf(displayName));
  }

  override dispose(): void {
    if (this.hasObjects || this.isFreed) return;
    this.isFreed = true;
    this.name = undefined;
    this.clear();
  }

  get displayName(): string {
    return this.name ?? '__ANON__';
  }
}
