import { expect, test } from 'vitest';
import { join } from '../support/drafts.ts';
import { hostSandbox } from '../support/hosted-sandbox.ts';
import { createSchema } from '../support/operations.ts';
import { connect } from '../support/subscribers.ts';
import { signUp } from '../support/worker.ts';

test.each([
  ['a hub', connect],
  ['a draft', async (user) => join(user, (await createSchema(user)).schemaId)],
  ['a sandbox', async (user) => (await hostSandbox(user)).listen()],
])("%s answers a client's close, so that the socket ends normally", async (_, open) => {
  const socket = await open(await signUp());
  socket.close();
  expect((await socket.closed).code).toBe(1000);
});
