/** Whether the interpreter is a guest in a JavaScript program, whose process it must leave alone. */
export const mode = { embedded: false };
