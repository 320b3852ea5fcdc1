// The built-ins for files, handles, directories and formats.

import { openStandardHandles } from '../../io/standard.ts';
import { bindIoGlobs } from '../../io/state.ts';
import { deferBuiltins, registerBuiltins } from '../../runtime/builtin.ts';
import { registerSpecialVariables } from '../../runtime/special-variables.ts';
import { descriptorBuiltins } from './descriptors.ts';
import { directoryBuiltins } from './directories.ts';
import { statusBuiltins } from './file-tests.ts';
import { formatBuiltins } from './formats.ts';
import { handleBuiltins } from './handles.ts';
import { inputBuiltins } from './input.ts';
import { nameBuiltins } from './names.ts';
import { outputBuiltins } from './output.ts';
import { definePerlIoSubs } from './perlio.ts';
import { ioVariables } from './variables.ts';

export function registerFileBuiltins(): void {
  registerBuiltins(handleBuiltins);
  registerBuiltins(inputBuiltins);
  registerBuiltins(outputBuiltins);
  registerBuiltins(descriptorBuiltins);
  registerBuiltins(formatBuiltins);
  deferBuiltins(directoryBuiltins, 'glob opendir readdir telldir seekdir rewinddir closedir');
  deferBuiltins(
    nameBuiltins,
    'link symlink rename readlink unlink mkdir rmdir chmod chown utime chdir umask',
  );
  deferBuiltins(
    statusBuiltins,
    'stat lstat -r -w -x -R -W -X -o -O -e -z -s -f -d -p -S -b -c -l -t -u -g -k -T -B -M -A -C',
  );
  registerSpecialVariables(ioVariables());
  bindIoGlobs();
  openStandardHandles();
  definePerlIoSubs();
}
