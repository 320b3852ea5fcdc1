import * as host from '../../perl/api/host.ts';
import { aliasingSub, callCode, Context, definePort, die } from '../../perl/api/index.ts';
import {
  internalBytes,
  toStringValue,
  type Item,
  type NativeSub,
  Scalar,
} from '../../perl/api/index.ts';
import { type ScalarMagic, scalarOf, tainted, toBoolean, toCode } from '../../perl/api/index.ts';
import { toInteger, toText, type Value, valueOf, valuesOf, warnIf } from '../../perl/api/index.ts';
import { aliasLocally, restoreTo, retain, saveStack, underscore } from '../../perl/api/index.ts';
import { decodeInput, errorText, handleOf } from '../../perl/api/io.ts';
import { FileMapping, type Mapping, MemoryMapping } from '../_io/mappings.ts';
import { gensym, runBuiltin, words } from '../_io/support.ts';

const CONSTANTS = {
  PROT_NONE: 0,
  PROT_READ: 1,
  PROT_WRITE: 2,
  PROT_EXEC: 4,
  MAP_FILE: 0,
  MAP_SHARED: 1,
  MAP_PRIVATE: 2,
  MAP_ANON: 32,
  MAP_ANONYMOUS: 32,
};
const { PROT_READ, PROT_WRITE, MAP_SHARED, MAP_PRIVATE, MAP_ANONYMOUS } = CONSTANTS;

const PROTECTIONS: Record<string, number | undefined> = {
  '<': PROT_READ,
  '+<': PROT_READ | PROT_WRITE,
  '>': PROT_WRITE,
  '+>': PROT_READ | PROT_WRITE,
};

class MapMagic implements ScalarMagic {
  isLocked = false;
  isResizable = true;

  constructor(
    readonly mapping: Mapping,
    private utf8: boolean,
    readonly mayWrite: boolean,
  ) {}

  /** Characters cannot be found by offset, so a UTF-8 map is only read whole. */
  get bytes(): Mapping | undefined {
    return this.utf8 ? undefined : this.mapping;
  }

  get(): Value {
    const bytes = this.mapping.whole();
    const value = this.utf8 ? decodeInput(bytes) : bytes;
    return this.mapping instanceof FileMapping ? tainted(value) : value;
  }

  set(_: Scalar, value: Value): void {
    const string = toStringValue(value ?? '');
    const bytes = internalBytes(string);
    const { mapping } = this;
    if (mapping.length === 0 && bytes !== '') {
      return warnIf('substr', "Can't overwrite an empty map");
    }
    this.utf8 = typeof string !== 'string';
    mapping.replace(0, mapping.length, bytes);
  }

  localize(): never {
    die("Can't localize file map");
  }

  free(): void {
    this.mapping.close();
  }
}

function install(item: Item, magic: MapMagic, protection: number): void {
  const variable = scalarOf(item);
  if (variable.magic instanceof MapMagic) variable.readOnly = false;
  variable.setMagic(undefined).set(undefined);
  variable.setMagic(magic).readOnly = !(protection & PROT_WRITE);
}

function refuse(errno: number): never {
  die(`Could not map: ${host.errnoMessage(errno)}`);
}

function mapDescriptor(
  handle: Value,
  offset: number,
  length: number,
  protection: number,
  flags: number,
): MapMagic {
  const stream = handleOf(handle)?.input;
  if (!stream) refuse(host.EBADF);
  if (stream.fd < 0) die("Can't map fake filehandle");
  const changing = stream.describe().find(({ name }) => !/^(?:unix|perlio|stdio)$/.test(name));
  if (changing) warnIf('layer', "Shouldn't map non-binary filehandle");
  const mayWrite = stream.writable || (flags & MAP_PRIVATE) !== 0;
  if (length > 0 && (!stream.readable || (protection & PROT_WRITE && !mayWrite)))
    refuse(host.EACCES);
  const fd = host.dup(stream.fd);
  if (fd < 0) refuse(-fd);
  const file = new FileMapping(fd, offset, length);
  if (!(flags & MAP_PRIVATE && protection & PROT_WRITE))
    return new MapMagic(file, stream.utf8, stream.writable);
  const copy = new MemoryMapping(Buffer.from(file.whole(), 'latin1'));
  file.close();
  return new MapMagic(copy, stream.utf8, true);
}

function protectionOf(mode: Value): number {
  const [direction] = toText(mode || '<').split(':');
  return PROTECTIONS[direction] ?? die(`No such mode '${direction}' known`);
}

function mapWindow(variable: Item, [handle, mode, start, size]: Value[]): void {
  const fileSize = toInteger(runBuiltin('-s', [handle]) ?? 0);
  const offset = toInteger(start || 0);
  const length = toInteger(size || fileSize - offset);
  if (offset < 0 || length < 0 || offset + length > fileSize) {
    die(`Window (${offset},${length}) is outside the file`);
  }
  const protection = protectionOf(mode);
  install(variable, mapDescriptor(handle, offset, length, protection, MAP_SHARED), protection);
}

