// Steps for quantifiers.

import { previousOffset } from '../../values/text.ts';
import { extentOf, firstOf, hasCapture, singleCharacter } from '../analysis.ts';
import { overlaps, type Ranges } from '../ranges.ts';
import type { Repeat } from '../tree.ts';
import { CharacterTest } from './characters.ts';
import { FAILED, groupRegister, type Machine, type Step } from './machine.ts';
import { type Enclosure, jumpTo, type Next, type Program } from './program.ts';

/** The offset after `count` members, or -1 if there are fewer. */
function skipExactly(test: CharacterTest, text: string, at: number, count: number): number {
  for (let taken = 0; taken < count && at >= 0; taken++) at = test.advance(text, at);
  return at;
}

function skipAtMost(test: CharacterTest, text: string, at: number, count: number): number {
  if (count === Infinity) return test.skip(text, at);
  for (let taken = 0; taken < count; taken++) {
    const after = test.advance(text, at);
    if (after < 0) break;
    at = after;
  }
  return at;
}

/** A greedy run of single characters needs only one choice, which gives them back one by one. */
function greedyRun(program: Program, { min, max }: Repeat, members: Ranges, next: Next): Step {
  const test = new CharacterTest(members);
  const { step, first } = next;
  const spare = max - min;
  if (spare === 0 || (first !== undefined && !overlaps(members, first))) {
    return (machine, at) => {
      const least = skipExactly(test, machine.text, at, min);
      return least < 0 ? FAILED : step(machine, skipAtMost(test, machine.text, least, spare));
    };
  }
  const follower = first && new CharacterTest(first);
  const tryFrom = (machine: Machine, at: number, least: number): number => {
    const { text } = machine;
    if (follower !== undefined) {
      while (follower.advance(text, at) < 0) {
        if (at <= least) return FAILED;
        at = previousOffset(text, at);
      }
    }
    if (at > least) machine.push(giveBack, at, least);
    return step(machine, at);
  };
  const giveBack = program.label((machine, at) =>
    tryFrom(machine, previousOffset(machine.text, at), machine.extra),
  );
  return (machine, at) => {
    const least = skipExactly(test, machine.text, at, min);
    if (least < 0) return FAILED;
    return tryFrom(machine, skipAtMost(test, machine.text, least, spare), least);
  };
}

function lazyRun(program: Program, { min, max }: Repeat, members: Ranges, next: Next): Step {
  const test = new CharacterTest(members);
  const follower = next.first && new CharacterTest(next.first);
  const { step } = next;
  const tryFrom = (machine: Machine, at: number, count: number): number => {
    if (follower !== undefined) {
      for (const { text } = machine; follower.advance(text, at) < 0; count++) {
        if (count >= max || (at = test.advance(text, at)) < 0) return FAILED;
      }
    }
    if (count < max) machine.push(takeMore, at, count);
    return step(machine, at);
  };
  const takeMore = program.label((machine, at) => {
    const after = test.advance(machine.text, at);
    return after < 0 ? FAILED : tryFrom(machine, after, machine.extra + 1);
  });
  return (machine, at) => {
    const least = skipExactly(test, machine.text, at, min);
    return least < 0 ? FAILED : tryFrom(machine, least, min);
  };
}

/** Tries `more` and `done` in the quantifier's order, skipping one that cannot start here. */
function choice(program: Program, more: Next, done: Next, lazy: boolean): Step {
  const [preferred, other] = lazy ? [done, more] : [more, done];
  const preferredStart = preferred.first && new CharacterTest(preferred.first);
  const otherStart = other.first && new CharacterTest(other.first);
  const [tryPreferred, tryOther] = [preferred.step, other.step];
  const resume = program.label(tryOther);
  return (machine, at) => {
    const { text } = machine;
    if (preferredStart !== undefined && preferredStart.advance(text, at) < 0) {
      return tryOther(machine, at);
    }
    if (otherStart === undefined || otherStart.advance(text, at) >= 0) machine.push(resume, at, 0);
    return tryPreferred(machine, at);
  };
}

/**
 * Makes a loop remember where it has failed, which keeps patterns like /(a+)*b/ from taking
 * exponential time. The record is only kept once the match has become slow.
 */
