// Splits the bundle's statements into the core and the parts that build/parts.ts lists.
//
// A part is a script of its own. It is given the core's names that it needs, and gives back those
// of its functions that others call, and of its classes that others only construct. The core holds
// a stand-in for each. Nothing else can wait for its first use, so whatever else is shared stays in
// the core.

import { partOf, PARTS } from './parts.ts';
import { templatesIn } from './templates.ts';
import { type Statement, writeStatements } from './top-level.ts';

/** What takes a builder, whose source is evaluated again with the core's names (compile/fuse.ts). */
const SPECIALIZING = ['closure', 'inlined'];

/** `undefined` is the core. */
type Placement = Map<Statement, string | undefined>;

export interface Split {
  core: string;
  /** By name, the body of a function of `$imports`. */
  parts: Map<string, string>;
}

/** For each statement, those that declare the names that it mentions. */
function dependencies(statements: Statement[]): Map<Statement, Statement[]> {
  const declarations = new Map(
    statements.flatMap((statement) => statement.declares.map((name) => [name, statement])),
  );
  return new Map(
    statements.map((statement) => [
      statement,
      [...statement.mentions].flatMap((name) => declarations.get(name) ?? []),
    ]),
  );
}

/** Which of the two must be in the core, given that they are not in the same place. */
function forcedIntoCore(
  user: Statement,
  used: Statement,
  places: Placement,
): Statement | undefined {
  // A part gets a copy of each of the core's names, which would not follow a variable.
  if (!places.get(used)) return used.kind === 'variable' ? user : undefined;
  const [name] = used.declares;
  if (used.kind !== 'function')
    return used.kind === 'variable' || user.values.has(name) ? used : undefined;
  const isCalledAtStart = !places.get(user) && user.kind !== 'function' && user.calls.has(name);
  return isCalledAtStart ? used : undefined;
}

function place(needs: Map<Statement, Statement[]>): Placement {
  const places: Placement = new Map();
  for (const statement of needs.keys()) {
    const { kind, mentions, file } = statement;
    const staysInCore = kind === 'effect' || SPECIALIZING.some((name) => mentions.has(name));
    places.set(statement, staysInCore ? undefined : partOf(file));
  }
  for (let isSettled = false; !isSettled;) {
    isSettled = true;
    for (const [user, usedByIt] of needs) {
      for (const used of usedByIt) {
        const moved = places.get(used) !== places.get(user) && forcedIntoCore(user, used, places);
        if (!moved) continue;
        places.set(moved, undefined);
        isSettled = false;
      }
    }
  }
  return places;
}

const namesOf = (statements: Statement[]): string[] => statements.flatMap((it) => it.declares);

/** `parameters` are those of the core's function. One must be `launcher` (host/launcher.ts). */
export function split(statements: Statement[], parameters: string[]): Split {
  const needs = dependencies(statements);
  const places = place(needs);
  const placedIn = (part: string | undefined): Statement[] =>
    statements.filter((statement) => places.get(statement) === part);
  const neededBy = (users: Statement[]): Statement[] => [
    ...new Set(users.flatMap((user) => needs.get(user) ?? [])),
  ];

  const parts = new Map<string, string>();
  let standIns = '';
  for (const part of Object.keys(PARTS)) {
    const members = placedIn(part);
    const isMember = (statement: Statement): boolean => places.get(statement) === part;
    const imports = [...parameters, ...namesOf(neededBy(members).filter((it) => !isMember(it)))];
    const exports = namesOf(neededBy(statements.filter((it) => !isMember(it))).filter(isMember));
    const bindings = imports.map((name, index) => `${name} = $imports[${index}]`);
    parts.set(part, `var ${bindings};\n${writeStatements(members)}return [${exports}];`);

    standIns += `var $${part} = launcher.deferPart("${part}", () => [${imports}]);\n`;
    standIns += exports.map((name, index) => `var ${name} = $${part}(${index});\n`).join('');
  }
  const core = placedIn(undefined);
  const shared = namesOf(
    [...new Set([...core, ...neededBy(core)])].filter(({ kind }) => kind !== 'variable'),
  );
  const templates = JSON.stringify(templatesIn(core, new Set(shared)));
  parts.set('templates', `return [() => JSON.parse(${JSON.stringify(templates)})];`);
  const description = `describeBundle(() => ({
    scope: { __proto__: null, ${shared} },
    templates: launcher.deferPart("templates", () => [])(0)(),
  }));`;
  return { core: standIns + writeStatements(core) + description, parts };
}
