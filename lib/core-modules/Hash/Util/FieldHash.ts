// Hash::Util::FieldHash: hashes keyed by an object's address, whose entries die with the object.

import * as perl from '../../../perl/api/index.ts';
import { type HashMagic, PerlHash, Referent, Scalar } from '../../../perl/api/index.ts';
import { sub, toHash, type Value } from '../../../perl/api/index.ts';

const enum Mode {
  /** References become their addresses. */
  Id = 1,
  /** The objects are registered too. */
  Field = 2,
}

/** By address, a Trigger for each registered object. */
const registry = perl.retain(new PerlHash());

/** A weak reference that clears an object out of its field hashes when the object is freed. */
class Trigger extends Scalar {
  readonly fields = new Set<PerlHash>();

  constructor(private readonly id: number) {
    super(undefined);
  }

  override loseWeakTarget(): void {
    super.loseWeakTarget();
    const floor = perl.temps.length;
    for (const field of this.fields) field.delete(this.id);
    perl.releaseAll([...this.fields]);
    registry.delete(this.id);
    perl.freeTemps(floor);
  }
}

function idOf(value: Value): Value {
  return value instanceof Referent ? value.address : value;
}

function triggerFor(id: Value): Trigger | undefined {
  return registry.exists(id) ? (registry.element(id) as Trigger) : undefined;
}

function watch(trigger: Trigger | undefined, field: PerlHash): void {
  if (trigger && !trigger.fields.has(field)) trigger.fields.add(perl.retain(field));
}

function register(object: Referent): Trigger {
  let trigger = triggerFor(object.address);
  if (trigger) return trigger;
  trigger = new Trigger(object.address);
  trigger.set(object);
  trigger.weaken();
  registry.place(object.address, trigger);
  return trigger;
}

class FieldMagic implements HashMagic {
  readonly passesKeysOn = true;

  constructor(
    private readonly hash: PerlHash,
    readonly mode: Mode,
  ) {}

  fetch(key: Value): Value {
    return this.hash.behindMagic.get(idOf(key));
  }

  store(key: Value, value: Value): void {
    this.element(key).set(value);
  }

  element(key: Value): Scalar {
    if (this.mode === Mode.Field) {
      watch(key instanceof Referent ? register(key) : triggerFor(key ?? ''), this.hash);
    }
    return this.hash.behindMagic.element(idOf(key));
  }

  exists(key: Value): boolean {
    return this.hash.behindMagic.exists(idOf(key));
  }

  delete(key: Value): Value {
    return this.hash.behindMagic.delete(idOf(key));
  }

  clear(): void {
    this.hash.behindMagic.clear();
  }

  rewind(): void {
    this.hash.behindMagic.rewind();
  }

  nextKey(): Value {
    return this.hash.behindMagic.nextKey();
  }

  scalar(): Value {
    return this.hash.behindMagic.size;
  }
}

function convert(hash: Value, mode: number): Value {
  if (!(hash instanceof PerlHash)) return undefined;
  hash.setMagic(new FieldMagic(hash, mode));
  return hash;
}

function convertAll(mode: Mode): perl.NativeFunction {
  return (hashes, context) => {
    const converted = hashes.map((hash) => convert(hash, mode)).filter(Boolean);
    return context === perl.Context.List ? converted : converted.length;
  };
}

const exported = {
  fieldhash: sub('\\%', ([hash]) => convert(hash, Mode.Field)),
  fieldhashes: convertAll(Mode.Field),
  idhash: sub('\\%', ([hash]) => convert(hash, Mode.Id)),
  idhashes: convertAll(Mode.Id),
  id: sub('$', ([value]) => idOf(value)),
  id_2obj: sub('$', ([id]) => (id === undefined ? undefined : triggerFor(id)?.get())),
  register: sub('$@', ([object, ...fields]) => {
    if (!(object instanceof Referent)) perl.die('Attempt to register a non-ref');
    const trigger = register(object);
    for (const field of fields) watch(trigger, toHash(field));
    return object;
  }),
};

export default perl.definePort({
  package: 'Hash::Util::FieldHash',
  version: '1.26',
  exportOk: Object.keys(exported),
  exportTags: { all: Object.keys(exported) },
  subs: {
    ...exported,
    _ob_reg: () => registry,
    _fieldhash: sub('$$', ([hash, mode]) => {
      if (perl.toBoolean(mode)) convert(hash, perl.toInteger(mode));
      return hash instanceof PerlHash && hash.magic instanceof FieldMagic ? hash.magic.mode : 0;
    }),
    _active_fields: sub('$', ([object]) =>
      [...(triggerFor(idOf(object))?.fields ?? [])].filter((field) => field.exists(idOf(object))),
    ),
  },
});
