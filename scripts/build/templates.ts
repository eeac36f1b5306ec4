import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { fromRoot } from '../paths.ts';
import { fingerprintOf } from './fingerprint.ts';
import type { Files } from './unused-code.ts';

/** Each template, with the folders of `templates/shared/` that its project gets. */
const TEMPLATES = { blog: ['roles', 'all'], shop: ['roles', 'all'], tasks: ['all'] };

const INPUTS = ['templates/**', 'src/engine/**', '!src/engine/template/**'];

/** The generator is given this as the project's name, and the variable then takes its place. */
const NAME_MARK = 'name-of-the-project';

/** What the generator writes with no knowledge of the rules. A connection's resolvers need none. */
const SUPERSEDED = /^(?:src\/resolvers\/(?!pages\.ts)|src\/queries\.ts|test\/api\.test\.ts|migrations\/)/;

const LIBRARY = /^(?:src\/lib\/|test\/support\.ts)/;

/**
 * Gathers the built-in templates into a module for the engine. Each is what the `worker` generator writes for its
 * schema, with its own files laid over that. `embedScaffolds` must have run.
 */
export async function embedTemplates(): Promise<void> {
  const output = fromRoot('src/engine/template/built-in.json');
  const stamp = fromRoot('dist/templates.fingerprint');
  const fingerprint = fingerprintOf(INPUTS);
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint) return;

  const templates: Record<string, Record<string, string>> = {};
  for (const [name, shared] of Object.entries(TEMPLATES))
    templates[name] = Object.fromEntries(
      [...(await assemble(name, shared))].sort(([a], [b]) => (a < b ? -1 : 1)),
    );
  for (const folder of ['dist', 'src/engine/template']) mkdirSync(fromRoot(folder), { recursive: true });
  writeFileSync(output, JSON.stringify(templates));
  writeFileSync(stamp, fingerprint);
}

async function assemble(name: string, shared: string[]): Promise<Files> {
  const template = new Map([...filesIn(name)].filter(([path]) => !path.startsWith('files/')));
  for (const [path, text] of await projectOf(name, shared)) template.set(`files/${path}`, text);
  return template;
}

async function projectOf(name: string, shared: string[]): Promise<Files> {
  const own = filesIn(`${name}/files`);
  const layers = shared.map((folder) => filesIn(`shared/${folder}`));
  const files = await generatedFor(textOf(own, 'schema.graphql'));
  for (const [path, text] of [...layers, own].flatMap((layer) => [...layer])) {
    files.delete(path.replace(/\.liquid$/, ''));
    files.set(path, text);
  }
  const sections = [textOf(own, 'README.md.liquid'), ...layers.map((layer) => textOf(layer, 'README.md'))];
  files.set('README.md.liquid', sections.join('\n'));

  follow(
    files,
    'src/api.ts',
    "from './resolvers/index.js';",
    "import { boundLists } from './rules/lists.js';",
  );
  follow(files, 'src/api.ts', 'enforceAccess(schema);', 'boundLists(schema);');

  const { withoutUnusedCode } = await import('./unused-code.ts');
  return withoutUnusedCode(files, (path) => LIBRARY.test(path));
}

async function generatedFor(schema: string): Promise<Files> {
  // Not at the top, since the generators cannot load until the scaffolds are embedded.
  const { generate } = await import('../../src/engine/generate/index.ts');
  const { files } = generate('worker', schema, { name: NAME_MARK });
  return new Map(
    files
      .filter(({ path }) => !SUPERSEDED.test(path))
      .map(({ path, text }) =>
        text.includes(NAME_MARK)
          ? [`${path}.liquid`, text.replaceAll(NAME_MARK, '{{ projectName }}')]
          : [path, text],
      ),
  );
}

/** Adds a line to a generated file, after the one that ends in `anchor`. */
function follow(files: Files, path: string, anchor: string, line: string): void {
  const text = textOf(files, path);
  if (!text.includes(`${anchor}\n`)) throw new Error(`The generated ${path} no longer has "${anchor}".`);
  files.set(path, text.replace(`${anchor}\n`, `${anchor}\n${line}\n`));
}

function textOf(files: Files, path: string): string {
  const text = files.get(path);
  if (text === undefined) throw new Error(`A built-in template lacks its ${path}.`);
  return text;
}

function filesIn(folder: string): Files {
  const paths = globSync('**', { cwd: fromRoot('templates', folder) });
  return new Map(
    paths.map((path) => [
      path,
      readFileSync(fromRoot('templates', folder, path), 'utf8').replaceAll('\r\n', '\n'),
    ]),
  );
}

if (import.meta.main) await embedTemplates();
