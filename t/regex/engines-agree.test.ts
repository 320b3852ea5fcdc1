// V8's RegExp and the backtracker must give the same answer wherever the first is trusted.

import fc from 'fast-check';
import t from 'tap';
import { Site, SitePattern } from '../../lib/perl/builtins/pattern/pattern.ts';
import { find } from '../../lib/perl/builtins/pattern/search.ts';
import { Backtracker } from '../../lib/perl/regex/backtrack/searcher.ts';
import { Glance, NO_MATCH, UNDECIDED } from '../../lib/perl/regex/glance.ts';
import { PatternError } from '../../lib/perl/regex/hooks.ts';
import { compileRegex } from '../../lib/perl/regex/regex.ts';
import { BYTE_SUBJECT, characterKind } from '../../lib/perl/regex/subject.ts';
import { hasWide } from '../../lib/perl/values/text.ts';

const RUNS = Number(process.env.PROPERTY_RUNS ?? 2000);

const atom = fc.constantFrom(
  ...String.raw`a b c s ab . \w \W \s \n [ab] [^a] \xdf \x{1F42A} \R \1 \2`.split(' '),
);
const assertion = fc.constantFrom(
  ...String.raw`^ $ \A \z \Z \b \B \G \K (?<=a) (?<!b|cc)`.split(' '),
);
const quantifier = fc.constantFrom(...'* + ? *? +? ?? *+ ?+ {2} {0,2} {1,3}? {2,}'.split(' '));
const opener = fc.constantFrom('(', '(', '(?:', '(?>', '(?=', '(?!', '(?i:');

const word = fc.string({ unit: fc.constantFrom(...'abs'), minLength: 1, maxLength: 3 });
const words = fc.array(word, { minLength: 12 }).map((list) => `(?:${list.join('|')})`);

const runs = fc
  .tuple(atom, atom, quantifier)
  .map(([run, other, count]) => `(?:${run}+|${other})${count}`);

const { pattern } = fc.letrec<{ pattern: string; branch: string; group: string }>((tie) => ({
  pattern: fc.array(tie('branch'), { minLength: 1, maxLength: 2 }).map((list) => list.join('|')),
  branch: fc
    .array(
      fc.oneof(
        { maxDepth: 3 },
        atom,
        fc.tuple(atom, quantifier).map((parts) => parts.join('')),
        assertion,
        words,
        runs,
        tie('group'),
        fc.tuple(tie('group'), quantifier).map((parts) => parts.join('')),
      ),
      { maxLength: 3 },
    )
    .map((list) => list.join('')),
  group: fc.tuple(opener, tie('pattern')).map(([open, body]) => `${open}${body})`),
}));

const subject = fc.array(fc.constantFrom(...'aaabbcsSA \n\r\xdf\xe9', '\u{1F42A}'), {
  maxLength: 8,
});
const modifiers = fc.constantFrom('', 'i', 'm', 's', 'iu', 'a');

function describe(match) {
  if (match === null) return 'no match';
  const texts = Array.from({ length: match.regex.groupCount + 1 }, (_, i) => match.groupText(i));
  const offsets = Array.from({ length: 2 * texts.length }, (_, i) => match.offsetAt(i));
  return JSON.stringify([texts, match.lastParen, match.lastClosed, offsets]);
}

t.test('a glance agrees with the backtracker whenever it decides', (t) => {
  const run = fc.tuple(atom, fc.constantFrom('', '', '*', '+', '?', '{2}'));
  const row = fc.array(run, { maxLength: 4 }).map((runs) => runs.flat().join(''));
  const ending = fc.constantFrom('', '$', '\\z');
  let decided = 0;
  const agree = (body, end, letters, characters) => {
    if (/\\\d/.test(body)) return;
    const regex = compileRegex(`\\G${body}${end}`, false, letters);
    const text = characters.join('');
    const glanced = new Glance(regex.tree).findEnd(text, 0);
    if (glanced === UNDECIDED) return;
    decided++;
    const backtracker = regex.backtracker(regex.domainFor(characterKind(text)));
    const match = backtracker.search(text, true, 0, 0, 0, undefined);
    if (glanced !== (match?.end ?? NO_MATCH)) throw new Error(`the glance gave ${glanced}`);
  };
  fc.assert(fc.property(row, ending, modifiers, subject, agree), { seed: 536, numRuns: RUNS });
  t.ok(decided > RUNS / 10, 'enough were decided');
  t.end();
});

