// Drops the comments and spaces of a built script, since every start reads and copies them.
//
// Tokens and line breaks stay as they are, unlike with a minifier: the specialiser reads the
// bundle's source, and a stack trace should still point at a statement.

import { parse, type Token } from 'acorn';

/** The last character of one token and the first of the next, where they would run together. */
const NEEDS_SPACE = /[\w$\\]{2}|\+\+|--|\/[\w$/*]|<!|->|\d\./;

export function squeezed(script: string): string {
  const pieces: string[] = [];
  let previousEnd = 0;
  const onToken = ({ start, end }: Token): void => {
    const gap = script.slice(previousEnd, start);
    if (gap.includes('\n')) pieces.push('\n');
    else if (gap && NEEDS_SPACE.test(script[previousEnd - 1] + script[start])) pieces.push(' ');
    pieces.push(script.slice(start, end));
    previousEnd = end;
  };
  parse(script, { ecmaVersion: 'latest', onToken });
  return pieces.join('');
}
