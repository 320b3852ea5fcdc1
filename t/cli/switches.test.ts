import t from 'tap';
import { Settings } from '../../lib/perl/cli/settings.ts';
import {
  readCommandLine,
  readEnvironmentSwitches,
  readShebangSwitches,
} from '../../lib/perl/cli/switches.ts';

function read(reader, input) {
  const settings = new Settings();
  try {
    return Object.assign(settings, { rest: reader(settings, input) });
  } catch (error) {
    return { error: error.message };
  }
}

function check(reader, input, wanted) {
  const got = read(reader, input);
  const picked = Object.fromEntries(Object.keys(wanted).map((key) => [key, got[key]]));
  t.strictSame(picked, wanted, String(input));
}

const line = (words, wanted) => check(readCommandLine, words, wanted);

line(['-lane', 'x', 'a', '-b'], { loop: 'read', chomp: true, lines: ['x'], rest: ['a', '-b'] });
line(['-pn', '--', '-a'], { loop: 'print', rest: ['-a'] });
line(['-l', '-0'], { inputSeparator: '\0', outputSeparator: '\n' });
line(['-00l'], { inputSeparator: '', outputSeparator: '\n\n' });
line(['-0777n'], { inputSeparator: undefined, loop: 'read' });
line(['-0x263A'], { inputSeparator: '\u263a' });
line(['-l012w'], { outputSeparator: '\n', warn: true });
line(['-i.bak -p'], { inPlace: '.bak', loop: 'print' });
line(['-F/,/'], { split: '/,/', loop: 'read' });
line(['-Ia', '-I', 'b', '-'], { include: ['a', 'b'], rest: ['-'] });
line(['-M-strict', '-mA'], { preamble: ['no strict;', 'use A ();'] });
line(['-C'], { unicode: 95 });
line(['-dt:Foo'], { debugger: 'use Devel::Foo' });
line(['-e'], { error: 'No code specified for -e' });
line(['-Cx'], { error: "Unknown Unicode option letter 'x'" });
line(['--nope'], { error: 'Unrecognized switch: --nope  (-h will show valid options)' });

check(readShebangSwitches, '#!/usr/bin/perl5.36 -w  -Ia b -s\r', {
  warn: true,
  include: ['a b'],
  parsesSwitches: true,
});
check(readShebangSwitches, '#!perl -- -w', { warn: false });
check(readShebangSwitches, '#!/bin/sh -- # -*- perl -*- -p', { loop: 'print' });
check(readShebangSwitches, '#!perl -Mstrict', { error: 'Too late for "-Mstrict" option' });
check(readEnvironmentSwitches, '-w -Ia -Ib', { warn: true, include: ['b', 'a'] });
check(readEnvironmentSwitches, '-n', { error: 'Illegal switch in PERL5OPT: -n' });
