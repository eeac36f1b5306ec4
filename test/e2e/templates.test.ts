import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';
import { post, runAt, signUpAt, startServer, temporaryFolder } from '../support/server.ts';
import { QUESTIONS, templateTree } from '../support/templates.ts';

const data = temporaryFolder();
const { schemaloom, write, read, pathOf } = workspace();
let server;
let key;

beforeAll(async () => {
  server = await startServer(data.path);
  const user = await signUpAt(server.url);
  const { id } = await runAt(
    server.url,
    user,
    'mutation { createProject(input: { name: "Platform" }) { id } }',
  );
  ({ key } = await post(
    `${server.url}/api/v1/auth/api-keys`,
    { name: 'CI', scopes: ['publish'], projectIds: [id] },
    user.token,
  ));
});

afterAll(async () => {
  await server?.stop();
  data.remove();
});

const anonymously = (line, env) => schemaloom(line, '', { SCHEMALOOM_URL: server.url, ...env });
const withKey = (line) => anonymously(line, { SCHEMALOOM_TOKEN: key });
const analytics = async () => (await fetch(`${server.url}/api/v1/templates/starter/analytics`)).json();

function writeVersion(version, port, more) {
  const files = {
    'main.ts.liquid': `class {{ typeName }} {\n  greeting = 'hello';\n\n  port = ${port};\n}\n`,
  };
  for (const [path, { bytes }] of templateTree({ ...QUESTIONS, version, files, ...more }))
    write(`${version}/${path}`, bytes);
}

test('a template is published with tar and curl, generated, edited, and upgraded with the edit kept', async () => {
  const publish = async (version) => {
    const run = (command, ...args) => promisify(execFile)(command, args, { cwd: pathOf(version) });
    await run('tar', '-czf', '../x.tar.gz', '.');
    const form = ['-F', 'template=@../x.tar.gz', '-F', 'manifest=@template.json'];
    return JSON.parse(
      (
        await run(
          'curl',
          '-s',
          '--noproxy',
          '*',
          '-H',
          `Authorization: Bearer ${key}`,
          ...form,
          `${server.url}/api/v1/templates`,
        )
      ).stdout,
    );
  };
  writeVersion('1.0.0', 3000);
  writeVersion('1.1.0', 8080);
  expect(await publish('1.0.0')).toMatchObject({ name: 'starter', version: '1.0.0' });
  expect((await anonymously('new starter app --set title=my-app --yes')).code).toBe(0);
  write('app/main.ts', read('app/main.ts').replace('hello', 'hej'));
  await publish('1.1.0');

  // The project knows its registry, and a token for another server does not go there.
  expect(await schemaloom('upgrade app', '', { SCHEMALOOM_TOKEN: 'for-another-server' })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('from 1.0.0 to 1.1.0'),
  });
  expect(read('app/main.ts')).toBe("class MyApp {\n  greeting = 'hej';\n\n  port = 8080;\n}\n");
  expect(await analytics()).toMatchObject({
    generations: { total: 1 },
    activeProjects: 1,
    users: { returning: 1 },
  });

  await anonymously('new starter@1.0 quiet --yes --no-report');
  await anonymously('new starter untracked --yes', { DO_NOT_TRACK: '1' });
  expect(read('quiet/main.ts')).toContain('3000');
  expect(await analytics()).toMatchObject({ generations: { total: 1 }, activeProjects: 1 });
});

test('the command publishes privately, searches, deprecates, and runs the steps of a release that is passed over', async () => {
  const steps = [
    {
      version: '2.1.0',
      description: 'Leave a note',
      actions: [{ type: 'create', path: 'NOTE', content: '{{ title }}' }],
    },
  ];
  for (const version of ['2.0.0', '2.1.0', '2.2.0']) {
    writeVersion(version, 1, { name: 'inner', migration: { steps: version === '2.1.0' ? steps : [] } });
    expect((await withKey(`template publish ${version} --project platform`)).stdout).toContain(
      `Published inner ${version}`,
    );
  }
  expect(await anonymously('new inner outside --yes')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no such template'),
  });
  await withKey('template deprecate inner@2.0.0 Leaks.');
  expect((await withKey('template search inner start')).stdout).toMatch(/^inner +2\.2\.0 +stable/);
  expect((await withKey('template info inner')).stdout).toMatch(
    /2\.0\.0 .* deprecated +Leaks\..*store +d1\|kv += d1/s,
  );
  expect((await withKey('new inner@2.0.0 inside --yes')).stderr).toContain('warning: Leaks.');
  await withKey('upgrade inside');
  expect(read('inside/NOTE')).toBe('night-shift');
});
