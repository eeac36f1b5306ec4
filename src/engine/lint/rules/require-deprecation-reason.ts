import { findDirective, stringArgument } from '../../model/directives.ts';
import type { LintRule } from '../rule.ts';

export const requireDeprecationReason: LintRule = {
  name: 'require-deprecation-reason',
  summary: 'A deprecation tells clients what to do.',
  element({ node, coordinate }, { report }) {
    const deprecation = findDirective(node, 'deprecated');
    if (deprecation && !stringArgument(deprecation, 'reason')?.trim()) {
      report(deprecation, `${coordinate} is deprecated without a reason. Say what to use in its place.`);
    }
  },
};
