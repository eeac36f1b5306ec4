import { Kind } from 'graphql';
import type { Change } from '../diff/change.ts';
import { ownerOf } from '../model/coordinates.ts';
import { findElements } from '../model/elements.ts';
import type { Outline } from '../model/outline.ts';
import { isRequired } from '../model/type-references.ts';
import { SCHEMA } from '../read/definition.ts';
import type { Usage } from './usage.ts';

/** `isBroken` is whether any change at all made the operation invalid. */
type Test = (usage: Usage, isBroken: boolean) => boolean;

/** Whether a change can matter to an operation. In doubt it does, since a "no" can let the change through. */
export function affectsTest({ kind, coordinate, detail }: Change, after: Outline): Test {
  const owner = ownerOf(coordinate);
  // Selecting an interface's field runs that field of each type that implements it.
  const [type = ''] = coordinate.split('.');
  const namesakes = [type, ...after.interfacesOf(type)].map((name) => name + coordinate.slice(type.length));
  const uses = ({ used, whole }: Usage): boolean =>
    namesakes.some((each) => used.has(each)) || whole.has(owner);
  const omits = ({ omitted, whole }: Usage): boolean =>
    namesakes.some((each) => omitted.has(each)) || whole.has(owner);

  switch (kind) {
    case 'ARGUMENT_ADDED':
    case 'INPUT_FIELD_ADDED':
      return ({ used }) => used.has(owner);
    case 'ARGUMENT_TYPE_CHANGED':
    case 'INPUT_FIELD_TYPE_CHANGED': {
      const node = findElements(after, coordinate).at(-1)?.node;
      const mustBeGiven = node?.kind === Kind.INPUT_VALUE_DEFINITION && isRequired(node);
      return (usage) => uses(usage) || (mustBeGiven && omits(usage));
    }
    case 'DEFAULT_VALUE_ADDED':
    case 'DEFAULT_VALUE_CHANGED':
    case 'DEFAULT_VALUE_REMOVED':
      return omits;
    case 'UNION_MEMBER_REMOVED':
    case 'INTERFACE_REMOVED':
      // A fragment on one abstract type inside another can lose its last common type without naming it.
      return ({ used }, isBroken) => {
        const named = [coordinate, detail ?? ''].filter((type) => used.has(type));
        return named.length === 2 || (isBroken && named.length === 1);
      };
    case 'INTERFACE_ADDED':
      return ({ used }) => used.has(detail ?? '');
    default:
      return coordinate === SCHEMA ? () => true : uses;
  }
}
