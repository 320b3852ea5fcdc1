// Runs a compiled pattern at each possible starting position of a subject.

import { previousOffset, widthAt } from '../../values/text.ts';
import {
  extentOf,
  firstOf,
  hasAccept,
  isAnchored,
  leadingRun,
  reachBeforePos,
  singleCharacter,
} from '../analysis.ts';
import { type CodeRunner, regexHooks } from '../hooks.ts';
import type { Match, Searcher } from '../match.ts';
import { invert } from '../ranges.ts';
import type { Regex } from '../regex.ts';
import type { Domain } from '../tree.ts';
import { snapshot } from './calls.ts';
import { CharacterTest } from './characters.ts';
import { Compiler } from './compiler.ts';
import { LOCAL_LEVEL, Machine, MATCH_START, MATCHED, type Step } from './machine.ts';

export class Backtracker implements Searcher {
  readonly entry: Step;
  private readonly program: Compiler;
  /** A machine that is not in use. A code block may start the same pattern again. */
  private spare: Machine | undefined = undefined;
  private readonly minLength: number;
  private readonly anchoredAtPos: boolean;
  private readonly reach: number;
  /** Characters with which no match starts. */
  private readonly hopeless: CharacterTest | undefined;
  private readonly leadingRun: CharacterTest | undefined;

  constructor(
    private readonly regex: Regex,
    domain: Domain,
  ) {
    const { root, usesPos, hasMemory, hasVerbs } = regex.tree;
    this.program = new Compiler(regex, domain);
    this.entry = this.program.compilePattern();
    this.minLength = hasAccept(root) ? 0 : extentOf(root)[0];
    this.anchoredAtPos = isAnchored(root, 0, ['pos']);
    this.reach = usesPos ? reachBeforePos(root) : 0;
    const first = firstOf(root, undefined, domain);
    this.hopeless = first && new CharacterTest(invert(first));
    const runBody = hasMemory || hasVerbs ? undefined : leadingRun(root);
    const run = runBody && singleCharacter(runBody, domain);
    this.leadingRun = run && new CharacterTest(run);
  }

  newMachine(): Machine {
    return new Machine(this.program.steps, this.program.registerCount);
  }

  load(
    machine: Machine,
    text: string,
    utf8: boolean,
    pos: number,
    minEnd: number,
    code: CodeRunner | undefined,
  ): void {
    machine.text = text;
    machine.utf8 = utf8;
    machine.pos = pos;
    machine.minEnd = minEnd;
    machine.code = code;
    machine.restartAt = -1;
    machine.failedVerb = false;
    machine.rounds = 0;
    machine.failures = undefined;
  }

  search(
    text: string,
    utf8: boolean,
    from: number,
    pos: number,
    minEnd: number,
    code: CodeRunner | undefined,
  ): Match | null {
    const { regex } = this;
    let start = this.anchoredAtPos ? pos : from;
    for (let back = 0; back < this.reach && start > 0; back++) start = previousOffset(text, start);
    const anchored = this.anchoredAtPos || regex.anchoredAtStart;
    if (!anchored || code !== undefined) start = regex.earliestStart(text, start);
    if (start < 0) return null;

    const machine = this.spare ?? this.newMachine();
    this.spare = undefined;
    this.load(machine, text, utf8, pos, minEnd, code);
    const localLevel = code === undefined ? 0 : regexHooks.localLevel();
    machine.registers[LOCAL_LEVEL] = localLevel;
    const found = this.scan(machine, start, anchored);
    const match = found ? snapshot(machine, regex, machine.position) : null;
    if (code !== undefined) regexHooks.unwindLocals(localLevel);
    if (regex.tree.hasVerbs) {
      regexHooks.reportVerbs(match?.details?.mark ?? found, !found && (machine.failedVerb || true));
    }
    machine.reset();
    machine.code = undefined;
    if (machine.objects.length > 0) machine.objects.length = 0;
    if (machine.isSmall) this.spare = machine;
    return match;
  }

  private scan(machine: Machine, start: number, anchored: boolean): boolean {
    const { text } = machine;
    const { hopeless, leadingRun, entry } = this;
    const lastStart = text.length - this.minLength;
    for (;;) {
      if (hopeless !== undefined && !anchored) start = hopeless.skip(text, start);
      if (start > lastStart) return false;
      machine.registers[MATCH_START] = start;
      if (machine.run(entry(machine, start)) === MATCHED) return true;
      if (anchored || start >= text.length) return false;
      machine.reset();
      const afterRun = leadingRun === undefined ? 0 : leadingRun.skip(text, start);
      start = Math.max(start + widthAt(text, start), afterRun, machine.restartAt);
    }
  }
}
