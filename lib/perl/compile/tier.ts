// When a sub or a loop counts as hot.
//
// Specialised code starts again in V8's slowest tier, and waits its turn for the optimiser. While
// there is little of it, it is best made early, so that V8 need not optimise the plain closures
// first. The more there is, the longer the wait, and so the more work a newcomer must show.

import { type AnyClosure, compilePlainly, specialization, specialized } from './specialize.ts';

/** Work is counted in calls, passes, items or comparisons. A tier is looked at after each batch. */
const BATCH = 250;
/** The work that the whole program must have done before the first specialising, and each other. */
const FIRST_OUTLAY = 5000;
const OUTLAY = 1000;
/** So many specialised closures double the work that is asked of the next tier, up to a limit. */
const DOUBLING_SIZE = 500;
const MOST_WORK = 30_000;

const program = { credit: -FIRST_OUTLAY, specializedSize: 0 };

/** The work of the tier that is being specialised, by which its branches are judged. */
export const specializing = { work: 0 };

function workRequired(): number {
  if (program.credit < 0) return MOST_WORK;
  return Math.min(BATCH * 2 ** (program.specializedSize / DOUBLING_SIZE), MOST_WORK);
}

/** A sub's body or a loop, which starts as plain closures and is specialised once it is hot. */
export class Tier<Run extends AnyClosure> {
  run: Run;
  /** What is left of the batch. */
  heat = BATCH;
  private work = 0;
  isSpecialized = false;

  constructor(private compile: (tier: Tier<Run> | undefined) => Run) {
    this.run =
      specialization.mode === 'always' ? this.specialize() : compilePlainly(() => compile(this));
  }

  /** Starts again with other code, while it is still plain. */
  restart(compile: () => Run): this {
    this.compile = compile;
    this.run = compilePlainly(compile);
    this.heat = BATCH;
    this.work = 0;
    return this;
  }

  /** Counts some work, and gives what to run for it. */
  warm(work: number): Run {
    return this.isSpecialized || (this.heat -= work) >= 0 ? this.run : this.review();
  }

  private review(): Run {
    const done = BATCH - this.heat;
    this.work += done;
    this.heat = BATCH;
    program.credit += done;
    return this.work < workRequired() ? this.run : this.specialize();
  }

  private specialize(): Run {
    this.isSpecialized = true;
    const outer = specializing.work;
    specializing.work = this.work;
    const [run, size] = specialized(() => this.compile(undefined));
    specializing.work = outer;
    program.credit -= OUTLAY;
    program.specializedSize += size;
    return (this.run = run);
  }
}
