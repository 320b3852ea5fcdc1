// The code that switches put before and after the main program.

import * as host from '../host/index.ts';
import { UsageError, type Settings } from './settings.ts';
import { UNICODE_INPUT, UNICODE_OUTPUT, unicodeInForce } from './unicode-option.ts';

function debuggerCode(settings: Settings): string {
  if (settings.debugger === undefined) return '';
  const code = settings.debugger || host.getenv('PERL5DB');
  if (code) return `${code}; INIT { $DB::single = 1 }`;
  throw new UsageError('perl-ts has no interactive debugger; -d:Module and PERL5DB do work');
}

function defaultLayers(settings: Settings): string {
  const unicode = unicodeInForce(settings);
  const [input, output] = [UNICODE_INPUT, UNICODE_OUTPUT].map((bit) =>
    unicode & bit ? ':utf8' : '',
  );
  return input || output ? `BEGIN { \${^OPEN} = "${input}\\0${output}" }` : '';
}

export function loopHead({ loop, chomp, split }: Settings): string {
  if (loop === 'none') return '';
  const fields = split === undefined ? '' : `our @F = split(${split});`;
  return `LINE: while (defined($_ = readline ARGV)) {${chomp ? 'chomp;' : ''}${fields}`;
}

export function preludeFor(settings: Settings): string {
  return [
    defaultLayers(settings),
    debuggerCode(settings),
    ...settings.preamble,
    settings.allFeatures ? "use feature ':5.36';" : '',
    loopHead(settings),
  ].join('');
}

export function epilogueFor({ loop }: Settings): string {
  if (loop === 'print') return ';} continue { print or die "-p destination: $!\\n"; }';
  return loop === 'read' ? ';}' : '';
}
