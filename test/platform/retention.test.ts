import { env } from 'cloudflare:workers';
import { expect, test } from 'vitest';
import { createSchema, save } from '../support/operations.ts';
import { runCron, signUp } from '../support/worker.ts';

const daysAgo = (days) => Date.now() - days * 86_400_000;
const run = (text, ...values) =>
  env.DB.prepare(text)
    .bind(...values)
    .raw();

test('the audit trail is kept for 400 days, and cannot be cut within a year', async () => {
  const mark = crypto.randomUUID();
  for (const days of [364, 399, 401])
    await run(
      "insert into audit_events (type, failure, details, request_id, created_at, address) values ('x', ?, '{}', ?, ?, ?)",
      days % 2,
      mark,
      daysAgo(days),
      String(days),
    );
  await runCron();
  expect((await run('select address from audit_events where request_id = ?', mark)).flat()).toEqual([
    '364',
    '399',
  ]);
  await expect(
    run("delete from audit_events where request_id = ? and address = '364'", mark),
  ).rejects.toThrow('append-only');
});

test('an event is kept for 30 days, and for as long as a webhook is owed it', async () => {
  const user = await signUp();
  const { projectId, schemaId } = await createSchema(user);
  for (const base of [1, 2]) await user.run(...save(schemaId, base));
  const sequences = async () =>
    (await run('select sequence from events where project_id = ? order by 1', projectId)).flat();
  const [owed, young, newest] = (await sequences()).slice(-3);
  await run(
    'update events set created_at = iif(sequence = ?, ?, ?) where project_id = ?',
    young,
    daysAgo(29),
    daysAgo(31),
    projectId,
  );
  await run('insert into event_cursors values (?, ?)', projectId, owed - 1);
  await runCron();
  expect(await sequences()).toEqual([owed, young, newest]);
  await run('delete from event_cursors where project_id = ?', projectId);
  await runCron();
  expect(await sequences()).toEqual([young, newest]);
});
