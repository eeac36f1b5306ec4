import { topElement } from '../../model/elements.ts';
import { pascalCase, wordsOf } from '../../model/words.ts';
import { renaming } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

const INPUT_ENDINGS = /(?:Input|Filters?|Order|OrderBy|Ordering|Sort|Where|Options)$/;

export const inputName: LintRule = {
  name: 'input-name',
  summary: 'The names of input types end in `Input` (or `Filter`, `Order`, `Sort`…), and no others do.',
  type({ name, kind, node }, { schema, report }) {
    if (kind === 'input' && !INPUT_ENDINGS.test(name)) {
      const message = `The input type ${name} should have a name that ends in Input.`;
      report(
        node,
        message,
        renaming(
          schema,
          topElement(node),
          `${name.includes('_') ? pascalCase(wordsOf(name)).replace(/Input$/, '') : name}Input`,
        ),
      );
    } else if (kind === 'object' && name.endsWith('Input')) {
      report(node, `${name} is named like an input type, but is an output type.`);
    }
  },
};
