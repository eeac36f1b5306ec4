import { namesOf } from '../../model/lists.ts';
import { rootOperationOf } from '../../model/view.ts';
import { listSome } from '../../model/words.ts';
import { isDescribed } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

export const requireFieldDescription: LintRule = {
  name: 'require-field-description',
  summary: 'All other fields have descriptions, except `id`. Reported once for each type.',
  type({ name, node, fields, inputFields }, { schema, report }) {
    const bare = [...fields, ...inputFields].filter(
      (field) => field.name.value !== 'id' && !isDescribed(field),
    );
    if (bare.length === 0 || rootOperationOf(schema, name)) return;
    report(node, `${name} has fields with no description: ${listSome(namesOf(bare))}.`);
  },
};
