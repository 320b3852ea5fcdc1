// Reads the Test Anything Protocol, versions 12 and 13, a line at a time.
//
// Indented lines (subtests, YAML blocks) are shown but not judged: the result that follows a
// subtest speaks for it. The one exception is a bail-out, which counts at any depth.

export type TapLine =
  | { kind: 'test'; raw: string; normalized: string; passed: boolean; hasDirective: boolean }
  | { kind: 'bail-out'; raw: string; reason: string }
  | { kind: 'comment' | 'other'; raw: string };

const TEST = /^(not )?ok\b\s*(\d+)?\s*(.*)$/s;
const DIRECTIVE = /^((?:[^\\#]|\\.)*)#\s*(SKIP|TODO)\b\s*(.*)$/is;
const PLAN = /^1\.\.(\d+)\s*(.*)$/s;
const VERSION = /^TAP\s+version\s+(\d+)\s*$/i;
const BAIL_OUT = /^\s*Bail out!\s*(.*)$/s;
const PRAGMA = /^pragma\s+([-+]\w+(?:\s*,\s*[-+]\w+)*)\s*$/;
const YAML_START = /^(\s+)---/;

const NEWEST_VERSION = 13;

export class TapParser {
  testsRun = 0;
  planned: number | undefined;
  /** The reason, when the plan is 1..0. */
  skipAll: string | undefined;
  bailOut: string | undefined;
  passed = 0;
  skipped = 0;
  todo = 0;
  readonly failed: number[] = [];
  readonly todoPassed: number[] = [];
  readonly errors: string[] = [];

  private version = 12;
  private started = false;
  private strict = false;
  /** A plan that came after some tests, and so has to be the last thing. */
  private trailingPlan: string | undefined;
  /** Tests that an old-style plan ("1..9 todo 2 5") declared as TODO. */
  private plannedTodo: number[] = [];
  private yamlIndent: string | undefined;
  /** Some tests print "not " and "ok" separately, and a line break comes between them. */
  private afterLoneNot = false;

  read(line: string): TapLine {
    const raw = this.afterLoneNot ? `not ${line}` : line;
    this.afterLoneNot = /^not\s*$/.test(line);
    if (this.continuesYaml(raw)) return { kind: 'other', raw };
    if (raw.startsWith('#')) return { kind: 'comment', raw };

    const test = TEST.exec(raw);
    if (test) return this.readTest(raw, test);
    const bailOut = BAIL_OUT.exec(raw);
    if (bailOut) return { kind: 'bail-out', raw, reason: (this.bailOut ??= bailOut[1].trim()) };

    const known = this.readPlan(raw) || this.readVersion(raw) || this.readVersion13Line(raw);
    if (!known && this.strict) this.errors.push(`Unknown TAP token: "${raw}"`);
    return { kind: 'other', raw };
  }

  /** Judges the plan, once the output has ended. */
  finish(): void {
    if (this.yamlIndent !== undefined) this.errors.push("Missing '...' at end of YAMLish");
    if (this.planned === undefined) {
      this.errors.push('No plan found in TAP output');
    } else if (this.planned !== this.testsRun) {
      this.errors.push(`Bad plan.  You planned ${this.planned} tests but ran ${this.testsRun}.`);
    }
  }

  private continuesYaml(raw: string): boolean {
    if (this.yamlIndent === undefined) return false;
    const inside = raw === '' || raw.startsWith(this.yamlIndent);
    if (!inside) this.errors.push("Missing '...' at end of YAMLish");
    if (!inside || raw.trimEnd() === `${this.yamlIndent}...`) this.yamlIndent = undefined;
    return inside;
  }

  private readTest(raw: string, [, not, given, text]: RegExpExecArray): TapLine {
    this.started = true;
    const expected = ++this.testsRun;
    if (this.trailingPlan !== undefined) {
      this.errors.push(
        `Plan (${this.trailingPlan}) must be at the beginning or end of the TAP output`,
      );
      this.trailingPlan = undefined;
    }
    const number = given === undefined ? expected : Number(given);
    if (number !== expected) {
      this.errors.push(`Tests out of sequence.  Found (${number}) but expected (${expected})`);
    }

    const [, description = text, word, reason = ''] = DIRECTIVE.exec(text) ?? [];
    const directive = this.plannedTodo.includes(number) ? 'TODO' : word?.toUpperCase();
    const unplanned = this.planned !== undefined && expected > this.planned;
    const passed = !unplanned && (!not || directive === 'TODO');
    if (passed) this.passed++;
    else this.failed.push(number);
    if (directive === 'SKIP') this.skipped++;
    if (directive === 'TODO') this.todo++;
    if (directive === 'TODO' && !not) this.todoPassed.push(number);

    const parts = [not ? 'not ok' : 'ok', number, description.trim()];
    if (directive) parts.push(`# ${directive} ${reason.trim()}`);
    const normalized = parts.filter((part) => part !== '').join(' ');
    return { kind: 'test', raw, normalized, passed, hasDirective: directive !== undefined };
  }

  private readPlan(raw: string): boolean {
    const [, count, tail] = PLAN.exec(raw) ?? [];
    if (count === undefined) return false;
    const skip = /^#\s*skip\S*\s*(.*)/is.exec(tail);
    const todo = /^todo((?:\s+\d+)+)/.exec(tail);
    if (Number(count) > 0 && tail !== '' && !skip && !todo) return false;

    this.started = true;
    if (this.planned !== undefined) {
      this.errors.push('More than one plan found in TAP output');
      return true;
    }
    this.planned = Number(count);
    if (this.testsRun > 0) this.trailingPlan = `1..${count}`;
    if (this.planned === 0 || skip) this.skipAll = skip?.[1].trim() || '(no reason given)';
    if (todo) this.plannedTodo = todo[1].trim().split(/\s+/).map(Number);
    return true;
  }

  private readVersion(raw: string): boolean {
    const version = Number(VERSION.exec(raw)?.[1]);
    if (Number.isNaN(version)) return false;
    if (this.started) {
      this.errors.push('If TAP version is present it must be the first line of output');
      return true;
    }
    if (version < NEWEST_VERSION) {
      this.errors.push(`Explicit TAP version must be at least 13. Got version ${version}`);
    } else if (version > NEWEST_VERSION) {
      this.errors.push(
        `TAP specified version ${version} but we don't know about versions later than 13`,
      );
    }
    this.started = true;
    this.version = version;
    return true;
  }

  private readVersion13Line(raw: string): boolean {
    if (this.version < NEWEST_VERSION) return false;
    this.yamlIndent = YAML_START.exec(raw)?.[1];
    const pragmas = PRAGMA.exec(raw)?.[1].split(/\s*,\s*/);
    if (pragmas?.includes('+strict')) this.strict = true;
    if (pragmas?.includes('-strict')) this.strict = false;
    return pragmas !== undefined || this.yamlIndent !== undefined;
  }
}
