import { describe, expect, test } from 'vitest';
import { AWKWARD, HINTS, HOSTILE } from '../support/awkward.ts';
import { apiAt } from './support/backends.ts';
import { CALLS, EXPECTED_REQUESTS, startEndpoint } from './support/endpoint.ts';
import { ask, projectOf } from './support/project.ts';
import { EXAMPLES, SCHEMAS } from './support/schemas.ts';

const ROOT_FIELDS = '{ __schema { queryType { name fields { name } } } }';

describe.each(['yoga', 'apollo-server', 'nestjs'])('%s', (target) => {
  test.each(SCHEMAS)('compiles, starts and answers for $name', async ({ sdl, hints }) => {
    await using project = projectOf(target, sdl, { hints });
    const { url } = await project.serve(['npm', 'start']);
    const { data, errors } = await ask(url, ROOT_FIELDS);
    expect(errors).toBeUndefined();
    expect(data.__schema.queryType.fields).not.toEqual([]);
  });

  test('a stub says that it is one, and a hinted one calls its endpoint', async () => {
    using endpoint = await startEndpoint();
    await using project = projectOf(target, AWKWARD, { hints: HINTS });
    const api = apiAt((await project.serve(['npm', 'start'], endpoint.env)).url);

    expect((await api.attempt('{ then { __typename } }')).errors).toMatchObject([
      { message: 'RootQuery.then is not implemented.', extensions: { code: 'NOT_IMPLEMENTED' } },
    ]);
    expect(await api.run(CALLS.read)).toEqual({ id: '7', default: 3 });
    expect(await api.run(CALLS.write)).toEqual({ id: '7' });
    expect(endpoint.requests).toMatchObject(EXPECTED_REQUESTS);
    expect(await api.run('{ __type(name: "Record") { description } }')).toEqual({ description: HOSTILE });
  });

  test('a subscription that has been written delivers its events', async () => {
    await using project = projectOf(target, EXAMPLES.tasks);
    const path = project.files.find((file) => /resolvers\/subscription/.test(file.path)).path;
    const events =
      "(async function* () { yield { id: '1', title: 'Sweep', status: 'TODO', priority: 'LOW' } as const; })()";
    project.write(path, project.read(path).replace("notImplemented('Subscription.taskUpdated')", events));
    const api = apiAt((await project.serve(['npm', 'start'])).url);

    const query = 'subscription { taskUpdated(boardId: "1") { title } }';
    await using heard = await api.listen(query);
    await expect.poll(() => [...heard], { timeout: 30_000 }).toEqual([{ title: 'Sweep' }]);
  });
});
