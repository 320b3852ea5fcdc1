// From the interpolated parts of a pattern to its compiled form.

import { PatternError } from '../../regex/hooks.ts';
import { modifiersFrom } from '../../regex/parse/modifiers.ts';
import { compileRegex, Regex } from '../../regex/regex.ts';
import type { CodeSpan } from '../../regex/tree.ts';
import { die } from '../../runtime/errors.ts';
import {
  callHandler,
  findOverload,
  NOT_OVERLOADED,
  overloadBinary,
  overloadsOf,
} from '../../runtime/overload.ts';
import {
  type PatternBlockRun,
  PatternCodeBlock,
  type RuntimeCodeCompiler,
} from '../../runtime/pattern-operators.ts';
import { Hint } from '../../runtime/statement.ts';
import { concatenate, toStringValue } from '../../values/convert.ts';
import { ScalarRef } from '../../values/scalar.ts';
import { taint } from '../../values/taint.ts';
import { internalBytes } from '../../values/utf8.ts';
import {
  Referent,
  type StringValue,
  stringOf,
  textOf,
  Utf8String,
  type Value,
} from '../../values/value.ts';
import { BlockRunner } from './code-blocks.ts';
import { reportingErrors, reportWarning } from './diagnostics.ts';
import { compilingFor } from './engine-hooks.ts';
import { type Site, SitePattern } from './pattern.ts';
import { RegexValue, regexValueOf } from './regex-value.ts';

/** A code block that came compiled, from the source or from an interpolated qr//. */
interface PlacedBlock extends CodeSpan {
  block: PatternBlockRun;
}

/** What an object stands for in a pattern, under `qr` overloading. */
function asOverloadedRegex(part: Value): Value {
  const handler = findOverload(part, 'qr');
  if (handler === undefined) return part;
  const result = callHandler(handler, [part, undefined, false]) as Value;
  return regexValueOf(result) ? result : die('Overloaded qr did not return a REGEXP');
}

/** Follows `""` overloading by hand, since it may end in a qr// whose code blocks we need. */
function asOverloadedString(part: Value): Value {
  for (let handler; (handler = findOverload(part, '""'));) {
    const result = callHandler(handler, [part, undefined, false]) as Value;
    if (result === part) return regexValueOf(part) ?? (part as Referent).toPlainString();
    part = result;
  }
  return part;
}

/** Joins the parts of a pattern, keeping track of where its code blocks lie. */
class Assembly {
  /** A string, unless `.` is overloaded and gave something else. */
  value: Value = '';
  blocks: PlacedBlock[] = [];

  add(part: Value | PatternCodeBlock): void {
    if (part instanceof PatternCodeBlock) {
      const start = this.append(stringOf(part.source));
      if (start >= 0)
        this.blocks.push({ start, end: start + part.source.length, block: part.block });
    } else {
      this.append(part instanceof Referent ? asOverloadedRegex(part) : part);
    }
  }

  /** Returns the offset at which the part was put, or -1 if overloading put it who knows where. */
  private append(part: Value): number {
    if (part instanceof Referent || this.value instanceof Referent) {
      const joined = overloadBinary('.', this.value, part);
      if (joined !== NOT_OVERLOADED) {
        this.value = joined;
        this.blocks = [];
        return -1;
      }
      part = asOverloadedString(part);
    }
    const before = toStringValue(this.value);
    const start = textOf(before).length;
    const quoted = typeof part === 'object' ? regexValueOf(part) : undefined;
    this.value = concatenate(before, toStringValue(quoted ?? part));
    if (quoted?.code !== undefined) this.addBlocksOf(quoted, start + quoted.opening.length);
    return start;
  }

  private addBlocksOf({ regex, code }: RegexValue, offset: number): void {
    regex.tree.codeSpans.forEach(({ start, end }, i) => {
      this.blocks.push({ start: start + offset, end: end + offset, block: code!.blocks[i] });
    });
  }
}

