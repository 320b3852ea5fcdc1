// bin/perl has glibc's malloc use huge pages, since page faults are most of what starting costs.
// Only an environment variable can ask for that, and it is no part of the program's environment.

export const TUNABLES = 'GLIBC_TUNABLES';

/** glibc ignores this setting, by which the launcher's value is told from a user's. */
const LAUNCHERS_MARK = ':perl-ts=1';

/** The launcher's value, or undefined if it found the variable set and left it alone. */
export function launchersTunables(): string | undefined {
  const value = process.env[TUNABLES];
  return value?.endsWith(LAUNCHERS_MARK) ? value : undefined;
}
