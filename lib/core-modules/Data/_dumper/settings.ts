// Data::Dumper's options: each is a package variable, a method and a field of the object.

import { toBoolean, toInteger, toText, type Value } from '../../../perl/api/index.ts';

export const DEFAULTS: Record<string, Value> = {
  Indent: 2,
  Trailingcomma: 0,
  Purity: 0,
  Pad: '',
  Varname: 'VAR',
  Useqq: 0,
  Terse: 0,
  Freezer: '',
  Toaster: '',
  Deepcopy: 0,
  Quotekeys: 1,
  Bless: 'bless',
  Pair: ' => ',
  Maxdepth: 0,
  Maxrecurse: 1000,
  Useperl: 0,
  Sortkeys: 0,
  Deparse: 0,
  Sparseseen: 0,
};

export function fieldOf(option: string): string {
  return option === 'Sparseseen' ? 'noseen' : option.toLowerCase();
}

export interface Settings {
  indent: number;
  trailingComma: boolean;
  purity: boolean;
  pad: string;
  varname: string;
  useqq: boolean;
  terse: boolean;
  freezer: string;
  toaster: string;
  deepCopy: boolean;
  quoteKeys: boolean;
  bless: string;
  pair: string;
  maxDepth: number;
  maxRecurse: number;
  sortKeys: Value;
  deparse: boolean;
  purePerl: boolean;
}

export function readSettings(read: (option: string) => Value, purePerl: boolean): Settings {
  const flag = (option: string): boolean => toBoolean(read(option));
  const text = (option: string): string => toText(read(option) ?? '');
  const count = (option: string): number => toInteger(read(option) || 0);
  return {
    indent: count('Indent'),
    trailingComma: flag('Trailingcomma'),
    purity: flag('Purity'),
    pad: text('Pad'),
    varname: text('Varname'),
    useqq: flag('Useqq'),
    terse: flag('Terse'),
    freezer: flag('Freezer') ? text('Freezer') : '',
    toaster: flag('Toaster') ? text('Toaster') : '',
    deepCopy: flag('Deepcopy'),
    quoteKeys: flag('Quotekeys'),
    bless: text('Bless'),
    pair: text('Pair'),
    maxDepth: count('Maxdepth'),
    maxRecurse: count('Maxrecurse'),
    sortKeys: read('Sortkeys'),
    deparse: flag('Deparse'),
    purePerl,
  };
}
