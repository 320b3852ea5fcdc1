// The first value of @INC.

import * as host from '../host/index.ts';
import { coreLibraryFolder, siteLibraryFolder } from '../host/resources.ts';
import type { Settings } from './settings.ts';

export function searchPath({ include, taint }: Settings): string[] {
  const trusted = (name: string): string | undefined => (taint ? undefined : host.getenv(name));
  const fromEnvironment = (trusted('PERL5LIB') || trusted('PERLLIB') || '').split(':');
  // A folder's versioned and architecture subfolders are left out: those of the C perl hold XS
  // modules, and ours never has any.
  return [
    ...include,
    ...fromEnvironment.filter(Boolean),
    siteLibraryFolder(),
    coreLibraryFolder(),
    ...(trusted('PERL_USE_UNSAFE_INC') === '1' ? ['.'] : []),
  ];
}
