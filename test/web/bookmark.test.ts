import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { dropBookmark, fetchWithBookmark } from '../../src/web/api/bookmark.ts';

test('a slow read cannot bring back a bookmark from before a write or an event', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  async function begin() {
    const done = fetchWithBookmark(`http://127.0.0.1:${server.address().port}`, { headers: {} });
    const [{ headers }, response] = await once(server, 'request');
    const answer = (bookmark) => response.setHeader('X-Schemaloom-Bookmark', bookmark).end() && done;
    return { sent: headers['x-schemaloom-bookmark'], answer };
  }

  await (await begin()).answer('01');
  const [read, write] = [await begin(), await begin()];
  await write.answer('none');
  await read.answer('02');
  const next = await begin();
  dropBookmark();
  await next.answer('03');
  const last = await begin();
  await last.answer('04');
  expect([read.sent, next.sent, last.sent]).toEqual(['01', 'none', 'none']);
});
