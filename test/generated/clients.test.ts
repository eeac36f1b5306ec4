import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startSandbox } from './support/backends.ts';
import { compile, evaluate } from './support/compile.ts';
import { projectOf, VUE_LIBRARIES } from './support/project.ts';
import { EXAMPLES, SCHEMAS } from './support/schemas.ts';

async function build(target, sdl, options = {}) {
  const project = projectOf(target, sdl, {
    ...options,
    ...(target === 'apollo-vue' && { libraries: VUE_LIBRARIES }),
  });
  if (target === 'relay') await project.run(['relay-compiler', 'relay.config.json']);
  return Object.assign(project, { problems: await compile(project) });
}

describe.each(['fetch', 'apollo-react', 'apollo-vue', 'relay'])('%s', (target) => {
  test.each(SCHEMAS)('type-checks against its library for $name', async ({ sdl }) => {
    await using project = await build(target, sdl);
    expect(project.problems).toBe('');
  });
});

// biome-ignore lint/suspicious/noTemplateCurlyInString: it is a user's text, which must stay text.
const NAME = 'Plans `${1}` \\ "é"';

const operations = [
  {
    name: 'board.graphql',
    text: `
      mutation AddBoard { createBoard(name: ${JSON.stringify(NAME)}) { ...Label } }
      query Task($id: ID!) { task(id: $id) { title board { ...Label } } }
      query Me { me { name } }
      subscription Changes($boardId: ID!) { taskUpdated(boardId: $boardId) { title } }
      fragment Label on Board { name }`,
  },
];

/** `until` waits for a state. `poke` changes the task, since a subscriber cannot tell when the server has it. */
const PRELUDE = `
  const { URL: url, TASK: id, BOARD: boardId } = process.env;
  const query = 'mutation ($id: ID!) { updateTask(id: $id, input: { priority: HIGH }) { id } b: updateTask(id: $id, input: { priority: LOW }) { id } }';
  const poke = () => fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify({ query, variables: { id } }) });
  async function until(read) {
    for (let tries = 0; tries < 600 && !read(); tries++) await poke().then(() => new Promise((later) => setTimeout(later, 50)));
    return read();
  }
  const report = (seen) => process.stdout.write(JSON.stringify(seen), () => process.exit());`;

const REACT = `${PRELUDE}
  const { JSDOM } = await import('jsdom');
  const { window } = new JSDOM();
  Object.assign(globalThis, { window, document: window.document });
  const { createElement: h, useEffect } = await import('react');
  const { createRoot } = await import('react-dom/client');
  const render = (element) => createRoot(document.body.appendChild(document.createElement('div'))).render(element);
  const seen = {};`;

