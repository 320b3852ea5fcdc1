// Directory handles.

import * as host from '../../host/index.ts';
import { globList, globScalar } from '../../io/globbing.ts';
import type { Handle, OpenDirectory } from '../../io/handle.ts';
import { ensureHandle, globOf, globToOpen, handleIn } from '../../io/lookup.ts';
import { fail, outcome, pathOf } from '../../io/status.ts';
import type { BuiltinTable } from '../../runtime/builtin.ts';
import { die } from '../../runtime/errors.ts';
import { warnIf } from '../../runtime/warnings.ts';
import { toInteger } from '../../values/convert.ts';
import { tainted } from '../../values/taint.ts';
import type { Value } from '../../values/value.ts';

function opendir(target: Value, name: Value): Value {
  const glob = globToOpen(target);
  const handle = ensureHandle(glob);
  if (handle.input) {
    die(`Cannot open ${glob.name} as a dirhandle: it is already open as a filehandle`);
  }
  handle.closeDirectory();
  const path = pathOf(name, 'opendir');
  const names = outcome(host.readDirectory(path));
  const fd = names && outcome(host.open(path, host.O_RDONLY));
  if (names === undefined || fd === undefined) return undefined;
  handle.directory = { fd, path, names, position: 0 };
  return true;
}

function withDirectory<T>(
  operator: string,
  target: Value,
  action: (directory: OpenDirectory, handle: Handle) => T,
): T | undefined {
  const glob = globOf(target);
  const handle = handleIn(glob);
  if (handle?.directory) return action(handle.directory, handle);
  if (target === undefined) die('Bad symbol for dirhandle');
  warnIf('io', `${operator}() attempted on invalid dirhandle ${glob.slots.owner.name}`);
  return fail(host.EBADF);
}

function readNames(target: Value, count: number): Value[] {
  const names = withDirectory('readdir', target, (directory, { untainted }) => {
    const taken = directory.names.slice(directory.position, directory.position + count);
    directory.position += taken.length;
    return untainted ? taken : taken.map(tainted);
  });
  return names ?? [];
}

/** Node lists a directory only by name, which after a `chdir` or a rename means something else. */
function rewind(directory: OpenDirectory): true {
  const [opened, named] = [host.fstat(directory.fd), host.stat(directory.path)];
  const isSame = !host.failed(opened) && !host.failed(named) && opened.ino === named.ino;
  if (isSame) directory.names = outcome(host.readDirectory(directory.path)) ?? directory.names;
  directory.position = 0;
  return true;
}

export function directoryBuiltins(): BuiltinTable {
  return {
    glob: { prototype: '_;', scalar: globScalar, list: globList },
    opendir: { prototype: '*$', operands: ['newHandle', 'value'], scalar: opendir },
    readdir: {
      prototype: '*',
      scalar: (target: Value) => readNames(target, 1)[0],
      list: (target: Value) => readNames(target, Infinity),
    },
    telldir: {
      prototype: '*',
      scalar: (target: Value) => withDirectory('telldir', target, ({ position }) => position),
    },
    seekdir: {
      prototype: '*$',
      scalar: (target: Value, position: Value) =>
        withDirectory('seekdir', target, (directory) => {
          directory.position = Math.max(toInteger(position), 0);
          return true;
        }),
    },
    rewinddir: {
      prototype: '*',
      scalar: (target: Value) => withDirectory('rewinddir', target, rewind),
    },
    closedir: {
      prototype: '*',
      scalar: (target: Value) =>
        withDirectory('closedir', target, (_, handle) => {
          handle.closeDirectory();
          return true;
        }),
    },
  };
}