t.test('the two engines agree', (t) => {
  let compared = 0;
  const agree = (source, letters, characters, upgraded, skipped, mayBeEmpty) => {
    let regex;
    try {
      regex = compileRegex(source, false, letters);
    } catch (error) {
      if (error instanceof PatternError) return;
      throw error;
    }
    const text = characters.join('');
    const utf8 = upgraded || hasWide(text);
    const kind = utf8 ? characterKind(text) : BYTE_SUBJECT;
    const native = regex.searcher(text, utf8);
    if (native instanceof Backtracker) return;
    compared++;
    const backtracker = regex.backtracker(regex.domainFor(kind));
    const from = characters.slice(0, skipped).join('').length;
    const minEnd = mayBeEmpty ? 0 : from + 1;
    const ours = describe(backtracker.search(text, utf8, from, from, minEnd, undefined));
    const theirs = describe(native.search(text, utf8, from, from, minEnd));
    if (ours !== theirs) throw new Error(`backtracker: ${ours}, V8: ${theirs}`);
  };
  fc.assert(
    fc.property(pattern, modifiers, subject, fc.boolean(), fc.nat(2), fc.boolean(), agree),
    {
      seed: 536,
      numRuns: RUNS,
      includeErrorInReport: true,
    },
  );
  t.ok(compared > RUNS / 10, 'enough of the patterns went to V8');
  t.end();
});

t.test('an operator that has run often agrees with the backtracker', (t) => {
  const run = fc
    .tuple(atom, fc.constantFrom('', '', '*', '+', '?', '{2}'))
    .map((parts) => parts.join(''));
  const row = fc.array(
    fc.oneof(
      run,
      run.map((text) => `(${text})`),
    ),
    { maxLength: 3 },
  );
  const simple = fc
    .tuple(fc.constantFrom('', '^', '\\G'), row, fc.constantFrom('', '$'))
    .map((parts) => parts.flat().join(''));
  let matched = 0;
  const agree = (source, letters, characters, skipped, mayBeEmpty, needsStart) => {
    let regex;
    try {
      regex = compileRegex(source, false, letters);
    } catch (error) {
      if (error instanceof PatternError) return;
      throw error;
    }
    const text = characters.join('');
    const utf8 = hasWide(text);
    const from = characters.slice(0, skipped).join('').length;
    const minEnd = mayBeEmpty ? 0 : from + 1;
    const backtracker = regex.backtracker(
      regex.domainFor(utf8 ? characterKind(text) : BYTE_SUBJECT),
    );
    const wanted = describe(backtracker.search(text, utf8, from, from, minEnd, undefined));
    const used = new SitePattern(new Site('m', 'g'), regex, undefined, false);
    for (let round = 0; round < 20; round++) {
      const got = describe(find(used, text, utf8, from, minEnd, needsStart));
      if (got !== wanted) throw new Error(`backtracker: ${wanted}, operator: ${got}`);
    }
    if (wanted !== 'no match') matched++;
  };
  const source = fc.oneof(simple, simple, pattern);
  fc.assert(fc.property(source, modifiers, subject, fc.nat(2), fc.boolean(), fc.boolean(), agree), {
    seed: 536,
    numRuns: RUNS,
    includeErrorInReport: true,
  });
  t.ok(matched > RUNS / 10, 'enough matched');
  t.end();
});
