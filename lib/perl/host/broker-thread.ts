// The broker's side. Accepting a connection, receiving a datagram's sender and reaping a child all
// need an event loop, which the interpreter's thread never runs. This thread's loop turns only when
// it is asked to, so it takes nothing from a socket that other processes share until then.

import type { SpawnOptions } from 'node:child_process';
import type { MessagePort } from 'node:worker_threads';
import type { Bindings, Handle, HandleKind, NodeAddress } from './socket-handles.ts';

export type BrokerRequest =
  | { action: 'spawn'; file: string; args: string[]; options: SpawnOptions }
  | { action: 'turn' }
  | { action: 'accept' | 'receive' | 'shutdown' | 'close'; real: number; kind: HandleKind };

/** What the loop saw while it turned; not always what the request was about. */
export type BrokerEvent =
  | { type: 'exit'; pid: number; code: number | null; signal: string | null }
  | { type: 'connection'; real: number; accepted: number; local: NodeAddress; peer: NodeAddress }
  | { type: 'datagram'; real: number; count: number; data: Uint8Array; sender: NodeAddress };

export interface BrokerReply {
  result: number;
  events: BrokerEvent[];
}

export interface BrokerChannel {
  port: MessagePort;
  /** Element 0 is 1 while a request is being served. */
  busy: Int32Array;
}

/** Its source text is the thread's program, so it may use nothing from outside itself. */
export async function runBroker(load: NodeJS.Require): Promise<void> {
  const threads = load('node:worker_threads') as typeof import('node:worker_threads');
  const { port, busy } = threads.workerData as BrokerChannel;
  const { binding } = process as unknown as Bindings;
  process.emitWarning = () => {};
  const handles = new Map<number, Handle>();
  let events: BrokerEvent[] = [];

  async function turn(): Promise<number> {
    // Only the second of these is sure to come after a poll.
    await new Promise(setImmediate);
    await new Promise(setImmediate);
    return 0;
  }

  function handleFor(real: number, kind: HandleKind): Handle {
    let handle = handles.get(real);
    if (handle) return handle;
    if (kind === 'udp') handle = new (binding('udp_wrap').UDP)();
    else
      handle =
        kind === 'tcp' ? new (binding('tcp_wrap').TCP)(0) : new (binding('pipe_wrap').Pipe)(0);
    handle.open(real);
    handles.set(real, handle);
    return handle;
  }

  function accept(real: number, listener: Handle): Promise<number> {
    if (listener.onconnection) return turn();
    listener.onconnection = (_, client) => {
      if (!client) return;
      const [local, peer] = [{}, {}] as NodeAddress[];
      client.getsockname?.(local);
      client.getpeername?.(peer);
      handles.set(client.fd, client);
      events.push({ type: 'connection', real, accepted: client.fd, local, peer });
    };
    listener.listen(4096);
    return turn();
  }

  async function receive(real: number, socket: Handle): Promise<number> {
    socket.onmessage = (count, _, data, sender) => {
      socket.recvStop();
      events.push({ type: 'datagram', real, count, data, sender });
    };
    socket.recvStart();
    await turn();
    return socket.recvStop();
  }

  function shutdown(stream: Handle): Promise<number> {
    return new Promise((resolve) => {
      const request = new (binding('stream_wrap').ShutdownWrap)();
      request.oncomplete = resolve;
      const error = stream.shutdown(request);
      if (error) resolve(error);
    });
  }

  function spawn(file: string, args: string[], options: SpawnOptions): Promise<number> {
    const children = load('node:child_process') as typeof import('node:child_process');
    return new Promise((resolve) => {
      const child = children.spawn(file, args, options);
      const { pid } = child;
      child.on('error', (error: NodeJS.ErrnoException) => resolve(error.errno ?? -1));
      if (pid === undefined) return;
      child.on('exit', (code, signal) => events.push({ type: 'exit', pid, code, signal }));
      resolve(pid);
    });
  }

  async function serve(request: BrokerRequest): Promise<number> {
    if (request.action === 'turn') return turn();
    if (request.action === 'spawn') return spawn(request.file, request.args, request.options);
    const { action, real, kind } = request;
    const handle = handleFor(real, kind);
    if (action === 'accept') return accept(real, handle);
    if (action === 'receive') return receive(real, handle);
    if (action === 'shutdown') return shutdown(handle);
    handles.delete(real);
    handle.close();
    return 0;
  }

  for (;;) {
    while (Atomics.load(busy, 0) === 0) Atomics.wait(busy, 0, 0);
    const request = threads.receiveMessageOnPort(port)?.message as BrokerRequest;
    const result = await serve(request).catch((error: NodeJS.ErrnoException) => error.errno ?? -1);
    port.postMessage({ result, events } satisfies BrokerReply);
    events = [];
    Atomics.store(busy, 0, 0);
    Atomics.notify(busy, 0);
  }
}
