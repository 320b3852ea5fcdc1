import { SocketAddress } from 'node:net';
import fc from 'fast-check';
import t from 'tap';
import { formatIp, parseIpv6 } from '../../lib/perl/host/addresses.ts';
import { calendarTime, secondsOf } from '../../lib/perl/host/calendar.ts';
import { shellCommand } from '../../lib/perl/host/command.ts';

const seeded = { seed: 536, numRuns: 2000 };

t.doesNotThrow(() => {
  const agreesWithDate = fc.property(fc.integer({ min: -8e12, max: 8e12 }), (seconds) => {
    const time = calendarTime(seconds);
    const date = new Date(seconds * 1000);
    const ours = [time.year, time.month, time.day, time.weekday, time.hour];
    const theirs = [
      date.getUTCFullYear(),
      date.getUTCMonth(),
      date.getUTCDate(),
      date.getUTCDay(),
      date.getUTCHours(),
    ];
    return ours.join() === theirs.join() && secondsOf(time) === seconds;
  });
  fc.assert(agreesWithDate, seeded);
}, 'the calendar agrees with Date');

t.doesNotThrow(() => {
  const groups = fc.array(fc.constantFrom('0', '0', '1', 'ffff', 'a0b'), {
    minLength: 8,
    maxLength: 8,
  });
  const agreesWithNode = fc.property(groups, (words) => {
    const { address } = new SocketAddress({ address: words.join(':'), family: 'ipv6' });
    const packed = parseIpv6(words.join(':'));
    return parseIpv6(address) === packed && parseIpv6(formatIp(packed)) === packed;
  });
  fc.assert(agreesWithNode, seeded);
}, 'IPv6 addresses are read as Node writes them');

for (const line of ['a | b', 'A=1 b', 'exec a', '. a', 'a\nb', 'a "b"']) {
  t.equal(shellCommand(line).program, '/bin/sh', `${JSON.stringify(line)} needs the shell`);
}
t.match(
  shellCommand(' a  b=1 2>&1\n'),
  { args: ['a', 'b=1'], mergesErrors: true },
  'this does not',
);
