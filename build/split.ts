// Splits the bundle's statements into the core and the parts that build/parts.ts lists.
//
// A part is a script of its own. It is given the core's names that it needs, and gives back those
// of its functions that others call, and of its classes that others only construct. They hold a
// stand-in for each until it is loaded. Nothing else can wait for its first use, so whatever else is
// shared stays in the core.

import { isInstaller, partOf, PARTS } from './parts.ts';
import { templatesIn } from './templates.ts';
import { type Statement, writeStatements } from './top-level.ts';

/** The class in host/deferred-part.ts, which must come before all else in the core. */
const LOADER = 'DeferredPart';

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
  const runsAtStart = !places.get(user) && (user.kind !== 'function' || isInstaller(user.file));
  return runsAtStart && user.calls.has(name) ? used : undefined;
}

function place(needs: Map<Statement, Statement[]>): Placement {
  const places: Placement = new Map();
  for (const statement of needs.keys()) {
    places.set(statement, statement.kind === 'effect' ? undefined : partOf(statement.file));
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

class Splitter {
  private readonly needs: Map<Statement, Statement[]>;
  private readonly places: Placement;
  /** For each part, the names that other scripts use. */
  private readonly exports = new Map<string, string[]>();
  readonly templates: Record<string, string> = {};

  constructor(
    private readonly statements: Statement[],
    private readonly parameters: string[],
  ) {
    this.needs = dependencies(statements);
    this.places = place(this.needs);
    const shared = [undefined, ...Object.keys(PARTS)].flatMap((part) => this.borrowedBy(part));
    for (const part of Object.keys(PARTS))
      this.exports.set(part, namesOf(this.placedIn(part, [...new Set(shared)])));
  }

  private placedIn(part: string | undefined, among = this.statements): Statement[] {
    return among.filter((statement) => this.places.get(statement) === part);
  }

  private borrowedBy(part: string | undefined): Statement[] {
    const needed = new Set(this.placedIn(part).flatMap((user) => this.needs.get(user) ?? []));
    return [...needed].filter((statement) => this.places.get(statement) !== part);
  }

  private standIns(user: string | undefined): string {
    const borrowed = this.borrowedBy(user);
    let code = '';
    for (const [part, exports] of this.exports) {
      const names = namesOf(this.placedIn(part, borrowed));
      if (names.length === 0) continue;
      const assignments = (write: (index: number) => string): string[] =>
        names.map((name) => `${name} = ${write(exports.indexOf(name))}`);
      code += `var ${assignments((index) => `$${part}.standIn(${index})`)};\n`;
      code += `$${part}.whenLoaded(($real) => { ${assignments((index) => `$real[${index}]`)} });\n`;
    }
    return code;
  }

  private importsOf(part: string): string[] {
    const fromCore = namesOf(this.placedIn(undefined, this.borrowedBy(part)));
    const handles = Object.keys(PARTS).map((name) => `$${name}`);
    return [...new Set([...this.parameters, 'shareNames', ...handles, ...fromCore])];
  }

  /** A script's own statements, and a way for the specialiser to the names that its builders use. */
  private body(part: string | undefined): string {
    const members = this.placedIn(part);
    const isFixed = ({ kind }: Statement): boolean => kind !== 'variable';
    const visible = new Set(namesOf([...members, ...this.borrowedBy(part)].filter(isFixed)));
    const templates = templatesIn(members, visible);
    const used = new Set([...templates.values()].flatMap(({ imports }) => imports));
    for (const [source, template] of templates) this.templates[source] = JSON.stringify(template);
    const rest = members.filter(({ declares }) => !declares.includes(LOADER));
    const sharing = `shareNames(() => ({ __proto__: null, ${[...used]} }));\n`;
    return this.standIns(part) + writeStatements(rest) + sharing;
  }

  part(name: string): string {
    const bindings = this.importsOf(name).map((it, index) => `${it} = $imports[${index}]`);
    return `var ${bindings};\n${this.body(name)}return [${this.exports.get(name)}];`;
  }

  core(): string {
    const loader = this.statements.filter(({ declares }) => declares.includes(LOADER));
    const handles = Object.keys(PARTS).map(
      (part) =>
        `var $${part} = new ${LOADER}(launcher, "${part}", () => [${this.importsOf(part)}]);`,
    );
    return `${writeStatements(loader)}${handles.join('\n')}\n${this.body(undefined)}`;
  }
}

/** `parameters` are those of the core's function. One must be `launcher` (host/launcher.ts). */
export function split(statements: Statement[], parameters: string[]): Split {
  const splitter = new Splitter(statements, parameters);
  const parts = new Map(Object.keys(PARTS).map((name) => [name, splitter.part(name)]));
  const core = splitter.core();
  parts.set(
    'templates',
    `return JSON.parse(${JSON.stringify(JSON.stringify(splitter.templates))});`,
  );
  return { core, parts };
}
