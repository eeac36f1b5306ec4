import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildClientSchema, buildSchema, findBreakingChanges } from 'graphql';
import { describe, expect, test } from 'vitest';
import { generate } from '../../src/engine/generate/index.ts';
import { AWKWARD, HINTS, HOSTILE, TWINS } from '../support/awkward.ts';
import { apiAt } from './support/backends.ts';
import { CALLS, EXPECTED_REQUESTS, startEndpoint } from './support/endpoint.ts';
import { projectOf } from './support/project.ts';
import { SCHEMAS as COMMON } from './support/schemas.ts';
import { declareSpring } from './support/spring.ts';

const SCHEMAS = [...COMMON, { name: 'twins', sdl: AWKWARD + TWINS, hints: HINTS }];

const written = (target, { sdl, hints }) => projectOf(target, sdl, { hints, libraries: null });

/** Debian's, which has Debian's packages. */
const python = async (project, code, env) =>
  JSON.parse(await project.run(['/usr/bin/python3', '-'], { input: code, env }));

describe('graphene', () => {
  test.each(SCHEMAS)('serves the same schema as $name', async (schema) => {
    await using project = written('graphene', schema);
    const served = await python(
      project,
      'import json, schema\nprint(json.dumps(schema.schema.introspect()))',
    );
    const { text } = generate('yoga', schema.sdl).files.find(({ path }) => path === 'schema.graphql');
    const given = buildSchema(text, { assumeValid: true });
    // Graphene 2 has no directives of a schema's own, and no interface of an interface.
    const differences = [...findBreakingChanges(given, buildClientSchema(served, { assumeValid: true }))]
      .map(({ description }) => description)
      .filter((change) => !/@|no longer implements|directive/i.test(change));
    expect(differences).toEqual([]);
  });

  test('a stub says that it is one, and a hinted one calls its endpoint', async () => {
    using endpoint = await startEndpoint();
    await using project = written('graphene', SCHEMAS[0]);
    const queries = [
      '{ then { __typename } }',
      CALLS.read,
      CALLS.write,
      '{ __type(name: "Record") { description } }',
    ];
    const code = `import json, logging, schema\nlogging.disable()\nprint(json.dumps([schema.schema.execute(each).to_dict() for each in ${JSON.stringify(queries)}]))`;
    expect(await python(project, code, endpoint.env)).toMatchObject([
      { errors: [{ message: 'RootQuery.then is not implemented.' }] },
      { data: { record: { id: '7', default: 3 } } },
      { data: { createRecord: { id: '7' } } },
      { data: { __type: { description: HOSTILE } } },
    ]);
    expect(endpoint.requests).toMatchObject(EXPECTED_REQUESTS);
  });
});

test.each(SCHEMAS)(
  'ariadne: the stubs of $name compile, and the models load with every annotation',
  async (schema) => {
    await using project = written('ariadne', schema);
    const code = `
import json, pathlib, typing, models
for path in pathlib.Path().glob("*.py"): compile(path.read_text(), path, "exec")
classes = [each for each in vars(models).values() if isinstance(each, type)]
print(json.dumps([name for each in classes for name in typing.get_type_hints(each)]))`;
    expect(await python(project, code)).not.toEqual([]);
  },
);

