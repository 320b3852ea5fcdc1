// --state: what earlier runs found, kept in the YAML file that perl's own prove keeps.

import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { ProveFailure } from './failure.ts';
import { exitStatus, hasErrors, type Result } from './result.ts';

type Figures = Record<string, number | undefined>;

interface Selector {
  where?: (test: Figures, state: Figures) => unknown;
  order?: (test: Figures) => number;
}

const SELECTORS: Record<string, Selector> = {
  last: { where: (test, state) => test.gen === state.generation, order: (test) => test.seq ?? 0 },
  failed: { where: (test) => test.last_result, order: (test) => -test.last_result! },
  passed: { where: (test) => test.last_result === 0 },
  all: {},
  todo: { where: (test) => test.last_todo, order: (test) => -test.last_todo! },
  hot: { where: (test) => test.last_fail_time, order: (test) => -test.last_fail_time! },
  slow: { order: (test) => -(test.elapsed ?? 0) },
  fast: { order: (test) => test.elapsed ?? 0 },
  new: { order: (test) => -test.mtime! },
  old: { order: (test) => test.mtime! },
  fresh: { where: (test, state) => test.mtime! >= (state.last_run_time ?? 0) },
};

const quote = (name: string): string =>
  /^[\w./-]+$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`;

const unquote = (name: string): string =>
  /^['"]/.test(name) ? name.slice(1, -1).replaceAll("''", "'") : name;

export class State {
  private readonly figures: Figures = {};
  private readonly tests = new Map<string, Figures>();
  private readonly selectors: Selector[];
  private readonly saves: boolean;

  constructor(
    private readonly file: string,
    settings: string[],
  ) {
    const words = settings.join(',').replace('adrian', 'hot,all,save').split(',').filter(Boolean);
    const unknown = words.find((word) => word !== 'save' && !Object.hasOwn(SELECTORS, word));
    if (unknown) throw new ProveFailure(`Illegal state option: ${unknown}`);
    this.saves = words.includes('save');
    this.selectors = words.filter((word) => word !== 'save').map((word) => SELECTORS[word]);
    if (words.length > 0 && existsSync(file)) this.load();
  }

  /** Whether remembered files are to be run in place of those in t. */
  get selects(): boolean {
    return this.selectors.length > 0 && this.tests.size > 0;
  }

  /** The remembered files that the selectors pick, in their order. */
  select(): string[] {
    const known = [...this.tests.keys()].toSorted().flatMap((file) => {
      const status = statSync(file, { throwIfNoEntry: false });
      return status
        ? [{ file, test: { ...this.tests.get(file), mtime: status.mtimeMs / 1000 } }]
        : [];
    });
    const picked = this.selectors.flatMap(({ where = () => true, order = () => 0 }) =>
      known
        .filter(({ test }) => where(test, this.figures))
        .toSorted((a, b) => order(a.test) - order(b.test)),
    );
    return [...new Set(picked.map(({ file }) => file))];
  }

  record(results: Result[]): void {
    if (!this.saves) return;
    const now = Date.now() / 1000;
    const gen = (this.figures.generation ?? 0) + 1;
    results.forEach((result, index) => {
      const { file, tap, times } = result;
      const failures = hasErrors(result)
        ? tap.failed.length + (exitStatus(result) ? 1 : 0) || 1
        : 0;
      const test = this.tests.get(file) ?? {};
      const total = failures ? 'total_failures' : 'total_passes';
      this.tests.set(file, {
        ...test,
        elapsed: times.wall,
        gen,
        [failures ? 'last_fail_time' : 'last_pass_time']: now,
        last_result: failures,
        last_run_time: now,
        last_todo: tap.todo,
        seq: index + 1,
        [total]: (test[total] ?? 0) + 1,
      });
    });
    const lines = ['---', `generation: ${gen}`, `last_run_time: ${now}`, 'tests:'];
    for (const [file, test] of this.tests) {
      lines.push(`  ${quote(file)}:`);
      for (const [name, value] of Object.entries(test)) lines.push(`    ${name}: ${value}`);
    }
    writeFileSync(this.file, [...lines, 'version: 1', '...', ''].join('\n'));
  }

  private load(): void {
    let test: Figures = {};
    for (const line of readFileSync(this.file, 'utf8').split('\n')) {
      const [, indent, name, value] = /^( *)(.+?):(?: ([\d.e+-]+))?$/.exec(line) ?? [];
      if (indent === '') this.figures[name] = Number(value);
      else if (indent === '  ') this.tests.set(unquote(name), (test = {}));
      else if (indent !== undefined) test[name] = Number(value);
    }
  }
}
