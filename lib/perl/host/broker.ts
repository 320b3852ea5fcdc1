// Synchronous calls to the broker thread, which starts on first use.

import type { BrokerChannel, BrokerEvent, BrokerReply, BrokerRequest } from './broker-thread.ts';
import { runBroker } from './broker-thread.ts';
import { ENOSYS } from './errno.ts';
import { openSignalPipe } from './signal-pipe.ts';
import { mode } from './mode.ts';

type Listeners = { [Type in BrokerEvent['type']]?: (event: BrokerEvent & { type: Type }) => void };

export const brokerListeners: Listeners = {};

/** No request waits for anything, so a thread that is silent for this long has died. */
const PATIENCE_MILLISECONDS = 60_000;

let channel: BrokerChannel | undefined;

function threads(): typeof import('node:worker_threads') {
  return require('node:worker_threads') as typeof import('node:worker_threads');
}

function startBroker(): BrokerChannel {
  // The thread's loop will have a signal pipe too, which must not be taken for ours.
  if (!mode.embedded) openSignalPipe();
  const { MessageChannel, Worker } = threads();
  const { port1, port2 } = new MessageChannel();
  const busy = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(`(${runBroker})(require)`, {
    eval: true,
    execArgv: [],
    workerData: { port: port2, busy } satisfies BrokerChannel,
    transferList: [port2],
    // Otherwise Node pipes them to process.stdout, and making that changes the descriptor's flags.
    stdout: true,
    stderr: true,
  });
  worker.unref();
  return { port: port1, busy };
}

export function askBroker(request: BrokerRequest): number {
  const { port, busy } = (channel ??= startBroker());
  port.postMessage(request);
  Atomics.store(busy, 0, 1);
  Atomics.notify(busy, 0);
  while (Atomics.load(busy, 0) === 1) {
    if (Atomics.wait(busy, 0, 1, PATIENCE_MILLISECONDS) === 'timed-out') return -ENOSYS;
  }
  const reply = threads().receiveMessageOnPort(port)?.message as BrokerReply;
  for (const event of reply.events) brokerListeners[event.type]?.(event as never);
  return reply.result;
}
