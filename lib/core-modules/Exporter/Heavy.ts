// Exporter::Heavy: old programs load it for what is all in Exporter here.

import { definePort, ensureGlob, globIn } from '../../perl/api/index.ts';

const METHODS = ['export', 'export_to_level', 'export_tags', 'export_ok_tags', 'require_version'];

export default definePort({
  package: 'Exporter::Heavy',
  version: '5.77',
  requires: ['Exporter'],
  setup(stash) {
    for (const name of METHODS) {
      globIn(stash, `heavy_${name}`).setCode(ensureGlob(`Exporter::${name}`).code);
    }
  },
});