function remembering(program: Program, decide: Step): Step {
  const loop = program.rememberingLoops++;
  const bitOf = (at: number): number => at * program.rememberingLoops + loop;
  const noteFailure = program.label((machine, at) => {
    const bit = bitOf(at);
    machine.failures![Math.floor(bit / 8)] |= 1 << (bit % 8);
    return FAILED;
  });
  return (machine, at) => {
    if (machine.failures === undefined) {
      const places = bitOf(machine.text.length + 1);
      if (++machine.rounds <= places) return decide(machine, at);
      machine.failures = new Uint8Array(Math.ceil(places / 8));
    }
    const bit = bitOf(at);
    if (machine.failures[Math.floor(bit / 8)] & (1 << (bit % 8))) return FAILED;
    machine.push(noteFailure, at, 0);
    return decide(machine, at);
  };
}

function generalLoop(program: Program, node: Repeat, next: Next, enclosure: Enclosure): Step {
  const { min, max, lazy, body } = node;
  const { domain, regex } = program;
  const nullable = extentOf(body)[0] === 0;
  const counted = min > 1 || max !== Infinity;
  const count = program.newRegister();
  const roundStart = program.newRegister();
  const afterRound = program.label(next.step);

  const again: Next = {
    step: jumpTo(afterRound),
    first: firstOf({ ...node, min: 0 }, next.first, domain),
  };
  const inner = { ...enclosure, counted: enclosure.counted || counted };
  const matchBody = program.compile(body, again, inner);
  const round: Step = !nullable
    ? matchBody
    : (machine, at) => {
        machine.set(roundStart, at);
        return matchBody(machine, at);
      };
  let decide = choice(
    program,
    { step: round, first: firstOf(body, again.first, domain) },
    next,
    lazy,
  );
  if (!inner.counted && !regex.tree.hasMemory && !regex.tree.hasVerbs) {
    decide = remembering(program, decide);
  }

  const { step: leave } = next;
  program.steps[afterRound] = (machine, at) => {
    if (counted) {
      const rounds = machine.registers[count] + 1;
      machine.set(count, rounds);
      if (rounds < min) return round(machine, at);
      if (rounds >= max) return leave(machine, at);
    }
    const wasEmpty = nullable && machine.registers[roundStart] === at;
    return wasEmpty ? leave(machine, at) : decide(machine, at);
  };
  const begin = min > 0 ? round : decide;
  if (!counted) return begin;
  return (machine, at) => {
    machine.set(count, 0);
    return begin(machine, at);
  };
}

/** When a simple group of fixed length is repeated no times, perl unsets it: see /^(a(b)?)+$/. */
function groupUnsetByNoRounds({ min, body }: Repeat): number | undefined {
  if (min > 0 || body.type !== 'capture' || hasCapture(body.body)) return undefined;
  const [shortest, longest] = extentOf(body);
  return shortest === longest && shortest > 0 ? body.group : undefined;
}

export function repeatStep(program: Program, node: Repeat, next: Next, enclosure: Enclosure): Step {
  const { min, max, lazy, body } = node;
  if (max === 0) return next.step;
  const members = singleCharacter(body, program.domain);
  if (members !== undefined) return (lazy ? lazyRun : greedyRun)(program, node, members, next);

  const unsetGroup = groupUnsetByNoRounds(node);
  if (max > 1 && unsetGroup === undefined) return generalLoop(program, node, next, enclosure);
  const atLeastOnce = { ...node, min: 1 };
  const step =
    max > 1
      ? generalLoop(program, atLeastOnce, next, enclosure)
      : program.compile(body, next, enclosure);
  if (min === 1) return step;
  const skip: Step =
    unsetGroup === undefined
      ? next.step
      : (machine, at) => {
          const end = groupRegister(unsetGroup) + 1;
          if (machine.registers[end] >= 0) machine.set(end, -1);
          return next.step(machine, at);
        };
  const first = firstOf(atLeastOnce, next.first, program.domain);
  return choice(program, { step, first }, { step: skip, first: next.first }, lazy);
}
