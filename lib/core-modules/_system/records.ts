// The modules that replace a family of lookup built-ins with ones that return objects.

import {
  bless,
  definePort,
  die,
  ensureGlob,
  findBuiltin,
  newArray,
  type Port,
} from '../../perl/api/index.ts';
import { sub, toArray, toText, type Value } from '../../perl/api/index.ts';
import { words } from './interface.ts';

export interface RecordModule {
  package: string;
  version: string;
  /** Starts the names of the variables that hold the last record's fields, as in `$pw_name`. */
  prefix: string;
  /** In the order of the built-ins' list. `@name` is one word list; `@name...` takes all the rest. */
  fields: string;
  /** The built-ins to replace, each with its prototype and the default for a last operand. */
  lookups: Record<string, [prototype: string, last?: Value]>;
  /** A function that picks its lookup by the look of its key. */
  general: [name: string, prototype: string, choose: (key: string) => [lookup: string, key: Value]];
}

function recordFrom(module: RecordModule, entry: Value[]): Value {
  if (entry.length === 0) return undefined;
  const values = words(module.fields).map((field, index) => {
    const variable = ensureGlob(`${module.package}::${module.prefix}_${field.replace(/\W/g, '')}`);
    if (!field.startsWith('@')) {
      variable.scalar.set(entry[index]);
      return entry[index];
    }
    const list = field.endsWith('...') ? entry.slice(index) : words(toText(entry[index]));
    variable.array.assign([...list]);
    return newArray(list);
  });
  return bless(newArray(values), module.package);
}

function accessor(name: string, index: number, isList: boolean): ReturnType<typeof sub> {
  return sub(undefined, ([self, ...args]) => {
    const record = toArray(self);
    if (args.length > (isList ? 2 : 1)) die(`Too many args to ${name}`);
    if (!isList || args.length === 0) {
      if (args.length > 0) record.set(index, args[0]);
      return record.get(index);
    }
    const [list, position] = [toArray(record.get(index)), Number(toText(args[0]))];
    if (args.length > 1) list.set(position, args[1]);
    return list.get(position);
  });
}

export function recordPort(
  module: RecordModule,
  extras: Pick<Port, 'subs' | 'exportOk'> = {},
): Port {
  const subs = { ...extras.subs };
  function lookUp(name: string, args: Value[]): Value {
    const [prototype, last] = module.lookups[name];
    const builtin = findBuiltin(name);
    const operands = prototype.includes(';') ? [args[0], args[1] ?? last] : args;
    if (!builtin?.list) return builtin?.scalar?.();
    return recordFrom(module, builtin.list(...(operands as never[])));
  }
  for (const [name, [prototype]] of Object.entries(module.lookups)) {
    subs[name] = sub(prototype, (args) => lookUp(name, args) ?? []);
  }
  const [general, prototype, choose] = module.general;
  subs[general] = sub(prototype, ([given, ...rest]) => {
    const [name, key] = choose(toText(given));
    return lookUp(name, [key, ...rest]) ?? [];
  });
  const variables = words(module.fields).map((field, index) => {
    const [name, isList] = [field.replace(/\W/g, ''), field.startsWith('@')];
    subs[name] = accessor(name, index, isList);
    return `${isList ? '@' : '$'}${module.prefix}_${name}`;
  });
  const exported = [...Object.keys(module.lookups), general];
  return definePort({
    package: module.package,
    version: module.version,
    export: exported,
    exportOk: [...variables, ...(extras.exportOk ?? [])],
    exportTags: {
      FIELDS: [...variables, ...exported],
      ALL: [...variables, ...exported, ...(extras.exportOk ?? [])],
    },
    subs,
  });
}

export function isDecimal(key: string): boolean {
  return /^\d+$/.test(key);
}
