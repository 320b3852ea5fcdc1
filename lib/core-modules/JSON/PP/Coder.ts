// Private to JSON::PP: the methods that encode and decode.

import { definePort } from '../../../perl/api/index.ts';
import { decode } from './_decoder.ts';
import { encode } from './_encoder.ts';

export default definePort({
  package: 'JSON::PP::Coder',
  subs: {
    encode: ([coder, data]) => encode(coder, data),
    decode: ([coder, text]) => decode(coder, text, false),
    decode_prefix: ([coder, text]) => decode(coder, text, true),
  },
});
