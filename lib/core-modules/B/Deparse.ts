// B::Deparse: gives a sub's source as it was written, under the pragmas that held there.

import {
  ALL_WARNINGS,
  bless,
  Code,
  definePort,
  die,
  type Feature,
  FEATURES,
  hasFeature,
  Hint,
  newHash,
  type StatementRecord,
  stringOf,
  toText,
  type Value,
} from '../../perl/api/index.ts';
import { firstStatementOf, unitOf } from './_source.ts';

const INDENT = '    ';

const STRICTURES = { refs: Hint.StrictRefs, subs: Hint.StrictSubs, vars: Hint.StrictVars };
const quotedList = (words: string[]): string => words.map((word) => `'${word}'`).join(', ');

function pragmasAt(record: StatementRecord): string[] {
  const { stash, hints, warnings } = record;
  const strict = Object.entries(STRICTURES).flatMap(([tag, bit]) => (hints & bit ? [tag] : []));
  const features = (Object.keys(FEATURES) as Feature[]).filter(
    (feature) => FEATURES[feature].first > 0 && hasFeature(record, feature),
  );
  return [
    stash.name !== 'main' && `package ${stash.displayName};`,
    warnings?.startsWith(ALL_WARNINGS) && 'use warnings;',
    strict.length > 0 && `use strict${strict.length < 3 ? ` ${quotedList(strict)}` : ''};`,
    hints & Hint.Integer && 'use integer;',
    hints & Hint.Bytes && 'use bytes;',
    features.length > 0 && `use feature ${quotedList(features.toSorted())};`,
  ].filter((line) => typeof line === 'string');
}

/** A one-line body is laid out as perl would. A longer one may hold strings, so it is left alone. */
function statementsOf(body: string): string {
  if (body.includes('\n')) return `${body.replace(/^ *\n/, '').trimEnd()}\n`;
  return `${INDENT}${body.trim().replace(/(?<![;}])$/, ';')}\n`;
}

function codeText([, code]: Value[]): Value {
  if (!(code instanceof Code)) die('Usage: ->coderef2text(CODEREF)');
  const prototype = code.prototype === undefined ? '' : `(${code.prototype}) `;
  const source = unitOf(code)?.source;
  if (source === undefined) {
    const constant =
      code.constant && !Array.isArray(code.constant) ? code.constant.get() : undefined;
    return constant === undefined
      ? `${prototype};`
      : stringOf(`() { '${toText(constant).replace(/['\\]/g, '\\$&')}' }`);
  }
  const record = firstStatementOf(code);
  const pragmas = (record ? pragmasAt(record) : []).map((line) => `${INDENT}${line}\n`).join('');
  // A signature cannot be moved inside the braces, so a sub that has one is given whole.
  if (source[0] !== '{') return stringOf(source);
  return stringOf(`${prototype}{\n${pragmas}${statementsOf(source.slice(1, -1))}}`);
}

export default definePort({
  package: 'B::Deparse',
  version: '1.64',
  requires: ['B'],
  subs: {
    new: ([className]) => bless(newHash(), toText(className)),
    coderef2text: codeText,
    compile: () => die('B::Deparse of a whole program is not implemented'),
    ambient_pragmas: () => die('B::Deparse::ambient_pragmas is not implemented'),
  },
});
