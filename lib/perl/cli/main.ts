export function main(): void {
  throw new Error('the interpreter is not complete enough to run programs');
}
