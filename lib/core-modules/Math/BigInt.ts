// Math::BigInt. It shares all its code with Math::BigFloat, so this port defines both.

import { floatPort, integerPort } from './_big/package.ts';

export default [integerPort, floatPort];
