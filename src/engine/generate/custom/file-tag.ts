import {
  type Context,
  type Liquid,
  type Parser,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
  Value,
} from 'liquidjs';
import { textOf } from '../../liquid/liquid.ts';

/** `save` gets what each `{% file %}` writes. */
export function withFileTag(liquid: Liquid, save: (path: string, text: string) => void): Liquid {
  const { renderer } = liquid;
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
