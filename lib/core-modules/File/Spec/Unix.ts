// Other systems' classes inherit from this one, so its methods call each other as methods.

import { callMethod, callMethodList, callScalar, Context } from '../../../perl/api/index.ts';
import { definePort, ensureGlob, type Result, specialGlob } from '../../../perl/api/index.ts';
import { Tainted, toBoolean, toText, type Value, calledCode } from '../../../perl/api/index.ts';
import * as host from '../../../perl/api/host.ts';
import { bytesOf } from '../../../perl/api/io.ts';
import { Derivation } from '../../_io/strings.ts';

function canonical(path: string): string {
  if (!/\/[/.]|^\.\/|\/$/.test(path)) return path;
  const cleaned = path
    .replace(/\/{2,}/g, '/')
    .replace(/(?:\/\.)+(?:\/|$)/g, '/')
    .replace(/^(?:\.\/)+(?=[^])/, '')
    .replace(/^\/(?:\.\.(?:\/|$))+/, '/');
  return cleaned.length > 1 && cleaned.endsWith('/') ? cleaned.slice(0, -1) : cleaned;
}

function canonpath([, path]: Value[]): Value {
  const { read, result } = new Derivation();
  return path === undefined ? undefined : result(canonical(read(path)));
}

function catdir([self, ...names]: Value[]): Value {
  const { read, result } = new Derivation();
  return callMethod(self, 'canonpath', [result([...names.map(read), ''].join('/'))]);
}

function catfile([self, ...names]: Value[]): Value {
  const { read, result } = new Derivation();
  const file = callMethod(self, 'canonpath', [names.pop()]);
  if (names.length === 0) return file;
  const folder = read(callMethod(self, 'catdir', names));
  return result(`${folder}${folder.endsWith('/') ? '' : '/'}${read(file)}`);
}

function splitpath([, whole, hasNoFile]: Value[]): Value[] {
  const { read, result } = new Derivation();
  const path = read(whole);
  const isFolder = toBoolean(hasNoFile) || /\/\.\.?$/.test(path);
  const cut = isFolder ? path.length : path.lastIndexOf('/') + 1;
  return ['', result(path.slice(0, cut)), result(path.slice(cut))];
}

function counted(values: Value[], context: Context): Result {
  return context === Context.List ? values : values.length;
}

function splitdir([, folders]: Value[], context: Context): Result {
  const { read, result } = new Derivation();
  const path = read(folders);
  return counted(path === '' ? [] : path.split('/').map(result), context);
}

function catpath([, , directory, name]: Value[]): Value {
  const { read, result } = new Derivation();
  const [folder, file] = [read(directory ?? ''), read(name ?? '')];
  const needsSlash = folder !== '' && file !== '' && !folder.endsWith('/') && file[0] !== '/';
  return result(folder + (needsSlash ? '/' : '') + file);
}

function currentFolder(): Value {
  return callScalar(calledCode(ensureGlob('Cwd::getcwd')), []);
}

function isAbsolute(self: Value, path: Value): boolean {
  return toBoolean(callMethod(self, 'file_name_is_absolute', [path]));
}

function rel2abs([self, path, base]: Value[]): Value {
  if (isAbsolute(self, path)) return callMethod(self, 'canonpath', [path]);
  const start = toText(base ?? '') === '' ? currentFolder() : callMethod(self, 'rel2abs', [base]);
  return callMethod(self, 'canonpath', [callMethod(self, 'catdir', [start, path])]);
}

function abs2rel([self, target, origin]: Value[]): Value {
  const { read, result } = new Derivation();
  const ask = (method: string, ...args: Value[]): Value => callMethod(self, method, args);
  const given = [target, toText(origin ?? '') === '' ? currentFolder() : origin];
  const anchored = given.some((path) => isAbsolute(self, path) || toText(path).includes('..'));
  const [path, base] = given.map((name) =>
    anchored ? ask('rel2abs', name) : ask('catdir', ask('rootdir'), ask('canonpath', name)),
  );
  const [to, from] = [path, base].map((name) => callMethodList(self, 'splitpath', [name, 1]));
  const foldsCase = toBoolean(ask('case_tolerant'));
  const key = (name: Value): string => (foldsCase ? read(name).toLowerCase() : read(name));
  if (key(to[0]) !== key(from[0])) return path;
  const [down, up] = [to, from].map(([, folders]) =>
    callMethodList(self, 'splitdir', [folders]).filter((name) => name !== ''),
  );
  const shared: Value[] = [];
  while (down.length > 0 && up.length > 0 && key(down[0]) === key(up[0])) {
    shared.push(down.shift());
    up.shift();
  }
  const steps: Value[] = [];
  for (const name of up) {
    // Undoing a step up means going down again, into the folder that was left.
    if (key(name) !== '..') steps.unshift('..');
    else if (steps[0] === '..') steps.shift();
    else if (shared.length > 0) steps.unshift(shared.pop());
  }
  const relative = ask('canonpath', ask('catpath', '', ask('catdir', ...steps, ...down), ''));
  return result(read(relative) || '.');
}

function isWritableFolder(name: Value): boolean {
  if (name === undefined || name instanceof Tainted) return false;
  return host.access(`${bytesOf(name) || '\0'}/.`, host.W_OK) === 0;
}

function tmpdir([self]: Value[]): Value {
  const candidates = [specialGlob('ENV').hash.get('TMPDIR'), '/tmp'];
  const folder = callMethod(self, 'canonpath', [candidates.find(isWritableFolder) ?? '.']);
  const cwd = host.getcwd();
  if (isAbsolute(self, folder) || host.failed(cwd)) return folder;
  return callMethod(self, 'catdir', [cwd, folder]);
}

function path(_: Value[], context: Context): Result {
  const { read, result } = new Derivation();
  const folders = read(specialGlob('ENV').hash.get('PATH') ?? '').replace(/:+$/, '');
  const names = folders === '' ? [] : folders.split(':').map((name) => result(name || '.'));
  return counted(names, context);
}

export default definePort({
  package: 'File::Spec::Unix',
  version: '3.84',
  requires: ['Cwd'],
  subs: {
    canonpath,
    catdir,
    catfile,
    splitpath,
    splitdir,
    catpath,
    rel2abs,
    abs2rel,
    tmpdir,
    path,
    curdir: () => '.',
    updir: () => '..',
    rootdir: () => '/',
    devnull: () => '/dev/null',
    case_tolerant: () => 0,
    join: ([self, ...names]) => callMethod(self, 'catfile', names),
    file_name_is_absolute: ([, name]) => toText(name)[0] === '/',
    no_upwards: ([, ...names], context) =>
      counted(
        names.filter((name) => !/^\.\.?$/.test(toText(name))),
        context,
      ),
  },
});
