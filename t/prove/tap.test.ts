import t from 'tap';
import { parseOptions, shellWords } from '../../lib/prove/options.ts';
import { runScheduled } from '../../lib/prove/schedule.ts';
import { toRanges } from '../../lib/prove/summary.ts';
import { TapParser } from '../../lib/prove/tap.ts';

function parse(text) {
  const tap = new TapParser();
  for (const line of text.split('\n')) tap.read(line);
  tap.finish();
  return tap;
}

const STREAMS = {
  'a plan may come last': ['ok\nok 2 - b\n1..2', { passed: 2, errors: [] }],
  'a failing TODO passes': ['1..2\nnot ok # TODO\nok # todo', { failed: [], todoPassed: [2] }],
  'an escaped hash is no directive': ['1..1\nnot ok 1 - \\# TODO', { failed: [1] }],
  'tests beyond the plan fail': ['1..1\nok\nok', { failed: [2] }],
  'a broken "not ok" fails': ['1..1\nnot\nok 1', { failed: [1] }],
  'a subtest is judged by its summary': ['1..1\n    not ok 1\nok 1', { passed: 1, failed: [] }],
  'a subtest can bail out': ['1..1\n    Bail out!  why', { bailOut: 'why' }],
  'a plan can skip everything': ['1..0 # Skipped: no modem', { skipAll: 'no modem' }],
  'an old plan lists TODO tests': ['1..2 todo 2;\nok 1\nnot ok 2', { failed: [], todo: 1 }],
  'YAML hides what it holds': [
    'TAP version 13\n1..1\nok\n  ---\n  Bail out!\n  ...',
    { bailOut: undefined, errors: [] },
  ],
  'strict TAP refuses junk': [
    'TAP version 13\npragma +strict\n1..0\njunk',
    { errors: ['Unknown TAP token: "junk"'] },
  ],
  'a plan may not be in the middle': [
    'ok\n1..2\nok',
    { errors: ['Plan (1..2) must be at the beginning or end of the TAP output'] },
  ],
};

for (const [name, [text, wanted]] of Object.entries(STREAMS)) {
  const tap = parse(text);
  t.strictSame(Object.fromEntries(Object.keys(wanted).map((key) => [key, tap[key]])), wanted, name);
}

t.strictSame(toRanges([7, 1, 2, 3, 9, 10]), ['1-3', '7', '9-10'], 'ranges');
t.strictSame(shellWords(`a 'b c' "d\\"e" f\\ g`), ['a', 'b c', 'd"e', 'f g'], 'shell words');

t.has(
  parseOptions(['--norc', '-lvIinc', '-j4r', '--nocolor', '--exec', '', '--tim', '01', '::', '-x']),
  {
    lib: true,
    include: ['inc'],
    jobs: ['4'],
    recurse: true,
    color: false,
    exec: [''],
    timer: true,
  },
  "Getopt::Long's spellings",
);
t.throws(() => parseOptions(['--norc', '-PPretty']), /not supported/, 'plugins are refused');

t.test('--rules keeps some files apart', async (t) => {
  const events = [];
  await runScheduled(['t/p1.t', 't/p2.t', 't/a.t'], ['seq=t/p*.t', 'par=**'], 3, async (file) => {
    events.push(`+${file}`);
    await Promise.resolve();
    events.push(`-${file}`);
  });
  t.strictSame(events.slice(0, 2), ['+t/p1.t', '+t/a.t']);
  t.ok(events.indexOf('-t/p1.t') < events.indexOf('+t/p2.t'));
});
