import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/**
 * Takes a lock between processes, or gives null after waiting for it in vain. The lock is a listening socket
 * rather than a file, so it is free again as soon as its holder dies, however that happens.
 * @param {string} name
 * @param {number} waitMs
 * @returns {Promise<(() => void) | null>} the function that releases it
 */
export async function takeLock(name, waitMs = Number.POSITIVE_INFINITY) {
  const id = `schemaloom-${createHash('sha256').update(name).digest('hex').slice(0, 16)}`;
  const address = join(tmpdir(), `${id}.sock`);
  for (const deadline = Date.now() + waitMs; Date.now() <= deadline; ) {
    const server = createServer((socket) => socket.destroy());
    try {
      await once(server.listen(address).unref(), 'listening');
      return () => void server.close();
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE') throw error;
    }
    if (await isAbandoned(address)) rmSync(address, { force: true });
    else await sleep(100);
  }
  return null;
}

/**
 * @param {string} address
 * @returns {Promise<boolean>}
 */
async function isAbandoned(address) {
  const socket = connect(address);
  try {
    await once(socket, 'connect');
    return false;
  } catch (error) {
    return codeOf(error) === 'ECONNREFUSED';
  } finally {
    socket.destroy();
  }
}

/**
 * @param {unknown} error
 * @returns {string | undefined}
 */
function codeOf(error) {
  return /** @type {NodeJS.ErrnoException} */ (error).code;
}
