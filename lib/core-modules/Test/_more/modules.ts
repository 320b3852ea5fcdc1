// Test::More's tests of classes, objects and modules.

import {
  attempt,
  blessedName,
  callMethod,
  die,
  localizeHashElement,
  newArray,
  Referent,
  refName,
  specialGlob,
  stringOf,
  toArray,
  toBoolean,
  toText,
  type PerlError,
  type Value,
} from '../../../perl/api/index.ts';
import { evaluate, frameAt, warningsOf, type Definition } from '../_frames.ts';
import { builder, report } from './report.ts';

/** Like `eval`, and unseen by the test's `$SIG{__DIE__}`. */
function quietly(action: () => void): PerlError | undefined {
  return attempt(() => {
    localizeHashElement(specialGlob('SIG').hash, '__DIE__');
    action();
  });
}

function canOk([invocant, ...methods]: Value[]): Value {
  const className = refName(invocant) || toText(invocant);
  const names = methods.map(toText);
  const name = stringOf(`${className}->can(${names.length === 1 ? `'${names[0]}'` : '...'})`);
  if (!className) return report('->can(...)', '    can_ok() called with empty class or reference');
  if (names.length === 0) return report(name, '    can_ok() called with no methods');

  const missing = methods.filter((method) => {
    let found: Value;
    quietly(() => (found = callMethod(invocant, 'can', [method])));
    return !toBoolean(found);
  });
  const lines = missing.map((method) => `    ${className}->can('${toText(method)}') failed\n`);
  return report(name, lines.join('') || undefined);
}

function isA(thing: Value, className: Value): boolean {
  if (thing instanceof Referent && !thing.blessed) return thing.type === toText(className);
  if (!(thing instanceof Referent) && toText(thing) === '') return false;
  let answer: Value;
  const error = quietly(() => (answer = callMethod(thing, 'isa', [className])));
  if (error && !/^Can't (locate|call) (object )?method "isa"/.test(toText(error.value))) {
    const cause = `Here's the error.\n${toText(error.value)}\n`;
    die(`WHOA! I tried to call ->isa on your object and got some weird error.\n${cause}`);
  }
  return toBoolean(answer);
}

function describe(thing: Value): string {
  if (thing === undefined) return 'undef';
  if (!(thing instanceof Referent)) return `The class (or class-like) '${toText(thing)}'`;
  const className = blessedName(thing);
  return className ? `An object of class '${className}'` : `A reference of type '${thing.type}'`;
}

function isaOk([thing, className, label]: Value[]): Value {
  const subject = label === undefined ? describe(thing) : `'${toText(label)}'`;
  const name = stringOf(`${subject} isa '${toText(className)}'`);
  if (thing === undefined) return report(name, `    ${subject} isn't defined\n`);
  const failure = `    ${subject.replace(/^An? /, 'The ')} isn't a '${toText(className)}'\n`;
  return report(name, isA(thing, className) ? undefined : failure);
}

function newOk([className, args, label]: Value[]): Value {
  if (className === undefined)
    callMethod(builder(), 'croak', ['new_ok() must be given at least a class']);
  let object: Value;
  const given = args === undefined ? [] : toArray(args).values();
  const error = quietly(() => (object = callMethod(className, 'new', given)));
  if (error) {
    report(stringOf(`${toText(className)}->new() died`), `    Error was:  ${toText(error.value)}`);
  } else {
    isaOk([object, className, label]);
  }
  return object;
}

/** Loads a module as the test file would have, and reports how that went. */
function loadOk(verb: string, module: string, code: string, imports: Value[]): Value {
  const { result, error } = evaluate(code, newArray(imports));
  const { file, line } = frameAt(0).caller;
  const reason = toText(error)
    .replace(/\n$/, '')
    .replace(
      /^BEGIN failed--.*$/m,
      () => `BEGIN failed--compilation aborted at ${file} line ${line}.`,
    );
  const failure = `    Tried to ${verb} '${module}'.\n    Error:  ${reason}\n`;
  return report(stringOf(`${verb} ${module};`), toBoolean(result) ? undefined : failure);
}

function useOk([given, ...imports]: Value[]): Value {
  const site = frameAt(0).caller;
  const isVersion = imports.length === 1 && /^\d+(\.\d+)?$/.test(toText(imports[0]));
  const code =
    `package ${site.stash.displayName}; ${warningsOf(site)}\n#line ${site.line} "${site.file}"\n` +
    `use ${toText(given)} ${isVersion ? toText(imports[0]) : '@{$args[0]}'}; 1`;
  return loadOk('use', toText(given), code, imports);
}

function requireOk([given]: Value[]): Value {
  const text = toText(given);
  const module = /^[a-zA-Z]\w*$/.test(text.replace(/\b::\b/g, '')) ? text : `'${text}'`;
  const code = `package ${frameAt(0).caller.stash.displayName};\nrequire ${module}; 1`;
  return loadOk('require', module, code, []);
}

export const moduleTests: Record<string, Definition> = {
  can_ok: ['$@', canOk],
  isa_ok: ['$$;$', isaOk],
  new_ok: newOk,
  use_ok: ['$;@', useOk],
  require_ok: ['$', requireOk],
};
