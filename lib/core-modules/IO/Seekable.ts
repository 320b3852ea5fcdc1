import { definePort, toText, type Value } from '../../perl/api/index.ts';
import * as host from '../../perl/api/host.ts';
import { fail, handleOf } from '../../perl/api/io.ts';
import { SEEK_NAMES } from '../_io/fcntl-constants.ts';
import { aliasSubs, checkUsage, runBuiltin } from '../_io/support.ts';

const POSITION_SIZE = 8;

function getpos([self]: Value[]): Value {
  const offset = handleOf(self)?.input?.tell();
  if (offset === undefined || offset < 0) return offset ? undefined : fail(host.EINVAL);
  const packed = Buffer.alloc(POSITION_SIZE);
  packed.writeBigInt64LE(BigInt(offset));
  return packed.toString('latin1');
}

function setpos([self, position]: Value[]): Value {
  const stream = handleOf(self)?.input;
  const packed = Buffer.from(toText(position ?? ''), 'latin1');
  if (!stream || packed.length !== POSITION_SIZE) return fail(host.EINVAL);
  return stream.seek(Number(packed.readBigInt64LE()), host.SEEK_SET) ? '0 but true' : undefined;
}

function seeking(name: string): (args: Value[]) => Value {
  return (args) => {
    checkUsage(args, 3, 3, `$io->${name}(POS, WHENCE)`);
    return runBuiltin(name, args);
  };
}

export default definePort({
  package: 'IO::Seekable',
  version: '1.48',
  requires: ['IO::Handle', 'Fcntl'],
  export: SEEK_NAMES,
  subs: {
    getpos,
    setpos,
    seek: seeking('seek'),
    sysseek: seeking('sysseek'),
    tell(args) {
      checkUsage(args, 1, 1, '$io->tell()');
      return runBuiltin('tell', args);
    },
  },
  setup: () => aliasSubs('Fcntl', 'IO::Seekable', SEEK_NAMES),
});