/** The end of a block that came as text. Braces in plain quoted strings do not count. */
function findBlockEnd(source: string, start: number): number {
  for (const token of [/\\.|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[{}]/gs, /\\.|[{}]/gs]) {
    token.lastIndex = start;
    let depth = 0;
    for (let found; (found = token.exec(source));) {
      if (found[0] === '{') depth++;
      if (found[0] !== '}' || --depth > 0) continue;
      if (source[token.lastIndex] === ')') return token.lastIndex + 1;
      if (token.source.includes('"')) break;
      throw new PatternError("Sequence (?{...}) not terminated with ')'");
    }
  }
  throw new PatternError('Missing right curly or square bracket');
}

function compileWithCode(
  site: Site,
  modifiers: string,
  string: StringValue,
  blocks: PlacedBlock[],
  compileCode: RuntimeCodeCompiler | undefined,
): Regex {
  const source = textOf(string);
  const locateCode = (start: number): CodeSpan | undefined =>
    blocks.find((block) => block.start === start) ??
    (compileCode && { start, end: findBlockEnd(source, start) });
  const utf8 = typeof string !== 'string';
  return new Regex(source, {
    modifiers: modifiersFrom(modifiers),
    utf8,
    strict: site.strict,
    locateCode,
  });
}

/** Whether the site's last regex has this text, with all its code blocks ready in `blocks`. */
function isUnchanged(regex: Regex, string: StringValue, blocks: PlacedBlock[]): boolean {
  const { codeSpans } = regex.tree;
  return (
    regex.source === textOf(string) &&
    regex.writtenUtf8 === (typeof string !== 'string') &&
    codeSpans.every(({ start }) => blocks.some((block) => block.start === start))
  );
}

/** Compiles a pattern's text. `previous` is reused if it is the same. */
export function compilePattern(
  site: Site,
  modifiers: string,
  written: StringValue,
  blocks: PlacedBlock[],
  compileCode: RuntimeCodeCompiler | undefined,
  previous?: Regex,
): SitePattern {
  const isTainted = taint.seen;
  const string = site.hints & Hint.Bytes ? internalBytes(written) : written;
  const source = textOf(string);
  let regex = previous;
  if (regex === undefined || !isUnchanged(regex, string, blocks)) {
    compilingFor.site = site;
    regex = reportingErrors(() =>
      blocks.length > 0 || (compileCode !== undefined && source.includes('?{'))
        ? compileWithCode(site, modifiers, string, blocks, compileCode)
        : compileRegex(source, typeof string !== 'string', modifiers, site.strict),
    );
    regex.tree.warnings.forEach(reportWarning);
  }
  const closures = regex.tree.codeSpans.map(({ start, end }) => {
    const known = blocks.find((block) => block.start === start);
    if (known !== undefined) return known.block;
    if (isTainted) die('Eval-group in insecure regular expression');
    return compileCode!(source.slice(source.indexOf('{', start) + 1, end - 2));
  });
  const postponed = (result: Value, inForce: string): SitePattern =>
    prepareResult(site, result, inForce, compileCode);
  const code = closures.length > 0 ? new BlockRunner(closures, postponed) : undefined;
  return new SitePattern(
    site,
    regex,
    code,
    taint.mode !== 0 && (isTainted || regex.tree.usesLocale),
  );
}

function fromQuoted(site: Site, { regex, code, isTainted, preserves }: RegexValue): SitePattern {
  return new SitePattern(site, regex, code, isTainted, { preserves });
}

function resolveOverloading(part: Value): Value {
  return part instanceof Referent ? asOverloadedString(asOverloadedRegex(part)) : part;
}

/** The pattern that a (??{ }) block gave. */
function prepareResult(
  site: Site,
  result: Value,
  modifiers: string,
  compileCode: RuntimeCodeCompiler | undefined,
): SitePattern {
  const resolved = resolveOverloading(result);
  const quoted = regexValueOf(resolved);
  if (quoted !== undefined) return fromQuoted(site, quoted);
  return compilePattern(site, modifiers, toStringValue(resolved), [], compileCode);
}

