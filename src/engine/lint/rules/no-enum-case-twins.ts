import type { LintRule } from '../rule.ts';

export const noEnumCaseTwins: LintRule = {
  name: 'no-enum-case-twins',
  summary: 'No two values of an enum differ only by case.',
  type({ name, values }, { report }) {
    const firstSpellings = new Map<string, string>();
    for (const node of values) {
      const { value } = node.name;
      const twin = firstSpellings.get(value.toUpperCase()) ?? value;
      firstSpellings.set(value.toUpperCase(), twin);
      if (twin === value) continue;
      report(
        node,
        `${name}.${value} differs from ${twin} only by case, and generated code often cannot keep them apart.`,
      );
    }
  },
};
