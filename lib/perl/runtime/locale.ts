// What `use locale` needs to know of LC_CTYPE: whether it is a UTF-8 locale, and so has Unicode's
// rules. Any other is treated as the C locale.

import { getenv } from '../host/environment.ts';

let isUtf8: boolean | undefined;

export function hasUtf8Ctype(): boolean {
  return (isUtf8 ??= /utf-?8/i.test(
    getenv('LC_ALL') || getenv('LC_CTYPE') || getenv('LANG') || '',
  ));
}

/** Called by `setlocale`. */
export function setUtf8Ctype(on: boolean): void {
  isUtf8 = on;
}
