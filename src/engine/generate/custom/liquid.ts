import {
  type Context,
  type Emitter,
  Liquid,
  type Parser,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
  toValue,
  Value,
} from 'liquidjs';
import { camelCase, pascalCase, upperCase, wordsOf } from '../../model/words.ts';
import { lineComment, quoted } from '../code/text.ts';
import { type Budget, TEMPLATE_LIMITS } from './budget.ts';

/** These would make two runs differ. */
const UNREPEATABLE_FILTERS = /^(?:sample|date.*)$/;

const CASES: Record<string, (words: string[]) => string> = {
  pascal_case: pascalCase,
  camel_case: camelCase,
  constant_case: upperCase,
  snake_case: (words) => words.join('_'),
  kebab_case: (words) => words.join('-'),
};

function textOf(given: unknown): string {
  const value = toValue(given);
  return Array.isArray(value) ? value.map(textOf).join('') : String(value ?? '');
}

/** A Liquid whose only files are `partials`. `save` gets what each `{% file %}` writes. */
export function createLiquid(
  partials: ReadonlyMap<string, string>,
  budget: Budget,
  save: (path: string, text: string) => void,
): Liquid {
  const liquid = new Liquid({
    templates: Object.assign(Object.create(null), Object.fromEntries(partials)),
    extname: '',
    relativeReference: false,
    cache: true,
    strictFilters: true,
    strictVariables: true,
    lenientIf: true,
    ownPropertyOnly: true,
    memoryLimit: TEMPLATE_LIMITS.characters,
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

  liquid.registerTag(
    'file',
    class FileTag extends Tag {
      readonly #path: Value;
      readonly #body: Template[] = [];

      constructor(token: TagToken, rest: TopLevelToken[], engine: Liquid, parser: Parser) {
        super(token, rest, engine);
        this.#path = new Value(this.tokenizer.readFilteredValue(), engine);
        const stream = parser.parseStream(rest);
        stream
          .on('tag:endfile', () => stream.stop())
          .on('template', (template: Template) => this.#body.push(template))
          .on('end', () => {
            throw new Error('This {% file %} has no {% endfile %}');
          })
          .start();
      }

      *render(context: Context): Generator<unknown, void, unknown> {
        const path = textOf(yield this.#path.value(context, false));
        save(path, textOf(yield renderer.renderTemplates(this.#body, context)).replace(/^\n/, ''));
      }
    },
  );
  return liquid;
}