describe('go', () => {
  async function build(project) {
    // Debian keeps libraries in a GOPATH, where a package is found by its folder.
    mkdirSync(project.pathOf('.gopath/src'), { recursive: true });
    symlinkSync(project.pathOf(''), project.pathOf('.gopath/src/api'));
    const env = { GO111MODULE: 'off', GOFLAGS: '', GOPATH: `${project.pathOf('.gopath')}:/usr/share/gocode` };
    await project.run(['go', 'build', '-o', 'server', 'api'], { env });
  }

  test.each(SCHEMAS)('compiles for $name, and the library finds that every resolver fits', async (schema) => {
    await using project = written('go', schema);
    await build(project);
    const api = apiAt((await project.serve(['./server'])).url);
    expect((await api.run('{ __schema { queryType { fields { name } } } }')).queryType.fields).not.toEqual(
      [],
    );
  });

  test('is as gofmt would write it, and a hinted stub calls its endpoint', async () => {
    using endpoint = await startEndpoint();
    await using project = written('go', SCHEMAS[0]);
    expect(await project.run(['gofmt', '-d', '.'])).toBe('');
    await build(project);
    const api = apiAt((await project.serve(['./server'], endpoint.env)).url);

    expect((await api.attempt('{ then { __typename } }')).errors[0].message).toBe(
      'RootQuery.then is not implemented',
    );
    expect(await api.run(CALLS.read)).toEqual({ id: '7', default: 3 });
    expect(await api.run(CALLS.write)).toEqual({ id: '7' });
    expect(endpoint.requests).toMatchObject(EXPECTED_REQUESTS);
  });
});

describe('java', () => {
  const NEEDS_SPRING_BOOT = /\/(?:Application|Endpoints)\.java$/;
  const sourcesOf = ({ files }) => files.map(({ path }) => path).filter((path) => path.endsWith('.java'));

  test.each(SCHEMAS)('compiles for $name, against declarations of Spring', async (schema) => {
    await using project = written('java', schema);
    declareSpring(project, 'declared');
    project.write(
      'sources',
      sourcesOf(project)
        .filter((path) => !NEEDS_SPRING_BOOT.test(path))
        .join('\n'),
    );
    expect(
      await project.run(['javac', '-encoding', 'UTF-8', '-sourcepath', 'declared', '-d', 'out', '@sources']),
    ).toBe('');
  });

  test('the files that need Spring Boot parse', async () => {
    await using project = written('java', SCHEMAS[0]);
    const sources = sourcesOf(project).filter((path) => NEEDS_SPRING_BOOT.test(path));
    const parse = () =>
      project.run([
        'javac',
        '-proc:none',
        '-XDshould-stop.ifError=PARSE',
        '-XDshould-stop.ifNoError=PARSE',
        ...sources,
      ]);
    expect(await parse()).toBe('');
    project.write(sources[1], project.read(sources[1]).replace(';', ''));
    await expect(parse()).rejects.toThrow("';' expected");
  });
});

describe('hotchocolate', () => {
  const NEEDS_ASP_NET = /^(?:Program|Endpoints)\.cs$/;
  const errorsIn = async (project, input) =>
    JSON.parse(
      await project.run([process.execPath, resolve(import.meta.dirname, 'support/roslyn.js')], { input }),
    );

  /** The compiler takes one text, so each file's namespace becomes a block, with its `using` lines inside. */
  function asBlock({ text }) {
    const [, usings, name, rest] = /^(.*?)^namespace ([\w.]+);$(.*)/ms.exec(text);
    return `namespace ${name} {\n${usings}${rest}}\n`;
  }

  test.each(SCHEMAS)('compiles for $name, against declarations of Hot Chocolate', async (schema) => {
    await using project = written('hotchocolate', schema);
    const sources = project.files.filter(({ path }) => path.endsWith('.cs') && !NEEDS_ASP_NET.test(path));
    const declarations = readFileSync(join(import.meta.dirname, 'support/HotChocolate.cs'), 'utf8');
    expect(await errorsIn(project, declarations + sources.map(asBlock).join(''))).toEqual([]);
  });

  test.each(['Program.cs', 'Endpoints.cs'])('%s, which needs all of .NET, parses', async (path) => {
    await using project = written('hotchocolate', SCHEMAS[0]);
    const syntaxErrorsIn = async (text) =>
      (await errorsIn(project, text)).filter((error) => /expected|Invalid (?:token|expression)/i.test(error));
    expect(await syntaxErrorsIn(project.read(path))).toEqual([]);
    expect(await syntaxErrorsIn(project.read(path).replace(');', ';'))).not.toEqual([]);
  });
});
