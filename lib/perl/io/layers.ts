// Layer specifications such as `:raw:encoding(UTF-8)`, and what each layer does to a stream.

import * as host from '../host/index.ts';
import { requireModule } from '../runtime/calls.ts';
import { attempt } from '../runtime/errors.ts';
import { interpreter } from '../runtime/interpreter.ts';
import { warnIf } from '../runtime/warnings.ts';
import { toText } from '../values/convert.ts';
import { DescriptorStream } from './descriptor-stream.ts';
import { CrlfLayer, FilterLayer } from './filter-layer.ts';
import { fail } from './status.ts';
import type { Stream } from './stream.ts';

export interface LayerRequest {
  name: string;
  argument: string | undefined;
}

/** Gives the new top of the stream, or undefined with `$!` set. */
export type LayerAction = (top: Stream, argument: string | undefined) => Stream | undefined;

function flagged(utf8: boolean): LayerAction {
  return (top) => Object.assign(top, { utf8 });
}

function withBuffers(change: (buffers: string[]) => string[]): LayerAction {
  return (top) => {
    if (top instanceof DescriptorStream) top.setBuffers(change(top.buffers));
    return top;
  };
}

function pop(top: Stream): Stream | undefined {
  if (!(top instanceof FilterLayer)) {
    top.utf8 = false;
    return withBuffers((buffers) => buffers.slice(0, -1))(top, undefined);
  }
  top.giveBackInput();
  top.popped();
  return top.below;
}

function makeRaw(top: Stream): Stream | undefined {
  top.utf8 = false;
  if (!(top instanceof FilterLayer)) return top;
  if (!top.isBinarySafe) return makeRaw(pop(top) as Stream);
  top.below = makeRaw(top.below) as Stream;
  return top;
}

/** `:encoding` and `:via` join these when their modules load. */
const LAYERS: Record<string, LayerAction | undefined> = {
  raw: makeRaw,
  pop,
  utf8: flagged(true),
  bytes: flagged(false),
  crlf: (top) => (top instanceof CrlfLayer ? top : new CrlfLayer(top)),
  unix: withBuffers(() => []),
  perlio: withBuffers((buffers) => [...buffers, 'perlio']),
  stdio: withBuffers(() => ['stdio']),
  mmap: withBuffers((buffers) => [...buffers, 'mmap']),
  scalar: (top) => top,
};

export function registerLayer(name: string, action: LayerAction): void {
  LAYERS[name] = action;
}

export function isKnownLayer(name: string, load = true): boolean {
  if (!Object.hasOwn(LAYERS, name) && load) {
    // Perl loads a layer through PerlIO.pm, so programs call `PerlIO::F_UTF8` without a `use`.
    for (const module of ['PerlIO', `PerlIO::${name}`]) attempt(() => requireModule(module));
  }
  return Object.hasOwn(LAYERS, name);
}

/** The offset after the parenthesis that closes the one at `start`, or -1. */
function endOfArgument(spec: string, start: number): number {
  for (let at = start, depth = 0; at < spec.length; at++) {
    if (spec[at] === '\\') at++;
    else if (spec[at] === '(') depth++;
    else if (spec[at] === ')' && --depth === 0) return at + 1;
  }
  return -1;
}

function refuse(message: string, errno: number): undefined {
  warnIf('layer', message);
  return fail(errno);
}

export function parseLayers(spec: string): LayerRequest[] | undefined {
  const requests: LayerRequest[] = [];
  for (let rest = spec; (rest = rest.replace(/^[\s:]+/, '')) !== '';) {
    const name = /^[A-Za-z_]\w*/.exec(rest)?.[0];
    if (name === undefined) {
      const quote = rest[0] === "'" ? '"' : "'";
      const separator = `${quote}${rest[0]}${quote}`;
      return refuse(
        `Invalid separator character ${separator} in PerlIO layer specification ${rest}`,
        host.EINVAL,
      );
    }
    const end = rest[name.length] === '(' ? endOfArgument(rest, name.length) : name.length;
    if (end < 0) {
      return refuse(`Argument list not closed for PerlIO layer "${rest}"`, host.EINVAL);
    }
    if (!isKnownLayer(name)) return refuse(`Unknown PerlIO layer "${name}"`, host.ENOENT);
    const argument = end > name.length ? rest.slice(name.length + 1, end - 1) : undefined;
    requests.push({ name, argument });
    rest = rest.slice(end);
  }
  return requests;
}

/** Applies layers until one fails. `top` is whatever is then uppermost. */
export function pushLayers(
  stream: Stream,
  requests: LayerRequest[],
): { top: Stream; complete: boolean } {
  let top = stream;
  for (const { name, argument } of requests) {
    const next = LAYERS[name]?.(top, argument);
    if (!next) return { top, complete: false };
    top = next;
  }
  return { top, complete: true };
}

/** What `use open` asks for here. */
export function lexicalLayers(output: boolean): string {
  return toText(interpreter.statement.hintHash?.get(output ? 'open>' : 'open<') ?? '');
}

let environmentLayers: LayerRequest[] | undefined;

/** Gives a new stream the layers that PERLIO names. */
export function withDefaultLayers(stream: DescriptorStream): Stream {
  if (!environmentLayers) {
    environmentLayers = [];
    environmentLayers = parseLayers(host.getenv('PERLIO') ?? '') ?? [];
  }
  if (environmentLayers.length === 0) return stream;
  if (/^(?:perlio|crlf|mmap)$/.test(environmentLayers[0].name)) stream.buffers = [];
  return pushLayers(stream, environmentLayers).top;
}
