// Serves examples/cgi with a real lighttpd on loopback.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'fs-extra';
import { type AddressInfo, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import t from 'tap';
import { PERL, ROOT, environment, scratch } from '../harness/process.ts';

const LIGHTTPD = ['lighttpd', '/usr/sbin/lighttpd'].find((path) => !spawnSync(path, ['-v']).error);
const skip = LIGHTTPD ? false : 'lighttpd is not installed, so no script was served';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

async function listening(port) {
  for (let attempt = 0; attempt < 100; attempt++) {
    const socket = connect(port, '127.0.0.1');
    try {
      return await once(socket, 'connect');
    } catch {
      await pause(50);
    } finally {
      socket.destroy();
    }
  }
  throw new Error('lighttpd did not start');
}

t.setTimeout(300_000);
t.test('scripts under lighttpd', { skip, timeout: 300_000 }, async (t) => {
  const [data, port] = [scratch(), await freePort()];
  const server = spawn(LIGHTTPD!, ['-D', '-f', 'lighttpd.conf'], {
    cwd: join(ROOT, 'examples/cgi'),
    env: environment({ PERL_TS: PERL, PORT: `${port}`, DATA: data }),
    stdio: 'ignore',
  });
  t.teardown(() => void server.kill());
  await listening(port);
  const request = (path, options?) => fetch(`http://127.0.0.1:${port}/cgi-bin/${path}`, options);
  const page = async (path, options?) => (await request(path, options)).text();
  const post = (path, body) => page(path, { method: 'POST', body });

  t.match(await page('form.cgi?name=%3CAda%3E'), 'Hello, &lt;Ada&gt;', 'a GET');
  t.match(await post('form.cgi', new URLSearchParams({ name: 'A & B' })), 'A &amp; B', 'a form');

  const upload = new FormData();
  upload.set('file', new Blob([Buffer.alloc(300_000, '\r\n--\xff', 'latin1')]), 'scan.bin');
  t.match(await post('form.cgi', upload), 'scan.bin has 300000 bytes', 'an upload');

  const [cookie] = (await request('form.cgi?name=Grace+H')).headers.get('set-cookie')!.split(';');
  t.match(await page('form.cgi', { headers: { cookie } }), 'Hello, Grace H', 'a cookie');

  const counts: number[] = [];
  const client = async () => {
    for (let turn = 0; turn < 25; turn++)
      counts.push(Number(await post('counter.cgi', new URLSearchParams({ step: '1' }))));
  };
  await Promise.all(Array.from({ length: 8 }, client));
  t.equal(new Set(counts).size, 200, 'each of 200 posts, 8 at a time, sees its own count');
  t.equal(fs.readFileSync(join(data, 'count'), 'utf8'), '200\n', 'and none is lost');
});
