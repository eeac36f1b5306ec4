import { Context, type Liquid } from 'liquidjs';
import { Budget } from '../liquid/budget.ts';
import { createLiquid, describeFault } from '../liquid/liquid.ts';
import { decodeKeepingLineEnds, markedEncoding } from '../read/decode.ts';
import type { Value } from './expression/values.ts';
import { type Answers, namesIn } from './form/form.ts';
import { Values } from './form/values.ts';
import { decoding } from './format/json-file.ts';
import { Problems, refuse } from './problem.ts';
import { type Blueprint, isGovernedBy } from './template.ts';
import { inPathOrder, projectPathProblem, type Tree, textFile } from './tree.ts';

const ENDING = /\.liquid$/;
const HAS_LIQUID = /\{[{%]/;

/** Renders one project's texts, within one budget. */
export class Renderer {
  readonly #budget = new Budget();
  readonly #liquid: Liquid = createLiquid(new Map(), this.#budget);
  readonly #globals: Record<string, Value>;
  #memoryLimit: Context['memoryLimit'] | undefined;

  constructor(globals: Record<string, Value>) {
    this.#globals = globals;
  }

  /** @throws TemplateError at `place`, with the line if the text has several. */
  render(place: string, text: string): string {
    const liquid = this.#liquid;
    return reporting(place, text, () => {
      const options = { globals: this.#globals, sync: true };
      const context = new Context({}, liquid.options, options, { memoryLimit: this.#memoryLimit, liquid });
      this.#memoryLimit = context.memoryLimit;
      return String(
        this.#budget.run(liquid.renderer.renderTemplates(liquid.parse(text), context) as Generator),
      );
    });
  }

  /** The names that a text reads and does not assign, in every branch. */
  namesReadBy(place: string, text: string): string[] {
    return reporting(place, text, () => this.#liquid.globalVariablesSync(text, { partials: false }));
  }
}

function reporting<Result>(place: string, text: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { message, line } = describeFault(error);
    return refuse(text.includes('\n') ? `${place}:${line}` : place, message);
  }
}

const sourceOf = (place: string, bytes: Uint8Array): string =>
  decoding(place, () => decodeKeepingLineEnds(bytes));

/** The project for some answers, which are taken as they are. @throws TemplateError with every file's problem. */
export function renderProject({ form, paths, files, folder }: Blueprint, answers: Answers): Tree {
  const problems = new Problems();
  const values = new Values(form, answers);
  const renderer = new Renderer(values.all());
  const leftOut = Object.entries(paths).filter(([path, condition]) => !values.evaluate(path, condition));
  const project: Tree = new Map();
  const claims = new Claims();

  for (const [source, file] of inPathOrder(files)) {
    if (leftOut.some(([key]) => isGovernedBy(source, key))) continue;
    const place = folder + source;
    problems.attempt(() => {
      const path = renderPath(renderer, place, source.replace(ENDING, ''));
      if (path === undefined) return;
      claims.claim(place, path);
      if (!ENDING.test(source)) return project.set(path, file);
      const mark = markedEncoding(file.bytes) === 'utf-8' ? '\uFEFF' : '';
      const text = renderer.render(place, sourceOf(place, file.bytes));
      return project.set(path, { ...textFile(mark + text), isExecutable: file.isExecutable });
    });
  }
  problems.throwIfAny();
  return project;
}

/** Undefined if a part of it comes out empty, which is how a name is made conditional. */
function renderPath(renderer: Renderer, place: string, source: string): string | undefined {
  const parts = source
    .split('/')
    .map((part) => (HAS_LIQUID.test(part) ? renderer.render(place, part) : part));
  if (parts.includes('')) return undefined;
  const path = parts.join('/').normalize('NFC');
  const problem = projectPathProblem(path);
  return problem ? refuse(place, `The path ${JSON.stringify(path.slice(0, 200))} ${problem}.`) : path;
}

/** The paths that are taken, as a file system that ignores case sees them. */
class Claims {
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, string>();

  claim(place: string, path: string): void {
    const key = path.toLowerCase();
    const above = Array.from(key.matchAll(/\//g), ({ index }) => key.slice(0, index));
    const rival =
      this.#folders.get(key) ?? [key, ...above].map((each) => this.#files.get(each)).find(Boolean);
    if (rival) refuse(place, `It would be written to ${path}, where ${rival} is in the way.`);
    this.#files.set(key, place);
    for (const folder of above) this.#folders.set(folder, place);
  }
}

/** Finds what one rendering would not: faults in files and branches that other answers lead to. */
export function checkSources(
  { form, files, folder }: Blueprint,
  problems: Problems,
  isFormSound: boolean,
): void {
  const renderer = new Renderer({});
  const names = namesIn(form);
  for (const [source, { bytes }] of inPathOrder(files)) {
    const place = folder + source;
    problems.attempt(() => {
      const problem = projectPathProblem(source.replace(/\{[{%].*?[}%]\}/g, 'x'));
      if (problem) refuse(place, `The path ${problem}.`);
      const texts = [
        ...source.split('/').filter((part) => HAS_LIQUID.test(part)),
        ...(ENDING.test(source) ? [sourceOf(place, bytes)] : []),
      ];
      const unknown = texts
        .flatMap((text) => renderer.namesReadBy(place, text))
        .filter((name) => !names.includes(name));
      if (isFormSound && unknown.length > 0)
        problems.warn(
          place,
          `It reads ${[...new Set(unknown)].join(', ')}, which the template does not declare.`,
        );
    });
  }
}
