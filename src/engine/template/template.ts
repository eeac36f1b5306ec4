import { pathProblem } from '../generate/output.ts';
import type { Form } from './form/form.ts';
import { readDescribingText, readJson } from './format/json-file.ts';
import { MANIFEST_FILE, type Manifest, readManifest } from './format/manifest.ts';
import { type JsonFile, type PathConditions, readForm } from './format/read-form.ts';
import { Problems } from './problem.ts';
import { isWithin, RECORD_FOLDER, type Tree } from './tree.ts';

const FILES_FOLDER = 'files/';
const REQUIRED_FILES = [
  MANIFEST_FILE,
  'README.md',
  'CHANGELOG.md',
  'template.vars.json',
  'template.prompts.json',
];

/** What a project is rendered from. */
export interface Blueprint {
  form: Form;
  paths: PathConditions;
  files: Tree;
  /** What stands before a path of `files` in the template, for messages. */
  folder: string;
}

export interface Template extends Blueprint {
  manifest: Manifest;
  readme: string;
  changelog: string;
  guide?: string;
}

/** `tar -czf x.tar.gz .` packs its own unfinished output, and earlier ones. */
export const isPackedCopy = (path: string): boolean => /^[^/]+\.(?:tar\.gz|tgz)$/.test(path);

/** @throws TemplateError with all that is wrong with its description. Its files are not tried. */
export function readTemplate(tree: Tree, problems = new Problems()): Template {
  const { template } = inspect(tree, problems);
  problems.throwIfAny();
  return template as Template;
}

/** Reads as far as it can. Each part is there only if it is sound. */
export function inspect(
  tree: Tree,
  problems: Problems,
): { blueprint: Blueprint; isFormSound: boolean; template?: Template } {
  const read = <Content>(
    path: string,
    as: (path: string, bytes: Uint8Array) => Content,
  ): Content | undefined => {
    const file = tree.get(path);
    return file
      ? problems.attempt(() => as(path, file.bytes))
      : problems.add(path, 'The template must have this file.');
  };
  for (const path of REQUIRED_FILES) read(path, () => undefined);
  const json = read(MANIFEST_FILE, readJson);
  const manifest = json === undefined ? undefined : readManifest(json, problems);
  const { variables = 'template.vars.json', prompts = 'template.prompts.json' } =
    manifest?.customization ?? {};

  // A guide can be a link.
  const guidePath = manifest?.migration.guide?.replace(/^https?:\/\/.*/s, '');
  const changelogPath = manifest?.changelog.replace(/^https?:\/\/.*/s, '') || 'CHANGELOG.md';
  const [readme, changelog] = [
    read('README.md', readDescribingText),
    read(changelogPath, readDescribingText),
  ];
  const guide = guidePath ? read(guidePath, readDescribingText) : manifest?.migration.guide;

  const [declared, asked] = [variables, prompts].map(
    (path): JsonFile => ({ path, json: read(path, readJson) }),
  ) as [JsonFile, JsonFile];
  const problemsBefore = problems.all.length;
  // Without the variables, every prompt and expression would seem wrong.
  const { form, paths } = readForm(
    { ...declared, json: declared.json === undefined ? {} : declared.json },
    { ...asked, json: declared.json === undefined || asked.json === undefined ? {} : asked.json },
    problems,
  );
  const isFormSound =
    problems.all.length === problemsBefore && declared.json !== undefined && asked.json !== undefined;

  const { files, folder } = projectFiles(tree, [
    ...REQUIRED_FILES,
    variables,
    prompts,
    changelogPath,
    guidePath,
  ]);
  if (files.size === 0) problems.add(FILES_FOLDER, 'The template has no files for a project.');
  for (const path of Object.keys(paths))
    if (![...files.keys()].some((file) => isGovernedBy(file, path)))
      problems.add(
        `${variables}: paths.${path}`,
        pathProblem(path.replace(/\/$/, ''))
          ? 'It must be the path of a file or a folder.'
          : 'The template has no such file or folder.',
      );

  const blueprint = { form, paths, files, folder };
  const isWhole = manifest && readme !== undefined && changelog !== undefined;
  return {
    blueprint,
    isFormSound,
    template: isWhole ? { ...blueprint, manifest, readme, changelog, guide } : undefined,
  };
}

/** Whether a key of `paths` names a file, with or without its `.liquid`, or a folder that it is in. */
export const isGovernedBy = (file: string, key: string): boolean =>
  isWithin(file, key.replace(/\/$/, '')) || file === `${key}.liquid`;

function projectFiles(tree: Tree, own: (string | undefined)[]): Pick<Blueprint, 'files' | 'folder'> {
  const folder = [...tree.keys()].some((path) => path.startsWith(FILES_FOLDER)) ? FILES_FOLDER : '';
  const isForProject = (path: string): boolean =>
    folder ? path.startsWith(folder) : !own.includes(path) && !isPackedCopy(path);
  const entries = [...tree]
    .filter(([path]) => isForProject(path))
    .map(([path, file]) => [path.slice(folder.length), file] as const);
  // A template that was made from a project still has that project's record.
  return { files: new Map(entries.filter(([path]) => !isWithin(path, RECORD_FOLDER))), folder };
}
