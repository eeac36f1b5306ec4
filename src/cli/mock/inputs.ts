import { diagnose, joinFiles } from '../../engine/index.ts';
import { type Corrections, correctionProblem, type Intent, Plan } from '../../engine/sandbox/index.ts';
import { CannotRun } from '../exit.ts';
import { type LoadOptions, loadSchema, readText } from '../load/load-schema.ts';

const SHOWN_ERRORS = 5;

/** The schema has errors, which is exit code 1 and not 2. */
export class InvalidSchema extends Error {}

export interface Inputs {
  sdl: string;
  corrections: Corrections;
  /** The files that it was read from. */
  paths: string[];
}

export async function readInputs(
  locations: string[],
  options: LoadOptions & { corrections?: string },
): Promise<Inputs> {
  const files = await loadSchema(locations, options);
  const errors = diagnose(files, { lint: false, allowUnknownDirectives: true }).filter(
    ({ severity }) => severity === 'ERROR',
  );
  if (errors.length > 0) {
    const lines = errors
      .slice(0, SHOWN_ERRORS)
      .map(
        ({ file, line, column, message }) => `${[file, line, column].filter(Boolean).join(':')}: ${message}`,
      );
    throw new InvalidSchema(
      [...lines, 'A schema with errors cannot run. "schemaloom check" lists them all.'].join('\n'),
    );
  }
  const sdl = joinFiles(files);
  const paths = files.flatMap(({ path }) => path ?? []);
  if (!options.corrections) return { sdl, corrections: {}, paths };
  return {
    sdl,
    corrections: checkCorrections(sdl, await readJson(options.corrections), options.corrections),
    paths: [...paths, options.corrections],
  };
}

export async function readJson(path: string): Promise<unknown> {
  const text = await readText(path);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new CannotRun(`${path} is not JSON: ${(error as Error).message}`);
  }
}

export function checkCorrections(sdl: string, given: unknown, path: string): Corrections {
  const isObject = (value: unknown): value is Record<string, unknown> =>
    typeof value === 'object' && value !== null && !Array.isArray(value);
  if (!isObject(given) || !Object.values(given).every(isObject)) {
    throw new CannotRun(
      `${path} must be an object such as { "Query.feed": { "action": "list", "entity": "Post" } }.`,
    );
  }
  const { model } = new Plan(sdl);
  for (const [coordinate, intent] of Object.entries(given)) {
    const problem = correctionProblem(model, coordinate, intent as Intent);
    if (problem) throw new CannotRun(`${path}: ${problem}`);
  }
  return given as Corrections;
}
