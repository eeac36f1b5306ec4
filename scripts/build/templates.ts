import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { fromRoot } from '../paths.ts';
import { fingerprintOf } from './fingerprint.ts';

/** Texts by their paths. */
type Files = Map<string, string>;

const NAMES = ['blog', 'shop', 'tasks'];
const INPUTS = ['templates/**', 'src/engine/**', '!src/engine/template/**'];

/** The generator is given this as the project's name, and the variable then takes its place. */
const NAME_MARK = 'name-of-the-project';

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
  for (const name of NAMES)
    templates[name] = Object.fromEntries([...(await assemble(name))].sort(([a], [b]) => (a < b ? -1 : 1)));
  for (const folder of ['dist', 'src/engine/template']) mkdirSync(fromRoot(folder), { recursive: true });
  writeFileSync(output, JSON.stringify(templates));
  writeFileSync(stamp, fingerprint);
}

async function assemble(name: string): Promise<Files> {
  const own = filesIn(name);
  const files = await generatedFor(own.get('files/schema.graphql') ?? '');
  for (const [path, text] of own) {
    files.delete(path.replace(/\.liquid$/, ''));
    files.set(path, text);
  }
  return files;
}

async function generatedFor(schema: string): Promise<Files> {
  // Not at the top, since the generators cannot load until the scaffolds are embedded.
  const { generate } = await import('../../src/engine/generate/index.ts');
  return new Map(
    generate('worker', schema, { name: NAME_MARK }).files.map(({ path, text }) =>
      text.includes(NAME_MARK)
        ? [`files/${path}.liquid`, text.replaceAll(NAME_MARK, '{{ projectName }}')]
        : [`files/${path}`, text],
    ),
  );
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
