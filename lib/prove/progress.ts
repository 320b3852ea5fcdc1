// What prove shows while tests run: a line or a few for each file.
//
// One file at a time on a terminal is shown live. Otherwise a file's lines are held until it ends,
// so that files running at once do not mix.

import type { Options } from './options.ts';
import { toBytes, type Output } from './output.ts';
import { exitStatus, hasErrors, type Result } from './result.ts';
import type { TapLine, TapParser } from './tap.ts';
import { clockTime, describeCpu } from './times.ts';

interface Session {
  heading: string;
  tap: TapParser;
  /** Lines to show that have not been written yet. */
  held: string[];
  /** Whether any line was shown, after which the verdict needs a line of its own. */
  hasLines: boolean;
}

const RULER_WIDTH = 72;
const REDRAW_MILLISECONDS = 100;

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function describeFailure(result: Result): string {
  const { tap, wait } = result;
  const total = tap.planned ?? tap.testsRun;
  const failed = tap.failed.length + total - tap.testsRun;
  const exit = exitStatus(result);
  let text = exit ? `Dubious, test returned ${exit} (wstat ${wait}, 0x${wait.toString(16)})\n` : '';
  if (failed !== 0) text += `Failed ${failed}/${total} subtests ${total ? '' : '\nNo tests run!'}`;
  else text += total ? `All ${total} subtests passed ` : 'No subtests run ';
  return text;
}

function describeDirectives({ skipped, passed, todoPassed }: TapParser): string {
  let text = '';
  if (skipped) text += `\n\t(less ${plural(skipped, 'skipped subtest')}: ${passed - skipped} okay)`;
  if (todoPassed.length) {
    text += `\n\t(${plural(todoPassed.length, 'TODO test')} unexpectedly succeeded)`;
  }
  return text;
}

export class Progress {
  private readonly sessions = new Map<TapParser, Session>();
  private readonly live: boolean;
  private readonly started = performance.now();
  private finishedTests = 0;
  /** The running count now on the terminal's last line, and when it was drawn. */
  private status = '';
  private drawnAt = -Infinity;

  constructor(
    private readonly options: Options,
    private readonly output: Output,
    private readonly nameWidth: number,
    jobs: number,
  ) {
    this.live = output.isTerminal && jobs === 1 && !options.QUIET;
  }

  start(file: string, tap: TapParser): void {
    const name = toBytes(file);
    const time = this.options.timer ? `${clockTime()} ` : '';
    const heading = `${time}${name} ${'.'.repeat(this.nameWidth + 2 - name.length)} `;
    this.sessions.set(tap, { heading, tap, held: [], hasLines: false });
    this.drawnAt = -Infinity;
    if (this.live) this.output.write(heading);
  }

  line(tap: TapParser, line: TapLine): void {
    const session = this.sessions.get(tap)!;
    if (line.kind === 'bail-out') {
      this.eraseStatus(session);
      this.output.write(`Bailout called.  Further testing stopped:  ${line.reason}\n`, 'red');
    } else if (this.shows(line)) {
      const text = line.kind === 'test' && this.options.normalize ? line.normalized : line.raw;
      if (this.live) {
        this.eraseStatus(session);
        if (!session.hasLines) this.output.write('\n');
        this.output.write(`${text}\n`, line.kind === 'test' && !line.passed ? 'red' : undefined);
      } else {
        session.held.push(`${text}\n`);
      }
      session.hasLines = true;
    } else if (line.kind === 'test') {
      this.drawStatus(session);
    }
  }

  finish(result: Result): void {
    const { tap } = result;
    const session = this.sessions.get(tap)!;
    this.sessions.delete(tap);
    this.finishedTests += tap.testsRun;
    if (this.options.QUIET) return;
    this.eraseStatus(session);

    const failed = tap.skipAll === undefined && hasErrors(result);
    if (!this.live) {
      const showsLines = tap.skipAll === undefined && session.hasLines;
      const lines = showsLines || failed ? `\n${session.held.join('')}` : '';
      this.output.write(session.heading + lines);
    }
    if (tap.skipAll !== undefined) {
      this.output.write(`skipped: ${tap.skipAll}\n`);
    } else if (failed) {
      this.output.write(describeFailure(result), 'red');
      this.output.write(`${describeDirectives(tap)}\n`);
    } else {
      const milliseconds = String(Math.round(result.times.wall * 1000)).padStart(8);
      const time = this.options.timer ? ` ${milliseconds} ms ${describeCpu(result.times)}` : '';
      this.output.write(`ok${time}\n`);
    }
  }

  private shows(line: TapLine): boolean {
    const { verbose, quiet, QUIET, failures, comments, directives } = this.options;
    if (quiet || QUIET) return false;
    if (verbose && !directives) return true;
    if (line.kind === 'comment') return comments;
    return (
      line.kind === 'test' && ((failures && !line.passed) || (directives && line.hasDirective))
    );
  }

  private drawStatus(session: Session): void {
    const { count, verbose, QUIET } = this.options;
    if (!this.output.isTerminal || !count || QUIET) return;
    if (this.live && (verbose || session.hasLines)) return;
    if (performance.now() - this.drawnAt < REDRAW_MILLISECONDS) return;
    this.drawnAt = performance.now();

    const countOf = ({ tap }: Session): string => `${tap.testsRun}/${tap.planned ?? '?'} `;
    if (this.live) {
      this.status = session.heading + countOf(session);
    } else {
      const running = [...this.sessions.values()];
      const tests = running.reduce((sum, { tap }) => sum + tap.testsRun, this.finishedTests);
      const seconds = Math.floor((performance.now() - this.started) / 1000);
      const counts = running.map(countOf).join(' ');
      const ruler = `===( ${String(tests).padStart(7)};${seconds}  ${counts})===`;
      this.status = ruler.padEnd(RULER_WIDTH, '=').slice(0, RULER_WIDTH);
    }
    this.output.write(`\r${this.status}`);
  }

  private eraseStatus({ heading }: Session): void {
    if (this.status === '') return;
    this.output.write(`\r${' '.repeat(this.status.length)}\r${this.live ? heading : ''}`);
    this.status = '';
  }
}
