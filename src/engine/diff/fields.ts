import type { FieldDefinitionNode } from 'graphql';
import { findDirective } from '../model/directives.ts';
import { isAtLeastAsStrict, printTypeReference } from '../model/type-references.ts';
import { diffAnnotations } from './annotations.ts';
import { type Change, change } from './change.ts';
import { compareByName } from './compare-by-name.ts';
import type { Comparison } from './comparison.ts';
import { diffArguments } from './inputs.ts';

type Field = FieldDefinitionNode;

export function diffFields(owner: string, before: Field[], after: Field[], sides: Comparison): Change[] {
  return compareByName(before, after, {
    likeness: ({ type, description }) => ({ shape: printTypeReference(type), description }),
    removed(field, name) {
      const noun = findDirective(field, 'deprecated') ? 'deprecated field' : 'field';
      return change(
        'FIELD_REMOVED',
        'BREAKING',
        `${owner}.${name}`,
        `The ${noun} ${owner}.${name} was removed.`,
      );
    },
    added: (_, name) =>
      change('FIELD_ADDED', 'SAFE', `${owner}.${name}`, `The field ${owner}.${name} was added.`),
    kept: (was, now, name) => [
      ...diffType(owner, was, now, sides),
      ...diffArguments(`${owner}.${name}`, was.arguments, now.arguments, sides),
      ...diffAnnotations(`${owner}.${name}`, was, now, sides),
    ],
  });
}

function diffType(owner: string, before: Field, after: Field, sides: Comparison): Change[] {
  const was = printTypeReference(before.type);
  const now = printTypeReference(after.type);
  if (was === now) return [];

  const coordinate = `${owner}.${before.name.value}`;
  const changed = (level: Change['level'], consequence = ''): Change[] => {
    const message = `The field ${coordinate} changed type from ${was} to ${now}.${consequence}`;
    return [change('FIELD_TYPE_CHANGED', level, coordinate, message)];
  };
  if (isAtLeastAsStrict(before.type, after.type)) {
    return changed('BREAKING', ' Clients may now receive null where they never did.');
  }
  if (!isAtLeastAsStrict(after.type, before.type)) return changed('BREAKING');

  const clash = sides.clashes.find(owner, before.name.value).next().value;
  if (!clash && !sides.clashes.isExhausted) return changed('SAFE');
  if (!clash) return changed('DANGEROUS', ' It has too many namesakes to rule out a clash with one.');
  return changed('DANGEROUS', ` An operation that selects it beside ${clash.rival} now needs an alias.`);
}