const PROBES = {
  fetch: `${PRELUDE}
    const { createClient } = await import('./dist/client.js');
    const { track } = await import('./dist/state.js');
    const client = createClient({ url });
    const seen = { made: await client.addBoard() };
    track(client.task({ id }), ({ loading, data }) => Object.assign(seen, loading ? { loading } : { read: data }));
    track(client.me(), ({ error }) => (seen.error = error?.message));
    client.changes({ boardId }).next().then(({ value }) => (seen.heard = value));
    await until(() => seen.read && seen.error && seen.heard);
    report(seen);`,

  'apollo-react': `${REACT}
    const { ApolloProvider } = await import('@apollo/client/react');
    const { createClient } = await import('./dist/client.js');
    const hooks = await import('./dist/hooks.js');
    let add;
    function Screen() {
      const [task, me, changes, [commit, made]] = [hooks.useTaskQuery({ id }), hooks.useMeQuery(), hooks.useChangesSubscription({ boardId }), hooks.useAddBoardMutation()];
      useEffect(() => void (add = commit));
      Object.assign(seen, { loading: seen.loading ?? task.loading, read: task.data, error: me.error?.message, heard: changes.data, made: made.data });
    }
    render(h(ApolloProvider, { client: createClient({ url }) }, h(Screen)));
    (await until(() => add))();
    await until(() => seen.read && seen.error && seen.heard && seen.made);
    report(seen);`,

  'apollo-vue': `${PRELUDE}
    // The library subscribes only in a browser.
    globalThis.window = {};
    const { provideApolloClient } = await import('@vue/apollo-composable');
    const { createClient } = await import('./dist/client.js');
    const use = await import('./dist/composables.js');
    const { ref } = await import('vue');
    provideApolloClient(createClient({ url }));
    const variables = ref({ id: 'none' });
    const [task, me, changes] = [use.useTaskQuery(variables), use.useMeQuery(), use.useChangesSubscription({ boardId })];
    const loading = task.loading.value;
    variables.value = { id };
    const { data: made } = await use.useAddBoardMutation().mutate();
    await until(() => task.result.value?.task && me.error.value && changes.result.value);
    report({ loading, made, read: task.result.value, error: me.error.value?.message, heard: changes.result.value });`,

  relay: `${REACT}
    const { readdirSync, writeFileSync } = await import('node:fs');
    const { transformFileSync } = await import('@babel/core');
    for (const name of readdirSync('dist/hooks').filter((each) => each.endsWith('.js'))) {
      const { code } = transformFileSync('dist/hooks/' + name, { plugins: [['relay', { eagerEsModules: true }]] });
      writeFileSync('dist/hooks/' + name, code);
    }
    // Relay's packages are made for a bundler.
    writeFileSync('dist/all.js', ['environment', 'QueryBoundary', 'hooks/TaskQuery', 'hooks/MeQuery', 'hooks/AddBoardMutation', 'hooks/ChangesSubscription']
      .map((name) => 'export * from "./' + name + '.js";').join('') + 'export { RelayEnvironmentProvider } from "react-relay";');
    const { buildSync } = await import('esbuild');
    buildSync({ entryPoints: ['dist/all.js'], bundle: true, format: 'cjs', external: ['react'], outfile: 'dist/all.cjs' });
    const { default: app } = await import('./dist/all.cjs');
    let add;
    function Screen() {
      const [read, changes, [commit, made]] = [app.useTaskQuery({ id }), app.useChangesSubscription({ boardId }), app.useAddBoardMutation()];
      useEffect(() => void (add = commit));
      Object.assign(seen, { read, heard: changes.data, made: made.data });
    }
    const Me = () => app.useMeQuery().me.name;
    const Loading = () => void (seen.loading = true);
    render(h(app.RelayEnvironmentProvider, { environment: app.createEnvironment({ url }) },
      h(app.QueryBoundary, { loading: h(Loading) }, h(Screen)),
      h(app.QueryBoundary, { failed: (error) => void (seen.error = error.message) }, h(Me))));
    (await until(() => add))({});
    await until(() => seen.read && seen.error && seen.heard && seen.made);
    report(seen);`,
};

describe('against a running server', () => {
  let server;
  let env;
  beforeAll(async () => {
    server = projectOf('yoga', EXAMPLES.tasks);
    const api = await startSandbox(server);
    const board = await api.run('mutation { createBoard(name: "Home") { id } }');
    const task = await api.run(
      `mutation { createTask(input: { boardId: "${board.id}", title: "Sweep" }) { id } }`,
    );
    env = { URL: api.url, BOARD: board.id, TASK: task.id };
  });
  afterAll(() => server[Symbol.asyncDispose]());

  test.each(Object.keys(PROBES))('%s loads, reads, fails, writes and subscribes', async (target) => {
    await using project = await build(target, EXAMPLES.tasks, { operations });
    expect(await evaluate(project, PROBES[target], env)).toMatchObject({
      loading: true,
      read: { task: { title: 'Sweep', board: { name: 'Home' } } },
      // Relay keeps a server's message from the page.
      error: expect.stringMatching(target === 'relay' ? /Unexpected response/ : /sign/i),
      made: { createBoard: { name: NAME } },
      heard: { taskUpdated: { title: 'Sweep' } },
    });
  });
});
