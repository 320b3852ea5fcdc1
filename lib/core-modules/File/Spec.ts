import { definePort } from '../../perl/api/index.ts';

export default definePort({
  package: 'File::Spec',
  version: '3.84',
  requires: ['File::Spec::Unix'],
  isa: ['File::Spec::Unix'],
});
