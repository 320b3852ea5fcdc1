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
} from '../../runtime/overload.ts';
import {
  type PatternBlockRun,
  PatternCodeBlock,
  type RuntimeCodeCompiler,
} from '../../runtime/pattern-operators.ts';
import { Hint } from '../../runtime/statement.ts';
import { concatenate, toStringValue } from '../../values/convert.ts';
import { taint } from '../../values/taint.ts';
import { internalBytes } from '../../values/utf8.ts';
import { Referent, type StringValue, stringOf, textOf, type Value } from '../../values/value.ts';
import { BlockRunner } from './code-blocks.ts';
import { reportingErrors, reportWarning } from './diagnostics.ts';
import { compilingFor } from './engine-hooks.ts';
import { type Site, SitePattern } from './pattern.ts';
import { type RegexValue, regexValueOf } from './regex-value.ts';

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

function prepareValue(
  site: Site,
  value: Value,
  blocks: PlacedBlock[],
  compileCode: RuntimeCodeCompiler | undefined,
): SitePattern {
  const quoted = typeof value === 'object' ? regexValueOf(value) : undefined;
  const { last } = site;
  let pattern: SitePattern;
  if (quoted !== undefined) {
    const reusable = quoted.code === undefined && !quoted.isTainted && !quoted.preserves;
    if (reusable && site.lastPart === quoted.regex) return last!;
    pattern = fromQuoted(site, quoted);
    site.lastPart = reusable ? quoted.regex : undefined;
  } else {
    const string = toStringValue(value);
    if (string === site.lastPart && !taint.seen) return last!;
    const previous = last?.quoted === undefined ? last?.regex : undefined;
    pattern = compilePattern(site, site.modifiers, string, blocks, compileCode, previous);
    const reusable = typeof string === 'string' && pattern.code === undefined && !taint.seen;
    site.lastPart = reusable ? string : undefined;
  }
  site.last = pattern;
  return pattern;
}

export function prepareOne(site: Site, part: Value): SitePattern {
  if (typeof part === 'string' && part === site.lastPart) return site.last!;
  taint.seen = false;
  return prepareValue(site, resolveOverloading(part), [], undefined);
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
