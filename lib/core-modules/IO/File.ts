import { bless, blessedName, callMethod, definePort, toBoolean } from '../../perl/api/index.ts';
import { toText, type Value } from '../../perl/api/index.ts';
import { OPEN_FLAG_NAMES, SEEK_NAMES } from '../_io/fcntl-constants.ts';
import { openModeOf } from '../_io/open-modes.ts';
import { aliasSubs, checkUsage, gensym, runBuiltin } from '../_io/support.ts';

const EXPORTED = [...SEEK_NAMES, ...OPEN_FLAG_NAMES];

function open(args: Value[]): Value {
  checkUsage(args, 2, 4, '$fh->open(FILENAME [,MODE [,PERMS]])');
  const [self, file, mode, permissions] = args;
  if (args.length === 2) return runBuiltin('open', [self, file, []]);
  const written = toText(mode);
  if (/^\d+$/.test(written)) return runBuiltin('sysopen', [self, file, mode, permissions ?? 0o666]);
  return runBuiltin('open', [self, written.includes(':') ? mode : openModeOf(written), [file]]);
}

function construct(args: Value[]): Value {
  const [invocant, ...rest] = args;
  const className = blessedName(invocant) ?? toText(invocant || 'IO::File');
  checkUsage(rest, 0, 3, `${className}->new([FILENAME [,MODE [,PERMS]]])`);
  const self = callMethod(className, 'IO::File::SUPER::new');
  return rest.length === 0 || toBoolean(callMethod(self, 'open', rest)) ? self : undefined;
}

export default definePort({
  package: 'IO::File',
  version: '1.48',
  requires: ['IO::Seekable'],
  isa: ['IO::Handle', 'IO::Seekable'],
  export: EXPORTED,
  subs: {
    new: construct,
    open,
    binmode(args) {
      checkUsage(args, 1, 2, '$fh->binmode([LAYER])');
      return runBuiltin('binmode', args);
    },
    new_tmpfile([className = 'IO::File']) {
      const self = bless(gensym(), toText(className));
      return toBoolean(runBuiltin('open', [self, '+>', [undefined]])) ? self : undefined;
    },
  },
  setup: () => aliasSubs('Fcntl', 'IO::File', EXPORTED),
});
