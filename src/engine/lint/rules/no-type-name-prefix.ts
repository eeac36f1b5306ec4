import { rootOperationOf } from '../../model/view.ts';
import { camelCase, wordsOf } from '../../model/words.ts';
import { renaming } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const noTypeNamePrefix: LintRule = {
  name: 'no-type-name-prefix',
  summary: "A field does not start with its type's name, as in `User.userName`.",
  field(field, { schema, report }) {
    const { name, owner } = field;
    const { length } = owner.name;
    if (name.length <= length || !/[A-Z_]/.test(name.charAt(length))) return;
    if (name.slice(0, length).toLowerCase() !== owner.name.toLowerCase()) return;
    // Beside a field of the shorter name, the prefix is what tells the two apart.
    const shorter = renaming(schema, field, camelCase(wordsOf(name.slice(length))));
    if (shorter && !rootOperationOf(schema, owner.name)) {
      report(field.node, `${field.coordinate} repeats the name of its type.`, shorter);
    }
  },
};
