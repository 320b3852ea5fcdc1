// fork: a new Node process is given our open files, the host's state and the journal (journal.ts),
// and replays the program up to this call. The parent waits for that, so that both go on from the
// same moment, as they would after a true fork.

import { closeSync, fstatSync, ftruncateSync, readSync, writeFileSync } from 'node:fs';
import { hasEnded, startChild } from './children.ts';
import { clearDescriptorTable, descriptorTable, install, OpenFile } from './descriptor-table.ts';
import { EAGAIN, ENOMEM, ENOSYS } from './errno.ts';
import { membership } from './groups.ts';
import { beginReplay, isReplaying, type Journal, journalEndingWith, record } from './journal.ts';
import { FORK_VARIABLE, mode, nodeFlags } from './mode.ts';
import { attempt, failed } from './result.ts';
import { pause } from './signal-pipe.ts';
import { signalState, type SignalState, updateListener } from './signals.ts';
import { Socket, type SocketState } from './socket.ts';
import { openUnlinked } from './temporary.ts';

interface InheritedFile {
  /** Its place among the child's real descriptors. */
  real: number;
  flags: number | undefined;
  position: number | undefined;
  unread: Uint8Array | undefined;
  socket: SocketState | undefined;
  descriptors: { fd: number; closeOnExec: boolean }[];
}

interface Inheritance {
  journal: Journal;
  files: InheritedFile[];
  signals: SignalState;
  leader: number | undefined;
  title: string | undefined;
}

/** The child reads its inheritance here, and empties the file once it has caught up. */
const INHERITANCE_FD = 3;

let isCatchingUp = false;

function serializer(): typeof import('node:v8') {
  return require('node:v8') as typeof import('node:v8');
}

/** Lists the open files, and gives each one place in `stdio`. */
function bequeathFiles(stdio: (number | 'ignore')[]): InheritedFile[] {
  const files = new Map<OpenFile, InheritedFile>();
  descriptorTable().forEach((descriptor, fd) => {
    if (!descriptor) return;
    const { file, closeOnExec } = descriptor;
    if (!files.has(file)) {
      const real = fd < INHERITANCE_FD ? fd : stdio.length;
      stdio[real] = file.real;
      const socket = file.endpoint instanceof Socket ? file.endpoint.state : undefined;
      const { flags, position, unread } = file;
      files.set(file, { real, flags, position, unread, socket, descriptors: [] });
    }
    files.get(file)?.descriptors.push({ fd, closeOnExec });
  });
  return [...files.values()];
}

function startReplica(journal: Journal, inheritanceFile: number): number {
  const stdio: (number | 'ignore')[] = ['ignore', 'ignore', 'ignore', inheritanceFile];
  const inheritance: Inheritance = {
    journal,
    files: bequeathFiles(stdio),
    signals: signalState,
    leader: membership.leader,
    title: mode.title,
  };
  writeFileSync(inheritanceFile, serializer().serialize(inheritance));
  const pid = startChild({
    file: process.execPath,
    args: [...nodeFlags(), '--', ...process.argv.slice(1)],
    options: {
      argv0: 'node',
      env: { ...process.env, [FORK_VARIABLE]: String(process.pid) },
      stdio,
    },
  });
  if (failed(pid)) return pid;
  const hasCaughtUp = (): boolean => fstatSync(inheritanceFile).size === 0;
  while (!hasCaughtUp() && !hasEnded(pid)) pause(1);
  return hasCaughtUp() ? pid : -EAGAIN;
}

/** Flush every handle first. -ENOMEM means that the journal has outgrown its room. */
export function fork(): number {
  const pid = record('fork', () => {
    if (mode.embedded) return -ENOSYS;
    const journal = journalEndingWith('fork', 0);
    if (!journal) return -ENOMEM;
    const inheritanceFile = openUnlinked('journal');
    if (failed(inheritanceFile)) return inheritanceFile;
    const result = attempt(() => startReplica(journal, inheritanceFile));
    closeSync(inheritanceFile);
    return result;
  });
  if (isCatchingUp && !isReplaying()) {
    isCatchingUp = false;
    ftruncateSync(INHERITANCE_FD);
    closeSync(INHERITANCE_FD);
  }
  return pid;
}

function readInheritance(): Inheritance {
  const bytes = Buffer.allocUnsafe(fstatSync(INHERITANCE_FD).size);
  for (let at = 0; at < bytes.length;) {
    at += readSync(INHERITANCE_FD, bytes, at, bytes.length - at, at);
  }
  return serializer().deserialize(bytes) as Inheritance;
}

/** In a process that `fork` started, takes over the parent's state and begins the replay. */
export function resumeForked(): void {
  delete process.env[FORK_VARIABLE];
  const { journal, files, signals, leader, title } = readInheritance();
  clearDescriptorTable();
  for (const { real, flags, position, unread, socket, descriptors } of files) {
    const file = new OpenFile(real, flags);
    Object.assign(file, { position, unread });
    if (socket) file.endpoint = new Socket(file, socket);
    for (const { fd, closeOnExec } of descriptors) install(fd, file, closeOnExec);
  }
  Object.assign(signalState, signals);
  for (const signal of [...signals.dispositions.keys(), ...signals.blocked]) updateListener(signal);
  membership.leader = leader;
  if (title !== undefined) process.title = mode.title = title;
  isCatchingUp = true;
  beginReplay(journal);
}
