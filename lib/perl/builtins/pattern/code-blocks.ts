// Runs (?{ }) and (??{ }). Inside one, `$_` is the subject, `pos` the place reached, `$1` and its
// kin the match so far, and `$^R` the result of the block before.

import type { CodeRunner, RunnablePattern } from '../../regex/hooks.ts';
import type { Match } from '../../regex/match.ts';
import { interpreter } from '../../runtime/interpreter.ts';
import { aliasLocally } from '../../runtime/local.ts';
import type { PatternBlockRun } from '../../runtime/pattern-operators.ts';
import { onScopeExit, restoreTo, saveStack } from '../../runtime/save-stack.ts';
import { specialGlob } from '../../runtime/special-variables.ts';
import { underscore } from '../../runtime/symbols.ts';
import { toBoolean } from '../../values/convert.ts';
import { mortal, retain } from '../../values/counting.ts';
import type { Scalar } from '../../values/scalar.ts';
import type { Value } from '../../values/value.ts';
import { setVerbVariable } from './engine-hooks.ts';

/** A value of `$^R`. The engine takes undefined to mean that no block has run. */
interface BlockResult {
  value: Value;
}

/** The innermost match that has code blocks. */
let running:
  | { runner: BlockRunner; subject: Scalar; initialResult: Value; earlierMatch: Match | undefined }
  | undefined;

/** The last match, not counting the one whose block is running. */
export function lastCompletedMatch(): Match | undefined {
  const match = interpreter.lastMatch as Match | undefined;
  return match !== undefined && match.owner === undefined ? running?.earlierMatch : match;
}

export class BlockRunner implements CodeRunner {
  constructor(
    readonly blocks: PatternBlockRun[],
    private readonly toPattern: (result: Value, modifiers: string) => RunnablePattern,
  ) {}

  get isRunning(): boolean {
    return running?.runner === this;
  }

  private run(index: number, match: Match, lastResult: unknown): Value {
    const { subject, initialResult } = running!;
    const { op } = interpreter;
    specialGlob('^R').scalar.set(lastResult ? (lastResult as BlockResult).value : initialResult);
    subject.setPos(match.end, false);
    interpreter.lastMatch = match;
    if (match.details?.mark !== undefined) setVerbVariable('REGMARK', match.details.mark);
    const result = this.blocks[index].run();
    interpreter.op = op;
    return result;
  }

  evaluate(index: number, match: Match, lastResult: unknown): BlockResult {
    return { value: mortal(this.run(index, match, lastResult)) };
  }

  test(index: number, match: Match, lastResult: unknown): boolean {
    return toBoolean(this.run(index, match, lastResult));
  }

  postponed(index: number, match: Match, lastResult: unknown, modifiers: string): RunnablePattern {
    const result = mortal(this.run(index, match, lastResult));
    // An undefined result is no operand of the match, and its warning must not say that it is.
    const { op } = interpreter;
    interpreter.op = undefined;
    const pattern = this.toPattern(result, modifiers);
    interpreter.op = op;
    return pattern;
  }
}

/** Runs a search whose pattern has code blocks, and puts back what they see afterwards. */
export function searchWithBlocks(
  runner: BlockRunner,
  subject: Scalar,
  search: () => Match | null,
): Match | null {
  const mark = saveStack.length;
  const outer = running;
  const { lastMatch } = interpreter;
  const { posAfterEmptyMatch } = subject;
  const pos = subject.getPos();
  const initialResult = mortal(specialGlob('^R').scalar.get());
  onScopeExit(() => {
    running = outer;
    subject.setPos(pos, posAfterEmptyMatch);
  });
  running = { runner, subject, initialResult, earlierMatch: lastCompletedMatch() };
  if (underscore.scalar !== subject) aliasLocally(underscore, retain(subject));
  const match = search();
  restoreTo(mark);
  interpreter.lastMatch = lastMatch;
  const result = match?.details?.codeResult as BlockResult | undefined;
  specialGlob('^R').scalar.set(result ? result.value : initialResult);
  return match;
}
