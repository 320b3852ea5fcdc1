// The built-ins for files, handles, directories and formats.

import { openStandardHandles } from '../../io/standard.ts';
import { bindIoGlobs } from '../../io/state.ts';
import { registerBuiltins } from '../../runtime/builtin.ts';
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
  registerBuiltins(directoryBuiltins);
  registerBuiltins(nameBuiltins);
  registerBuiltins(formatBuiltins);
  registerBuiltins(statusBuiltins());
  registerSpecialVariables(ioVariables());
  bindIoGlobs();
  openStandardHandles();
  definePerlIoSubs();
}
