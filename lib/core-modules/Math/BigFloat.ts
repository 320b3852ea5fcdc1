// Math::BigFloat, which Math::BigInt's port defines.

import { definePort } from '../../perl/api/index.ts';

export default definePort({ package: 'Math::BigFloat', requires: ['Math::BigInt'] });
