import { definePort, invokeMethod, type NativeFunction } from '../../../perl/api/index.ts';
import { words } from '../../_io/support.ts';

const EXPORTED = words(`
  canonpath catdir catfile curdir rootdir updir no_upwards file_name_is_absolute path`);
const EXPORTABLE = words('devnull tmpdir splitpath splitdir catpath abs2rel rel2abs case_tolerant');
const ALL = [...EXPORTABLE, ...EXPORTED];

function asFunction(method: string): NativeFunction {
  return (args, context) => invokeMethod('File::Spec', method, args, context);
}

export default definePort({
  package: 'File::Spec::Functions',
  version: '3.84',
  requires: ['File::Spec'],
  export: EXPORTED,
  exportOk: EXPORTABLE,
  exportTags: { ALL },
  subs: Object.fromEntries(ALL.map((name) => [name, asFunction(name)])),
});
