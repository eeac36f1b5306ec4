import type { FieldDefinitionNode, TypeNode } from 'graphql';
import { diffAnnotations, findDirective } from './annotations.ts';
import { type Change, change } from './change.ts';
import { compareByName } from './compare-by-name.ts';
import { diffArguments } from './inputs.ts';
import { isAtLeastAsStrict, printTypeReference } from './type-references.ts';
import type { Usages } from './usage.ts';

type Field = FieldDefinitionNode;

export function diffFields(owner: string, before: Field[], after: Field[], usages: Usages): Change[] {
  return compareByName(before, after, {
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
      ...diffType(owner, was, now, usages),
      ...diffArguments(`${owner}.${name}`, was.arguments, now.arguments),
      ...diffAnnotations(`${owner}.${name}`, was, now),
    ],
  });
}

function diffType(owner: string, before: Field, after: Field, usages: Usages): Change[] {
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

  const clash = findClash(owner, before, after, usages);
  if (!clash) return changed('SAFE');
  return changed('DANGEROUS', ` An operation that selects it beside ${clash} now needs an alias.`);
}

/** Fields under one response key must agree on lists and nullability, even on types that never overlap. */
function findClash(owner: string, before: Field, after: Field, usages: Usages): string | null {
  const name = before.name.value;
  const [oldShape, newShape] = [shapeOf(before.type), shapeOf(after.type)];
  for (const sibling of usages.before.siblingsOf(owner)) {
    const was = usages.before.fieldType(sibling, name);
    const now = was && usages.after.fieldType(sibling, name);
    if (was && now && shapeOf(was) === oldShape && shapeOf(now) !== newShape) return `${sibling}.${name}`;
  }
  return null;
}

function shapeOf(type: TypeNode): string {
  return printTypeReference(type).replace(/\w+/, '');
}