const MOST_REMEMBERED = 500;

/** Keeps a pattern for when its part comes again, unless compiling it has some effect. */
function remember(site: Site, part: string | RegexValue, pattern: SitePattern): void {
  const { regex } = pattern;
  if (typeof part === 'string' && (regex.tree.warnings.length > 0 || !regex.dependsOnTextAlone()))
    return;
  site.earlier ??= new Map();
  if (site.earlier.size >= MOST_REMEMBERED) site.earlier.clear();
  site.earlier.set(part, pattern);
}

function prepareValue(
  site: Site,
  value: Value,
  blocks: PlacedBlock[],
  compileCode: RuntimeCodeCompiler | undefined,
): SitePattern {
  const quoted = typeof value === 'object' ? regexValueOf(value) : undefined;
  const string = quoted ? '' : toStringValue(value);
  const isTainted = quoted ? quoted.isTainted : taint.seen;
  let part = isTainted ? undefined : (quoted ?? (typeof string === 'string' ? string : undefined));
  const { last } = site;
  site.lastParts = undefined;
  if (part !== undefined && part === site.lastPart) return last!;
  let pattern = part === undefined || blocks.length > 0 ? undefined : site.earlier?.get(part);
  if (pattern === undefined) {
    const previous = last?.quoted === undefined ? last?.regex : undefined;
    pattern = quoted
      ? fromQuoted(site, quoted)
      : compilePattern(site, site.modifiers, string, blocks, compileCode, previous);
    if (pattern.code !== undefined) part = undefined;
    if (part !== undefined && last !== undefined) remember(site, part, pattern);
  }
  site.lastPart = part;
  return (site.last = pattern);
}

/** The pattern in a qr// object whose class has no overloading, or else the value itself. */
function unwrapped(part: Value): Value {
  if (typeof part !== 'object' || !(part instanceof ScalarRef)) return part;
  const held = part.target.value;
  return held instanceof RegexValue && overloadsOf(part) === undefined ? held : part;
}

export function prepareOne(site: Site, part: Value): SitePattern {
  if (part !== undefined && unwrapped(part) === site.lastPart) return site.last!;
  taint.seen = false;
  return prepareValue(site, resolveOverloading(part), [], undefined);
}

function isSameEachTime(part: Value): boolean {
  if (part instanceof RegexValue) return part.code === undefined && !part.isTainted;
  return typeof part === 'string' || typeof part === 'number' || part instanceof Utf8String;
}

/** `prepare` for a fresh list of parts, with no code blocks written among them. */
export function prepareValues(site: Site, parts: Value[]): SitePattern {
  const { lastParts } = site;
  let same = lastParts !== undefined;
  for (let i = 0; same && i < parts.length; i++) same = unwrapped(parts[i]) === lastParts![i];
  if (same) return site.last!;
  let text = '';
  let count = 0;
  while (count < parts.length && typeof parts[count] === 'string') text += parts[count++] as string;
  const pattern = count === parts.length ? prepareOne(site, text) : prepare(site, parts);
  for (; count < parts.length; count++) {
    if (!isSameEachTime((parts[count] = unwrapped(parts[count])))) return pattern;
  }
  if (pattern.code === undefined) site.lastParts = parts;
  return pattern;
}

export function prepare(
  site: Site,
  parts: (Value | PatternCodeBlock)[],
  compileCode?: RuntimeCodeCompiler,
): SitePattern {
  taint.seen = false;
  const [first] = parts;
  if (parts.length === 1 && !(first instanceof PatternCodeBlock)) {
    return prepareValue(site, resolveOverloading(first), [], compileCode);
  }
  const assembly = new Assembly();
  for (const part of parts) assembly.add(part);
  return prepareValue(site, resolveOverloading(assembly.value), assembly.blocks, compileCode);
}
