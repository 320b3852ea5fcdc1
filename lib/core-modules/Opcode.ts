// Opcode: sets of operators, and the mask that keeps a set from being compiled.

import {
  definePort,
  die,
  Context,
  callCode,
  onScopeExit,
  restoreTo,
  saveStack,
  sub,
  toBoolean,
  toCode,
  toText,
  type Value,
  ensureStash,
  runtimeHooks,
  type Result,
} from '../perl/api/index.ts';
import { enterCompartment, operationMask } from '../perl/api/packages.ts';
import { DeniedOperators } from './Opcode/_mask.ts';
import { OPERATOR_DESCRIPTIONS, OPERATOR_NAMES, OPERATOR_TAGS } from './Opcode/_operators.ts';

const OPSET_LENGTH = (OPERATOR_NAMES.length + 7) >> 3;

const tags = new Map<string, string[]>([
  [':none', []],
  [':all', OPERATOR_NAMES],
]);

/** No operator's name is as long as an opset. */
const isOpset = (text: string): boolean => text.length === OPSET_LENGTH;

function opsetOf(names: Iterable<string>): string {
  const bytes = Buffer.alloc(OPSET_LENGTH);
  for (const name of names) {
    const bit = OPERATOR_NAMES.indexOf(name);
    bytes[bit >> 3] |= 1 << (bit & 7);
  }
  return bytes.toString('latin1');
}

function opsetFault(opset: Value): string | undefined {
  if (opset === undefined) return 'undefined';
  return isOpset(toText(opset)) ? undefined : 'wrong size';
}

function namesIn(opset: Value): string[] {
  const fault = opsetFault(opset);
  if (fault) die(`Invalid opset: ${fault}`);
  const bytes = toText(opset);
  return OPERATOR_NAMES.filter((_, bit) => bytes.charCodeAt(bit >> 3) & (1 << (bit & 7)));
}

function namesMeantBy(word: string): string[] {
  if (OPERATOR_NAMES.includes(word)) return [word];
  if (word[0] === ':') return tags.get(word) ?? die(`Unknown operator tag "${word}"`);
  if (isOpset(word)) return namesIn(word);
  if (/^[a-z]/i.test(word)) die(`Unknown operator name "${word}"`);
  die(`Unknown operator prefix character '${word[0] ?? ''}' "${word}"`);
}

/** Names, tags and opsets, each added in turn or, after `!`, taken away. */
function chosenNames(specs: Value[]): Set<string> {
  const chosen = new Set<string>();
  for (const spec of specs.map(toText)) {
    const negated = spec[0] === '!' && !isOpset(spec);
    for (const name of namesMeantBy(spec.slice(Number(negated))))
      chosen[negated ? 'delete' : 'add'](name);
  }
  return chosen;
}

function maskedNames(): string[] {
  const mask = operationMask.current;
  return mask instanceof DeniedOperators ? [...mask.denied] : [];
}

function addToMask(opset: Value): void {
  operationMask.current = new DeniedOperators(new Set([...maskedNames(), ...namesIn(opset)]));
}

/** Runs `action` with `root` as `main::`, and with more operators masked. */
function inCompartment(root: Value, opset: Value, action: () => Result): Result {
  const mark = saveStack.length;
  const outer = operationMask.current;
  onScopeExit(() => (operationMask.current = outer));
  addToMask(opset);
  enterCompartment(ensureStash(toText(root)));
  const result = action();
  restoreTo(mark);
  return result;
}

const describe = (name: string): string => OPERATOR_DESCRIPTIONS[name] ?? name;

const subs = {
  opset: (specs: Value[]): Value => opsetOf(chosenNames(specs)),
  ops_to_opset: (specs: Value[]): Value => opsetOf(chosenNames(specs)),
  opset_to_ops: ([opset]: Value[]): Result => namesIn(opset),
  opset_to_hex: ([opset]: Value[]): Value =>
    Buffer.from(opsetOf(namesIn(opset)), 'latin1')
      .toString('hex')
      .replace(/(.)(.)/g, '$2$1'),
  invert_opset: ([opset]: Value[]): Value => {
    const present = new Set(namesIn(opset));
    return opsetOf(OPERATOR_NAMES.filter((name) => !present.has(name)));
  },
  empty_opset: (): Value => opsetOf([]),
  full_opset: (): Value => opsetOf(OPERATOR_NAMES),
  opdesc: (specs: Value[]): Result => specs.map(toText).flatMap(namesMeantBy).map(describe),
  opcodes: (_: Value[], context: Context): Value =>
    context === Context.List
      ? die('opcodes in list context not yet implemented')
      : OPERATOR_NAMES.length,
  opmask: (): Value => opsetOf(maskedNames()),
  opmask_add: ([opset]: Value[]): void => addToMask(opset),
  define_optag: ([tag, opset]: Value[]): Value => {
    if (tags.has(toText(tag))) die(`Opcode tag "${toText(tag)}" already defined`);
    tags.set(toText(tag), namesIn(opset));
    return true;
  },
  verify_opset: ([opset, fatal]: Value[]): Value =>
    Number(toBoolean(fatal) ? namesIn(opset).length >= 0 : !opsetFault(opset)),
  opdump: ([pattern]: Value[]): void => {
    const lines = OPERATOR_NAMES.map((name) => `  ${name.padStart(12)}  ${describe(name)}\n`);
    const [print] = runtimeHooks.evalString(
      'sub { my $re = shift; print grep /$re/i, @_ }',
      Context.Scalar,
    );
    callCode(toCode(print), [pattern ?? '.', ...lines], Context.Void);
  },
};

export default definePort({
  package: 'Opcode',
  version: '1.57',
  exportOk: Object.keys(subs),
  subs: {
    ...subs,
    opcodes: sub('', subs.opcodes),
    empty_opset: sub('', subs.empty_opset),
    full_opset: sub('', subs.full_opset),
    opmask: sub('', subs.opmask),
    opset_len: sub('', () => OPSET_LENGTH),
    _safe_call_sv: ([root, opset, code, ...args], context) =>
      inCompartment(root, opset, () => callCode(toCode(code), args, context)),
  },
  setup() {
    for (const [tag, members] of Object.entries(OPERATOR_TAGS)) {
      tags.set(`:${tag}`, [...chosenNames(members.trim().split(/\s+/))]);
    }
  },
});
