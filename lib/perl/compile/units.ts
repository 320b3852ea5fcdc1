// From source text to a running unit: what the main program, a required file and an eval share.

import { attachData } from '../io/index.ts';
import {
  compiling,
  replaceHintHash,
  restoreCompiling,
  saveCompiling,
} from '../runtime/compiling.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { Hint, hintPairsOf, type StatementRecord } from '../runtime/statement.ts';
import { globIn } from '../runtime/symbols.ts';
import type { Block } from '../syntax/ast.ts';
import { type ParseOptions, parseUnit } from '../syntax/parse.ts';
import type { Unit } from '../syntax/unit.ts';
import { type Code, Context, type Result } from '../values/code.ts';
import { releaseAll } from '../values/counting.ts';
import type { Stash } from '../values/stash.ts';
import type { Value } from '../values/value.ts';
import { compileBlock, compileReturningBlock } from './blocks.ts';
import { hasOnlyNearExits } from './near-exits.ts';
import { phaseBlocks, runPhaseBlocks } from './phases.ts';
import { settle } from './results.ts';
import { Compilation, type Run, ScopeEffects, Site } from './site.ts';
import { compilePlainly } from './specialize.ts';
import { Tier } from './tier.ts';
import { type PadChain, UnitFrame } from './frames.ts';

function topSite(compilation: Compilation): Site {
  return new Site(compilation, interpreter.statement, new ScopeEffects(), undefined);
}

function compilingBody(compilation: Compilation, context: Context): () => Run {
  const block = compilation.unit.body as Block;
  return () => compileReturningBlock(block, topSite(compilation), 'sub', context);
}

/**
 * Gives what compiles a sub for each context that it is called in. The first gets a body of its own,
 * and any other shares one, so that the sub need not get hot and be optimised once for each.
 */
export function subCompiler(unit: Unit): (context: Context) => Tier<Run> {
  let compilation: Compilation | undefined;
  let first: Tier<Run> | undefined;
  let shared: Tier<Run> | undefined;
  return (context) => {
    if (context > Context.List) return new Tier(compilingBody(new Compilation(unit), context));
    compilation ??= new Compilation(unit, hasOnlyNearExits(unit));
    compilation.contexts.push(context);
    if (first === undefined) return (first = new Tier(compilingBody(compilation, context)));
    const compile = compilingBody(compilation, Context.Any);
    return (shared ??= first.isSpecialized ? new Tier(compile) : first.restart(compile));
  };
}

/** The pragmas that a unit starts with. */
export interface StartingState extends Pick<
  StatementRecord,
  'stash' | 'hints' | 'hintHash' | 'warnings'
> {
  /** `%^H` with its references. */
  hintPairs?: Value[];
}

export function freshState(stash: Stash): StartingState {
  return { stash, hints: Hint.BlockScope, hintHash: undefined, warnings: undefined };
}

/** Parses, and runs the unit's UNITCHECK blocks. `path` is the file that `__DATA__` may reopen. */
export function parseSource(options: ParseOptions, start: StartingState, path?: string): Unit {
  const saved = saveCompiling();
  const outerChecks = phaseBlocks.UNITCHECK;
  // The main program's are left in the queue, to run even if it does not compile.
  const checks: Code[] = [];
  if (options.kind !== 'main') phaseBlocks.UNITCHECK = checks;
  const { stash, hints, hintHash, warnings } = start;
  compiling.stash = stash;
  compiling.hints = hints;
  compiling.hintHash = hintHash;
  compiling.warnings = warnings;
  replaceHintHash(start.hintPairs ?? hintPairsOf(hintHash));
  options.onData = (home, rest, offset, utf8) => {
    const glob = globIn(home, 'DATA');
    // What came through a filter or from a hook is no part of the file.
    if (options.source.endsWith(rest)) attachData(glob, options.source, offset, utf8, path);
    else attachData(glob, rest, 0, utf8);
  };
  let unit: Unit;
  try {
    unit = parseUnit(options);
  } finally {
    phaseBlocks.UNITCHECK = outerChecks;
    restoreCompiling(saved);
  }
  runPhaseBlocks('UNITCHECK', checks);
  return unit;
}

/** The frame of an eval or a file. It exists before the text is parsed, and then gets its unit. */
export class SourceFrame extends UnitFrame {
  override abandon(): void {
    super.abandon();
    this.releaseCaptured();
  }

  releaseCaptured(): void {
    releaseAll(this.pad.filter((_, slot) => this.unit.entries[slot].role === 'captured'));
  }

  /** Runs the unit as this frame, which is the current one. */
  run(unit: Unit, outer: PadChain | undefined): Result {
    Object.assign(this, { unit, pad: unit.pad, outer });
    const context = this.context > Context.List ? this.context - 2 : this.context;
    const site = topSite(new Compilation(unit, hasOnlyNearExits(unit)));
    const run = compilePlainly(() =>
      compileReturningBlock(unit.body as Block, site, 'eval', context),
    );
    const result = settle(run(this), context);
    this.releaseCaptured();
    return result;
  }
}

export function compileMain(unit: Unit): Run {
  return compileBlock(
    unit.body as Block,
    topSite(new Compilation(unit, hasOnlyNearExits(unit))),
    undefined,
  );
}
