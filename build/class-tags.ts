// Makes `instanceof` quick for the classes of Perl's values.
//
// Until V8 has optimised a function, `instanceof` costs five times as much as reading a property,
// and afterwards it still walks the chain of prototypes. So each of these classes gets a mark on
// its prototype, and the bundle reads that instead.

const TAGGED = ['Scalar', 'Referent', 'PerlArray', 'PerlHash', 'Code', 'Utf8String', 'WideInteger'];

const NAMES = `(${TAGGED.join('|')})`;
const DEFINITION = new RegExp(`\\b${NAMES} = class\\b[^{]*\\{`, 'g');
/** Only where the operand is a bare name, which can be read twice. esbuild calls a class `_Name` inside itself. */
const TEST = new RegExp(`(?<![\\w$.])(?!this\\b)([\\w$]+) instanceof _?${NAMES}\\b`, 'g');

/** A test that nearly always holds needs no look at the type first, which is most of its cost. */
const LIKELY_TEST = new RegExp(`\\bisLikely\\(([\\w$]+), _?${NAMES}\\)`, 'g');

export function withClassTags(code: string): string {
  if (code.match(DEFINITION)?.length !== TAGGED.length)
    throw new Error(`the bundle must define each of ${TAGGED} once`);
  return code
    .replace(DEFINITION, (head, name) => `${head} static { this.prototype.$is${name} = !0; }`)
    .replace(LIKELY_TEST, (_, value, name) => `(${value}?.$is${name} === !0)`)
    .replace(
      TEST,
      (_, value, name) => `(typeof ${value} == "object" && ${value}?.$is${name} === !0)`,
    );
}
