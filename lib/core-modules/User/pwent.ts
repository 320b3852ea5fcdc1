import { Context, die, toText, type Value } from '../../perl/api/index.ts';
import { words } from '../_system/interface.ts';
import { isDecimal, recordPort } from '../_system/records.ts';

const SUPPORTED = words('dir gecos gid name passwd shell uid');
const UNSUPPORTED = words('age change class comment expire quota');

function hasFields(args: Value[], context: Context): Value | Value[] {
  if (args.length === 0) return context === Context.List ? [...SUPPORTED] : SUPPORTED.join(' ');
  const fields = words(args.map(toText).join(' '));
  const unknown = fields.find((field) => ![...SUPPORTED, ...UNSUPPORTED].includes(field));
  if (unknown) die(`User::pwent::pw_has: ${unknown} is never a valid struct pwd field`);
  return Number(fields.every((field) => SUPPORTED.includes(field)));
}

export default recordPort(
  {
    package: 'User::pwent',
    version: '1.01',
    prefix: 'pw',
    fields: 'name passwd uid gid quota comment gecos dir shell expire change age class',
    lookups: { getpwent: [''], getpwnam: ['$'], getpwuid: ['$'] },
    general: ['getpw', '$', (key) => [isDecimal(key) ? 'getpwuid' : 'getpwnam', key]],
  },
  { subs: { pw_has: hasFields }, exportOk: ['pw_has'] },
);
