// parent: loads classes and inherits from them.

import {
  definePort,
  globIn,
  interpreter,
  linearize,
  requireModule,
  toText,
} from '../perl/api/index.ts';

export default definePort({
  package: 'parent',
  version: '0.238',
  subs: {
    import: ([, ...parents]) => {
      const { stash } = interpreter.statement;
      if (parents[0] === '-norequire') parents.shift();
      else for (const name of parents) requireModule(toText(name).replaceAll("'", '::'));
      globIn(stash, 'ISA').array.pushAll(parents);
      linearize(stash);
    },
  },
});
