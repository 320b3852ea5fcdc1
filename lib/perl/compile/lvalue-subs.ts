// Lvalue subs. Any call whose result may be aliased runs such a sub in an lvalue context, where it
// gives variables rather than values. A call that is assigned to asks for more: elements are
// created, an array or hash is given whole, and whatever cannot be modified is an error.

import { callCode, listOf, resolveStub } from '../runtime/calls.ts';
import { die } from '../runtime/errors.ts';
import { type Frame, interpreter } from '../runtime/interpreter.ts';
import { onScopeExit, restoreTo, saveStack } from '../runtime/save-stack.ts';
import type { Expression } from '../syntax/ast.ts';
import { unwrap } from '../syntax/nodes.ts';
import { type Code, Context, type Result } from '../values/code.ts';
import { type Item, mortal, release, retain } from '../values/counting.ts';
import type { Numeric } from '../values/numbers.ts';
import { Scalar, UNDEF, valueOf } from '../values/scalar.ts';
import { Boxed, type StringValue } from '../values/value.ts';
import { callResult } from './calls.ts';
import type { Container } from './elements.ts';
import { flatten, tuple } from './lists.ts';
import { removedItem } from './references.ts';
import { isListContext, ownResult } from './results.ts';
import { Access, type Closure, type Run, type Site, through } from './site.ts';
import { choose } from './steps.ts';
import { containerOf, isAggregate } from './variables.ts';

/** An array or hash on its way out of an lvalue sub, to a list assignment. */
export class WholeContainer extends Boxed {
  refs = 0;

  constructor(readonly container: Container) {
    super();
    retain(container);
  }

  toStringValue(): StringValue {
    return this.container.toPlainString();
  }

  toNumeric(): Numeric {
    return this.container.address;
  }

  override free(): void {
    release(this.container);
  }
}

/** The frame that is making a call in order to modify its result. */
let modifyingCaller: Frame | undefined;

function isModified(frame: Frame): boolean {
  return modifyingCaller !== undefined && frame.parent === modifyingCaller;
}

function checkModifiable(item: Item, inList: boolean): void {
  if (item instanceof WholeContainer || (item === UNDEF && inList)) return;
  if (item instanceof Scalar && !item.readOnly) return;
  const what = item instanceof Scalar ? 'a readonly value' : 'a temporary';
  die(`Can't return ${valueOf(item) === undefined ? 'undef' : what} from lvalue subroutine`);
}

/** Calls a sub whose result is about to be modified. */
export function invokeToModify(code: Code, args: Item[], context: Context): Result {
  const target = code.body ? code : resolveStub(code);
  if (!target.isLvalue) die(`Can't modify non-lvalue subroutine call of &${target.fullName}`);
  const mark = saveStack.length;
  const outer = modifyingCaller;
  onScopeExit(() => (modifyingCaller = outer));
  modifyingCaller = interpreter.frame;
  const result = callCode(target, args, context);
  restoreTo(mark);
  for (const item of listOf(result)) checkModifiable(item, isListContext(context));
  return result;
}

/**
 * The variables, arrays and hashes that a call gives to a list assignment, if the node is a call.
 */
export function assignedCall(node: Expression, site: Site): Closure<Item[]> | undefined {
  if (node.kind !== 'call' && node.kind !== 'methodCall') return undefined;
  return through(listOf, callResult(node, site, Context.ListLvalue, invokeToModify));
}

function unmodifiable(node: Expression, context: Context): Closure<never> | undefined {
  const isList = isListContext(context) || (node.kind === 'slice' && node.container.sigil === '@');
  const assignment = isList ? 'list assignment' : 'scalar assignment';
  const refuse = (what: string) => (): never => die(`Can't modify ${what} in ${assignment}`);
  if (node.kind === 'slice' && node.pairs) {
    return refuse(
      node.container.sigil === '@' ? 'index/value array slice' : 'key/value hash slice',
    );
  }
  if (node.kind !== 'builtin' || node.name !== 'keys' || !isListContext(context)) return undefined;
  const [operand] = node.args.map(unwrap);
  return refuse(isAggregate(operand) && operand.sigil === '@' ? 'keys on array' : 'keys');
}

function variableOf(node: Expression, site: Site, access: Access): Closure<Item> {
  if (node.kind === 'constant' && access === Access.Modify)
    return site.item({ ...node, isCopy: false }, access);
  // `substr(...)` and its kin are variables here, though as a mere argument they would not be.
  const isPart = node.kind === 'builtin' || node.kind === 'lastIndex';
  return removedItem(node, site) ?? site.item(node, isPart ? Access.Modify : access);
}

function modifiedList(node: Expression, site: Site): Closure<Item[]> {
  const lists = flatten([node]).map((item): Closure<Item[]> => {
    const refusal = unmodifiable(item, Context.ListLvalue);
    if (refusal) return refusal;
    if (isAggregate(item)) {
      return through((whole) => [mortal(new WholeContainer(whole))], containerOf(item, site));
    }
    if (site.isList(item)) return assignedCall(item, site) ?? site.aliases(item, Access.Modify);
    return tuple([variableOf(item, site, Access.Modify)]);
  });
  return through((items) => items.flat(), tuple<Item[]>(lists));
}

/** The expression as the result of an lvalue sub in an lvalue context. */
export function lvalueResult(node: Expression, site: Site, context: Context): Run {
  const inList = isListContext(context);
  const aliased =
    inList && site.isList(node)
      ? site.aliases(node, Access.Argument)
      : variableOf(node, site, Access.Argument);
  const modified = inList
    ? modifiedList(node, site)
    : (unmodifiable(node, context) ?? variableOf(node, site, Access.Modify));
  return through(
    ownResult,
    choose<Item | Item[]>(isModified, modified, aliased) as Closure<Result>,
  );
}
