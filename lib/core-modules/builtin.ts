// builtin: its functions and its `import` are built in.

import { definePort } from '../perl/api/index.ts';

export default definePort({ package: 'builtin', version: '0.006' });
