// The class behind `%+` and `%-`, whose methods are part of the interpreter.

import { definePort } from '../../../perl/api/index.ts';
import { captureClass } from '../../../perl/api/regex.ts';

export default definePort({ ...captureClass(), version: '0.13' });
