// Private to sys/syscall.ph: the numbers depend on the machine.

import { definePort } from '../../perl/api/index.ts';
import { systemCallNumbers } from '../../perl/api/system.ts';

export default definePort({
  package: 'Sys::SyscallNumbers',
  subs: { all: () => [...systemCallNumbers()].flat() },
});
