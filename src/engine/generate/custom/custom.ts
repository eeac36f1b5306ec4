import { Context } from 'liquidjs';
import { Budget } from '../../liquid/budget.ts';
import { createLiquid, describeFault } from '../../liquid/liquid.ts';
import type { SchemaFile } from '../../read/source.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, GenerateError, generated, pathProblem } from '../output.ts';
import { withFileTag } from './file-tag.ts';
import { templateModel } from './model.ts';

export const GENERATOR_LIMITS = { templates: 100, templateCharacters: 500_000, files: 5000 };

const ENDING = /\.liquid$/;
const PARTIAL = /(?:^|\/)_[^/]*\.liquid$/;

export function customFiles(job: Job): GeneratedFile[] {
  const templates = checkTemplates(job.options.templates ?? []);
  const files = new Map<string, GeneratedFile>();
  const folders = new Set<string>();
  const save = (path: string, text: string): void => {
    const key = path.toLowerCase();
    const above = Array.from(key.matchAll(/\//g), ({ index }) => key.slice(0, index));
    const isTaken = files.has(key) || folders.has(key) || above.some((folder) => files.has(folder));
    const problem = pathProblem(path) ?? (isTaken ? 'is written twice' : undefined);
    if (problem) throw new Error(`The path ${JSON.stringify(path.slice(0, 200))} ${problem}`);
    if (files.size >= GENERATOR_LIMITS.files)
      throw new Error(`Templates can write at most ${GENERATOR_LIMITS.files} files`);
    files.set(key, generated(path, text));
    for (const folder of above) folders.add(folder);
  };

  const budget = new Budget();
  const partials = new Map(
    templates.flatMap(({ name, text }) => [[name, text] as const, [name.replace(ENDING, ''), text] as const]),
  );
  const liquid = withFileTag(createLiquid(partials, budget), save);
  const globals = templateModel(job);
  let memoryLimit: Context['memoryLimit'] | undefined;
  for (const template of templates.filter(({ name }) => !PARTIAL.test(name))) {
    const { name, text } = template;
    reporting([template, ...templates], () => {
      if (!ENDING.test(name)) return save(name, text);
      const context = new Context({}, liquid.options, { globals, sync: true }, { memoryLimit, liquid });
      memoryLimit = context.memoryLimit;
      const output = String(
        budget.run(liquid.renderer.renderTemplates(liquid.parse(text, name), context) as Generator),
      );
      if (output.trim()) save(name.replace(ENDING, ''), output);
    });
  }
  if (files.size === 0) job.warn('The templates wrote nothing.');
  return [...files.values()];
}

/**
 * Gives them in the order of their paths, and with one kind of line ending.
 * @throws GenerateError for a path, a size or a syntax that is wrong.
 */
export function checkTemplates(given: readonly SchemaFile[]): SchemaFile[] {
  const { templates: most, templateCharacters } = GENERATOR_LIMITS;
  if (given.length === 0) throw new GenerateError('The custom target needs templates.');
  if (given.length > most || given.reduce((sum, { text }) => sum + text.length, 0) > templateCharacters)
    throw new GenerateError(
      `There can be at most ${most} templates, with ${templateCharacters.toLocaleString('en-US')} characters in all.`,
    );
  const liquid = withFileTag(createLiquid(new Map(), new Budget()), () => undefined);
  const names = new Set<string>();
  const templates = given.map(({ name, text }) => ({
    name,
    text: text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'),
  }));
  for (const { name, text } of templates) {
    const problem = pathProblem(name) ?? (names.has(name.toLowerCase()) ? 'is given twice' : undefined);
    if (problem) throw new GenerateError(`The path ${JSON.stringify(name.slice(0, 200))} ${problem}.`);
    names.add(name.toLowerCase());
    if (ENDING.test(name)) reporting([{ name, text }], () => liquid.parse(text, name));
  }
  return templates.sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** A fault is in the first template, unless it has the text of another. Liquid does not always know a partial's name. */
function reporting(templates: SchemaFile[], work: () => unknown): void {
  try {
    work();
  } catch (error) {
    const { message, line, column, input } = describeFault(error);
    const file = (templates.find(({ text }) => text === input) ?? templates[0])?.name ?? null;
    throw new GenerateError(message, { file, line, column });
  }
}
