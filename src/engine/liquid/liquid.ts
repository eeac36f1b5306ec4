import { type Emitter, Liquid, LiquidError, toValue } from 'liquidjs';
import { lineComment, quoted } from '../generate/code/text.ts';
import { camelCase, pascalCase, upperCase, wordsOf } from '../model/words.ts';
import { type Budget, LIQUID_LIMITS } from './budget.ts';

/** These would make two runs differ. */
const UNREPEATABLE_FILTERS = /^(?:sample|date.*)$/;

const CASES: Record<string, (words: string[]) => string> = {
  pascal_case: pascalCase,
  camel_case: camelCase,
  constant_case: upperCase,
  snake_case: (words) => words.join('_'),
  kebab_case: (words) => words.join('-'),
};

export function textOf(given: unknown): string {
  const value = toValue(given);
  return Array.isArray(value) ? value.map(textOf).join('') : String(value ?? '');
}

/** A Liquid whose only files are `partials`. */
export function createLiquid(partials: ReadonlyMap<string, string>, budget: Budget): Liquid {
  const liquid = new Liquid({
    templates: Object.assign(Object.create(null), Object.fromEntries(partials)),
    extname: '',
    relativeReference: false,
    cache: true,
    strictFilters: true,
    strictVariables: true,
    lenientIf: true,
    ownPropertyOnly: true,
    memoryLimit: LIQUID_LIMITS.characters,
  });

  for (const [name, convert] of Object.entries(CASES))
    liquid.registerFilter(name, (text) => convert(wordsOf(textOf(text))));
  liquid.registerFilter('quote', (text) => quoted(textOf(text)));
  liquid.registerFilter('comment', (text, mark = '//') => {
    const prose = textOf(text);
    budget.noteWritten(prose.split('\n').length * textOf(mark).length);
    return lineComment(textOf(mark), prose).join('\n');
  });
  for (const name of Object.keys(liquid.filters))
    if (UNREPEATABLE_FILTERS.test(name)) delete liquid.filters[name];

  const { renderer } = liquid;
  const render = renderer.renderTemplates.bind(renderer);
  const countingEmitter = (): Emitter => ({
    buffer: '',
    write(value) {
      budget.chargeWhole(value);
      const text = textOf(value);
      budget.noteWritten(text.length);
      this.buffer += text;
    },
  });
  renderer.renderTemplates = (templates, context, emitter = countingEmitter()) =>
    render(templates, context, emitter);

  return liquid;
}

/** Why a template could not be parsed or rendered, as a sentence, and where. `input` is the text of the one at fault. */
export function describeFault(error: unknown): {
  message: string;
  line: number;
  column: number;
  input?: string;
} {
  const { token } = LiquidError.is(error) ? error : {};
  const [line = 1, column = 1] = token?.getPosition() ?? [];
  const cause = (error as Error).message
    .replace(/, (?:file:.*, )?line:\d+, col:\d+$/s, '')
    .replace(/^ENOENT: Failed to lookup (".*") in .*/s, 'There is no template $1')
    .replace(/^memory alloc limit exceeded/, 'The templates make too many values, or too large ones');
  return {
    message: `${cause.charAt(0).toUpperCase()}${cause.slice(1, 500)}.`,
    line,
    column,
    input: token?.input,
  };
}