function mapFile([variable, ...rest]: Item[]): void {
  const [name, mode, ...window] = valuesOf(rest);
  const written = toText(mode || '<');
  const handle = gensym();
  protectionOf(written);
  if (
    !toBoolean(
      runBuiltin('open', [handle, written.includes(':') ? written : `${written}:raw`, [name]]),
    )
  ) {
    die(`Couldn't open file ${toText(name)}: ${errorText()}`);
  }
  mapWindow(variable, [handle, mode, ...window]);
  runBuiltin('close', [handle]);
}

function anonymous(length: number): MapMagic {
  if (length < 0) refuse(host.ENOMEM);
  if (length === 0) die('Zero length specified for anonymous map');
  return new MapMagic(new MemoryMapping(Buffer.alloc(length)), false, true);
}

function mapAnonymous([variable, length, type]: Item[]): void {
  const kind = toText(valueOf(type) ?? 'shared');
  if (kind !== 'shared' && kind !== 'private') die(`No such flag '${kind}'`);
  const magic = anonymous(toInteger(valueOf(length)));
  magic.isResizable = kind === 'private';
  install(variable, magic, PROT_READ | PROT_WRITE);
}

function systemMap([variable, ...rest]: Item[]): void {
  const values = valuesOf(rest);
  const [length, protection, flags] = values.slice(0, 3).map(toInteger);
  const magic =
    flags & MAP_ANONYMOUS
      ? anonymous(length)
      : mapDescriptor(values[3], toInteger(values[4] ?? 0), length, protection, flags);
  install(variable, magic, protection);
}

function magicOf(item: Item, action: string): MapMagic {
  const magic = item instanceof Scalar ? item.magic : undefined;
  return magic instanceof MapMagic
    ? magic
    : die(`Could not ${action}: this variable is not memory mapped`);
}

function onMap(
  name: string,
  act: (magic: MapMagic, variable: Scalar, argument: Value) => void,
): NativeSub {
  return aliasingSub(undefined, ([variable, argument]) => {
    act(magicOf(variable, name), variable as Scalar, valueOf(argument));
    return [];
  });
}

function unmap(_: MapMagic, variable: Scalar): void {
  variable.readOnly = false;
  variable.setMagic(undefined).set('');
}

function remap({ mapping, isResizable }: MapMagic, _: Scalar, size: Value): void {
  if (mapping.length === 0) die("Can't remap empty map");
  if (toInteger(size) <= 0) die("Can't remap to zero");
  if (!isResizable) die("Can't remap a shared anonymous mapping");
  mapping.resize(toInteger(size));
}

function protect(magic: MapMagic, variable: Scalar, mode: Value): void {
  const protection = /^\d+$/.test(toText(mode)) ? toInteger(mode) : protectionOf(mode);
  if (protection & PROT_WRITE && !magic.mayWrite) die('Could not protect: Permission denied');
  variable.readOnly = !(protection & PROT_WRITE);
}

/** Advice only tunes paging, of which there is none here, so it is checked and no more. */
function advise(_: MapMagic, __: Scalar, advice: Value): void {
  const known = /^(?:normal|random|sequential|willneed|dontneed|remove|d(?:o|ont)(?:fork|dump))$/;
  if (!known.test(toText(advice))) warnIf('portable', `Unknown advice '${toText(advice)}'`);
}

/** With one thread there is nobody to wake, and nobody who could make a condition come true. */
function signalling(name: string): NativeSub {
  return aliasingSub('&@', ([block, variable], context) => {
    if (!magicOf(variable, name).isLocked)
      die(`Trying to ${name.replace('_until', '')} on an unlocked map`);
    const mark = saveStack.length;
    aliasLocally(underscore, retain(variable as Scalar));
    const result = callCode(
      toCode(valueOf(block)),
      [],
      name === 'wait_until' ? Context.Scalar : context,
    );
    restoreTo(mark);
    if (name === 'wait_until' && !toBoolean(result as Value))
      die('wait_until would wait forever without threads');
    return result;
  });
}

const TAGS = {
  map: words('map_handle map_file map_anonymous unmap sys_map'),
  extra: words('remap sync pin unpin advise protect'),
  lock: words('wait_until notify broadcast lock_map'),
  constants: Object.keys(CONSTANTS),
};
const ALL = Object.values(TAGS).flat();

export default definePort({
  package: 'File::Map',
  version: '0.67',
  exportOk: ALL,
  exportTags: { ...TAGS, all: ALL },
  constants: CONSTANTS,
  subs: {
    map_handle: aliasingSub(undefined, ([variable, ...rest]) =>
      mapWindow(variable, valuesOf(rest)),
    ),
    map_file: aliasingSub(undefined, mapFile),
    map_anonymous: aliasingSub(undefined, mapAnonymous),
    sys_map: aliasingSub(undefined, systemMap),
    unmap: onMap('unmap', unmap),
    remap: onMap('remap', remap),
    protect: onMap('protect', protect),
    advise: onMap('advise', advise),
    sync: onMap('sync', ({ mapping }) => mapping.sync()),
    pin: onMap('pin', () => {}),
    unpin: onMap('unpin', () => {}),
    lock_map: onMap('lock_map', (magic) => (magic.isLocked = true)),
    wait_until: signalling('wait_until'),
    notify: signalling('notify'),
    broadcast: signalling('broadcast'),
  },
});
