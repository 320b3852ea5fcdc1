import { isDecimal, recordPort } from '../_system/records.ts';

export default recordPort({
  package: 'User::grent',
  version: '1.03',
  prefix: 'gr',
  fields: 'name passwd gid @members',
  lookups: { getgrent: [''], getgrgid: ['$'], getgrnam: ['$'] },
  general: ['getgr', '$', (key) => [isDecimal(key) ? 'getgrgid' : 'getgrnam', key]],
});
