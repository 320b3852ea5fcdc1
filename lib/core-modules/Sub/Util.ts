// Sub::Util: the names and prototypes of subs.

import * as perl from '../../perl/api/index.ts';
import { Code, die, stringOf, type Value } from '../../perl/api/index.ts';
import { setPrototype } from './_prototype.ts';

function subname([code]: Value[]): Value {
  if (!(code instanceof Code)) die('Not a subroutine reference');
  return stringOf(`${code.home?.displayName ?? '__ANON__'}::${code.name}`);
}

/** The debugger's table of where subs are defined follows a change of name. */
function copyDebuggerEntry(from: string, to: string): void {
  const places = perl.findGlob('DB::sub')?.slots.hash;
  if (places?.exists(stringOf(from))) places.set(stringOf(to), places.get(stringOf(from)));
}

function setSubname([name, target]: Value[]): Value {
  const code = target instanceof perl.Referent ? target : perl.toExistingCode(target);
  if (code === undefined) die(`Undefined subroutine ${perl.toText(target)}`);
  if (!(code instanceof Code)) die('Not a subroutine reference');
  const [, packageName, bareName] = /^(?:(.*)(?:::|'))?(.*)$/s.exec(perl.toText(name)) as string[];
  const oldName = code.fullName;
  code.home =
    packageName === undefined ? perl.interpreter.statement.stash : perl.ensureStash(packageName);
  code.name = bareName;
  code.isLexical = false;
  copyDebuggerEntry(oldName, code.fullName);
  return target;
}

const subs = {
  prototype([code]: Value[]): Value {
    const prototype = perl.toExistingCode(code)?.prototype;
    return prototype === undefined ? undefined : stringOf(prototype);
  },
  set_prototype: ([prototype, code]: Value[]): Value => setPrototype(code, prototype),
  subname,
  set_subname: setSubname,
};

export default perl.definePort({
  package: 'Sub::Util',
  version: '1.62',
  exportOk: Object.keys(subs),
  subs,
});
