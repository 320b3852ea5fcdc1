import t from 'tap';
import { Perl, PerlError, PerlExit, run, runSync } from '../../dist/index.js';
import { scratch } from '../harness/process.ts';

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}

t.test('running a program', async (t) => {
  const code = 'print "@ARGV $ENV{WHO} ", <STDIN>; warn "w\n"; exit 3';
  const options = { code, args: ['-a', 'b c'], env: { WHO: 'me' }, input: 'é' };
  const wanted = { stdout: '-a b c me é', stderr: 'w\n', status: 3, signal: null };
  t.strictSame(await run(options), wanted);
  t.strictSame(runSync(options), wanted);

  const cwd = scratch({ '-odd.pl': 'print $0' });
  t.equal(runSync({ file: '-odd.pl', cwd, switches: ['-l'] }).stdout, '-odd.pl\n');
  t.has(await run({ code: 'sleep 60', timeout: 100 }), { status: null, signal: 'SIGKILL' });
  t.equal((await run({ code: '1', input: 'x'.repeat(1e6) })).status, 0, 'input may go unread');
});

t.test('values', async (t) => {
  const perl = new Perl();
  const data = { list: [1, 2.5, 'é😀', true, undefined, 2n ** 63n], nested: { a: [] } };
  t.strictSame(perl.eval('$_[0]', data), data);
  t.equal(perl.eval('length $_[0]', 'é😀'), 2);
  t.equal(perl.eval('length $_[0]', Buffer.from('é')), 2);
  const cycle = perl.eval('my $list = []; push @$list, $list; $list');
  t.equal(cycle[0], cycle);
  t.strictSame(Object.keys(perl.eval('+{ __proto__ => 1 }')), ['__proto__']);
  t.throws(() => perl.eval('1', new Map()), /Can't pass a JavaScript Map/);
});

t.test('calls in both directions', async (t) => {
  const perl = new Perl();
  perl.eval('sub context { wantarray ? ("list", @_) : "scalar" } sub Box::get { $_[0][0] }');
  t.equal(perl.call('context'), 'scalar');
  t.strictSame(perl.callList('context', 1), ['list', 1]);
  perl.define('twice', (f, x) => f(f(x)));
  t.equal(perl.eval('twice(sub { $_[0] * 3 }, 2)'), 18);

  const box = perl.eval('bless ["inside"], "Box"');
  t.equal(box.ref, 'Box');
  t.equal(box.call('get'), 'inside');
  t.equal(perl.eval('$_[0]', box), box);
});

t.test('errors', async (t) => {
  const perl = new Perl();
  const error = thrownBy(() => perl.eval('#line 7 "a.pl"\ndie "broken"'));
  t.type(error, PerlError);
  t.has(error, { message: 'broken at a.pl line 7.\n', file: 'a.pl', line: 7 });
  t.strictSame(thrownBy(() => perl.eval('die { code => 4 }')).value, { code: 4 });
  t.match(
    thrownBy(() => perl.eval('1;\n1 +) 2')),
    { message: /^syntax error/, line: 2 },
  );
  t.throws(() => perl.call('absent'), /Undefined subroutine &main::absent called/);
  t.throws(() => perl.eval('sub deep { 1 + deep() } deep()'), PerlError);

  perl.define('fail', () => JSON.parse('{'));
  t.match(perl.eval('eval { fail() }; $@'), /JSON/);

  const exit = thrownBy(() => perl.eval('our $x = 1; local $x = 2; eval { exit 5 }'));
  t.type(exit, PerlExit);
  t.equal(exit.status, 5);
  t.equal(perl.eval('$x'), 1, 'the interpreter lives on');
  t.throws(() => perl.eval('require POSIX; POSIX::_exit(1)'), PerlExit);
  t.throws(() => perl.eval('exec "true" or die "refused"'), /refused|exit/);
});

t.test('interpreters are apart', async (t) => {
  const [one, other] = [new Perl(), new Perl()];
  one.eval('$x = $ENV{SET_BY_PERL} = 1; sub f { } require List::Util');
  t.strictSame(
    other.eval('[$x, $ENV{SET_BY_PERL}, $INC{"List/Util.pm"}, main->can("f") || undef]'),
    [undefined, undefined, undefined, undefined],
  );
  t.equal(process.env.SET_BY_PERL, undefined);
});

t.test('closing', async (t) => {
  const perl = new Perl({ include: [scratch({ 'Mine.pm': 'END { main::note("end") } 1' })] });
  const notes = [];
  perl.define('note', (text) => notes.push(text));
  perl.eval('use Mine; sub DESTROY { note("destroyed") } $kept = bless []; 1');
  perl.close();
  t.strictSame(notes, ['end', 'destroyed']);
  t.throws(() => perl.eval('1'), /closed/);
});
