import { isTypeDefinitionNode, Kind } from 'graphql';
import { camelCase, pascalCase, upperCase, wordsOf } from '../../model/words.ts';
import { renaming } from '../conventions.ts';
import type { LintRule } from '../rule.ts';

const PASCAL = { label: 'PascalCase', pattern: /^_*[A-Z][a-zA-Z\d]*$/, spell: pascalCase };
const CAMEL = { label: 'camelCase', pattern: /^_*[a-z][a-zA-Z\d]*$/, spell: camelCase };
const UPPER = { label: 'UPPER_CASE', pattern: /^[A-Z\d_]+$/, spell: upperCase };

export const namingConvention: LintRule = {
  name: 'naming-convention',
  summary: 'Types are PascalCase, enum values UPPER_CASE, and everything else camelCase.',
  element(element, { schema, report }) {
    const { node, coordinate, parent } = element;
    if (!('name' in node) || (!parent && node.kind.endsWith('Extension'))) return;
    const isType = !parent && isTypeDefinitionNode(node);
    const style = isType ? PASCAL : node.kind === Kind.ENUM_VALUE_DEFINITION ? UPPER : CAMEL;
    if (style.pattern.test(node.name.value)) return;
    const better = style.spell(wordsOf(node.name.value));
    report(node, `${coordinate} should be ${style.label}.`, renaming(schema, element, better));
  },
};
