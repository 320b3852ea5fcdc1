import { die } from '../../runtime/errors.ts';

/** Dies as a built-in sub does when it gets too few or too many arguments. */
export function expectArguments(args: unknown[], least: number, most: number, usage: string): void {
  if (args.length < least || args.length > most) die(`Usage: ${usage}`);
}
