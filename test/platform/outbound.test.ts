import { afterEach, expect, test, vi } from 'vitest';
import { urlProblem } from '../../src/platform/outbound/guard.ts';
import { guardedFetch } from '../../src/platform/outbound/guarded-fetch.ts';

// Nothing here leaves the process: the guard is a function, and fetch is replaced.

const LOOPBACK = [
  'localhost',
  'LOCALHOST.',
  'a.localhost',
  '127.0.0.1',
  '127.1',
  '2130706433',
  '0x7f.1',
  '0177.0.0.1',
  '[::1]',
  '①②⑦.0.0.1',
  '%31%32%37.0.0.1',
];
const PRIVATE =
  `0.0.0.0 0 10.0.0.1 172.16.0.1 192.168.1.1 0xc0a80101 169.254.169.254 169.254.43518 100.64.0.1 198.18.0.1 224.0.0.1 255.255.255.255
  [::] [fe80::1] [fd00::1] [fec0::1] [ff02::1] [::ffff:10.0.0.1] [::ffff:7f00:1] [::10.0.0.1] [64:ff9b::a00:1] [2002:a00:1::] [2001::1]
  intranet printer.local db.internal db.internal. router.home.arpa`.split(/\s+/);

test.each([...LOOPBACK, ...PRIVATE])('%s is refused', (host) => {
  expect(urlProblem(`https://${host}/`, false)).toMatch(/private, loopback or link-local/);
});

test('local mode allows loopback, and no other private address', () => {
  expect(LOOPBACK.filter((host) => urlProblem(`http://${host}:4000/`, true))).toEqual([]);
  expect(PRIVATE.filter((host) => !urlProblem(`https://${host}/`, true))).toEqual([]);
});

test.each([
  ['https://example.com:8443/a?b', undefined],
  ['https://8.8.8.8/', undefined],
  ['https://[2606:4700::1111]/', undefined],
  ['https://bücher.example/', undefined],
  ['http://example.com/', 'must use https'],
  ['file:///a', 'must use https'],
  ['https://me:pw@example.com/', 'must not hold a user name or a password'],
  ['example.com', 'must be a URL such as https://example.com/path'],
])('%s: %s', (url, problem) => {
  expect(urlProblem(url, true)).toBe(problem);
});

afterEach(() => vi.restoreAllMocks());

const answering = (reply) =>
  vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, init) => reply(new URL(url), init));
const redirect = (to) => new Response(null, { status: 302, headers: { Location: to } });
const get = (url, more) =>
  guardedFetch({ local: false }, url, { followsRedirects: true, maxBytes: 10, timeout: 60_000, ...more });

test('each redirect is checked before it is followed', async () => {
  const fetch = answering(({ pathname }) => redirect(pathname === '/' ? '/next' : 'https://0xa000001/'));
  await expect(get('https://example.com/')).rejects.toThrow(/redirects to a URL that is refused/);
  expect(fetch.mock.calls.map(([url]) => url)).toEqual(['https://example.com/', 'https://example.com/next']);

  answering(() => redirect('/again'));
  await expect(get('https://example.com/')).rejects.toThrow('more than 5 times');
});

test('secret headers stay behind once a redirect has left the origin', async () => {
  const stops = { '/': '/same', '/same': 'https://other.example/away', '/away': 'https://example.com/back' };
  const fetch = answering(({ pathname }) => (stops[pathname] ? redirect(stops[pathname]) : new Response('')));
  await get('https://example.com/', { secretHeaders: new Headers({ Authorization: 'a' }) });
  expect(fetch.mock.calls.map(([, { headers }]) => headers.has('Authorization'))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('an endless answer is cut off, and a silent server given up', async () => {
  answering(() => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(4)) })));
  expect(await get('https://example.com/')).toMatchObject({ isWhole: false, bytes: { length: 10 } });

  answering((_, { signal }) => new Promise((_, reject) => signal.addEventListener('abort', reject)));
  await expect(get('https://example.com/', { timeout: 1 })).rejects.toMatchObject({ isTimeout: true });
});
