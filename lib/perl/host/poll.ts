// WASI can wait on only one descriptor at a time, so a wait on several, or on one and a signal, is
// made of short turns that grow longer while nothing happens.

import { openSync } from 'node:fs';
import { monotonicMilliseconds } from './clock.ts';
import { O_ACCMODE, O_NOCTTY, O_NONBLOCK, O_RDONLY, O_WRONLY } from './constants.ts';
import { POLLIN, POLLNVAL, POLLOUT, S_IFIFO } from './constants.ts';
import { fileOf, OpenFile } from './descriptor-table.ts';
import { EAGAIN, EINTR, ENOSYS } from './errno.ts';
import { record } from './journal.ts';
import { attempt, failed, type Result } from './result.ts';
import { pause } from './signal-pipe.ts';
import { isInterrupted, isInterruptible, millisecondsToAlarm, sleep } from './signals.ts';
import { pollWith, setFlagsWith } from './wasi.ts';

export interface PollRequest {
  fd: number;
  /** POLLIN, POLLOUT or both. */
  events: number;
}

const LONGEST_TURN = 20;

/**
 * O_NONBLOCK is shared with other processes, and would upset them. A terminal or the writing end of
 * a pipe can be opened a second time to avoid that; any other file stands for itself.
 */
export function nonBlockingTwin(file: OpenFile): OpenFile {
  if (file.twin || !file.mayBlock()) return file.twin ?? file;
  const flags = file.statusFlags();
  const isPipeWriter = file.fileType() === S_IFIFO && (flags & O_ACCMODE) === O_WRONLY;
  if (flags & O_NONBLOCK || !(isPipeWriter || file.isTerminal())) return file;
  const twinFlags = (flags & O_ACCMODE) | O_NONBLOCK;
  const real = attempt(() => openSync(`/proc/self/fd/${file.real}`, twinFlags | O_NOCTTY));
  return failed(real) ? file : (file.twin = new OpenFile(real, twinFlags));
}

function pollFile(file: OpenFile, event: number, milliseconds: number): number {
  const known = file.mayBlock() ? file.endpoint?.readiness(event) : true;
  if (known || (event === POLLIN && file.unread)) return event;
  const flags = file.statusFlags();
  const wrongEnd = event === POLLIN ? O_WRONLY : O_RDONLY;
  if (known === false || (file.fileType() === S_IFIFO && (flags & O_ACCMODE) === wrongEnd)) {
    pause(milliseconds);
    return 0;
  }
  const polled = nonBlockingTwin(file);
  const calls = polled.systemCalls();
  if (!calls) return -ENOSYS;
  const seen = pollWith(calls, event, milliseconds);
  const mustBlock = !(polled.statusFlags() & O_NONBLOCK) && !file.endpoint?.staysNonBlocking();
  if (mustBlock) setFlagsWith(calls, flags);
  return seen;
}

/** Blocks until `file` is ready. Returns 0, -EINTR, or -EAGAIN when the time is up. */
export function awaitReady(file: OpenFile, event: number, milliseconds = Infinity): number {
  const deadline = monotonicMilliseconds() + milliseconds;
  for (;;) {
    const left = deadline - monotonicMilliseconds();
    if (left <= 0) return -EAGAIN;
    const turn = isInterruptible() ? Math.min(LONGEST_TURN, millisecondsToAlarm() + 1) : 1000;
    const seen = pollFile(file, event, Math.min(turn, left + 1));
    // Without WASI the caller can only try, and perhaps block.
    if (failed(seen)) pause(1);
    if (seen !== 0) return 0;
    if (isInterrupted()) return -EINTR;
  }
}

/** Whether `file` is ready now. A turn can end before it has looked, hence the second. */
export function isReady(file: OpenFile, event: number): boolean {
  return pollFile(file, event, 1) > 0 || pollFile(file, event, 2) > 0;
}

function pollOnce({ fd, events }: PollRequest, turn: number): number {
  const file = fileOf(fd);
  if (!file) return POLLNVAL;
  const input = events & POLLIN ? pollFile(file, POLLIN, turn) : 0;
  if (failed(input)) return input;
  return input | (events & POLLOUT ? pollFile(file, POLLOUT, turn) : 0);
}

/** poll(2): the events seen for each request. `seconds` may be Infinity. */
export function poll(requests: readonly PollRequest[], seconds: number): Result<number[]> {
  return record('poll', () => {
    if (!requests.some(({ events }) => events & (POLLIN | POLLOUT))) {
      return sleep(seconds) || requests.map(() => 0);
    }
    const deadline = monotonicMilliseconds() + seconds * 1000;
    const longest = Math.max(LONGEST_TURN / requests.length, 1);
    for (let round = 1; ; round++) {
      const left = deadline - monotonicMilliseconds();
      const turn = Math.max(Math.min(round, longest, left / requests.length), Math.min(round, 2));
      const seen = requests.map((request) => pollOnce(request, turn));
      if (seen.includes(-ENOSYS)) return -ENOSYS;
      if (seen.some(Boolean)) {
        // Look again at the others: they may have become ready first, but after their turn.
        return seen.map((events, index) => events || pollOnce(requests[index], 1));
      }
      if (isInterrupted()) return -EINTR;
      if (round > 1 && monotonicMilliseconds() >= deadline) return seen;
    }
  });
}
