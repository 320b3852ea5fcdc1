// In-memory files are part of the interpreter.

import { definePort } from '../../perl/api/index.ts';

export default definePort({ package: 'PerlIO::scalar', version: '0.31' });
