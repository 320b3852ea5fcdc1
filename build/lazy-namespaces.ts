// Turns the bundle's namespace objects into tables that are built on first use.
//
// For `import * as api`, esbuild defines a getter for every export as the bundle starts. The
// ports' API has a thousand, and a program that loads no port should not pay for them.

const NAMESPACE = /^var (\w+) = \{\};\n__export\(\1, \{\n([^]*?)\n\}\);$/gm;

export function withLazyNamespaces(code: string): string {
  const entryExports = /__toCommonJS\((\w+)\);/.exec(code)?.[1];
  const names: string[] = [];
  const rewritten = code.replace(NAMESPACE, (whole, name: string, getters: string) => {
    if (name === entryExports) return whole;
    names.push(name);
    const members = getters.replace(/^ +([\w$]+): \(\) => ([\w$]+)/gm, (_, key, value) =>
      key === value ? key : `${key}: ${value}`,
    );
    // With no prototype, V8 makes a dictionary at once, and not a class for each size on the way.
    return `var ${name}_made, ${name}_table = () => ${name}_made ??= {\n__proto__: null,\n${members}\n};`;
  });
  return rewritten.replace(new RegExp(`\\b(?:${names.join('|')})\\b`, 'g'), '$&_table()');
}
