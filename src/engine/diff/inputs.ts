import { type InputValueDefinitionNode, Kind } from 'graphql';
import { isAtLeastAsStrict, isRequired, printTypeReference } from '../model/type-references.ts';
import { diffAnnotations } from './annotations.ts';
import { type Change, change } from './change.ts';
import { compareByName } from './compare-by-name.ts';
import type { Comparison } from './comparison.ts';
import { printCanonical } from './values.ts';

type Input = InputValueDefinitionNode;
type Inputs = readonly Input[] | undefined;

/** Arguments and input fields follow the same rules, under different names. */
interface Role {
  kind: 'ARGUMENT' | 'INPUT_FIELD';
  noun: string;
  coordinate(name: string): string;
}

export function diffArguments(owner: string, before: Inputs, after: Inputs, sides: Comparison): Change[] {
  if (!before && !after) return [];
  const coordinate = (name: string): string => `${owner}(${name}:)`;
  return diffInputs({ kind: 'ARGUMENT', noun: 'argument', coordinate }, before, after, sides);
}

export function diffInputFields(owner: string, before: Inputs, after: Inputs, sides: Comparison): Change[] {
  const coordinate = (name: string): string => `${owner}.${name}`;
  return diffInputs({ kind: 'INPUT_FIELD', noun: 'input field', coordinate }, before, after, sides);
}

function diffInputs(role: Role, before: Inputs, after: Inputs, sides: Comparison): Change[] {
  const { kind, noun } = role;
  return compareByName(before, after, {
    likeness: ({ type, description }) => ({ shape: printTypeReference(type), description }),
    removed(_, name) {
      const coordinate = role.coordinate(name);
      return change(`${kind}_REMOVED`, 'BREAKING', coordinate, `The ${noun} ${coordinate} was removed.`);
    },
    added(input, name) {
      const coordinate = role.coordinate(name);
      return isRequired(input)
        ? change(`${kind}_ADDED`, 'BREAKING', coordinate, `The required ${noun} ${coordinate} was added.`)
        : change(`${kind}_ADDED`, 'SAFE', coordinate, `The optional ${noun} ${coordinate} was added.`);
    },
    kept(was, now, name) {
      const coordinate = role.coordinate(name);
      return [
        ...diffType(role, coordinate, was, now),
        ...diffDefault(coordinate, was, now, sides),
        ...diffAnnotations(coordinate, was, now, sides),
      ];
    },
  });
}

function diffType({ kind, noun }: Role, coordinate: string, before: Input, after: Input): Change[] {
  const was = printTypeReference(before.type);
  const now = printTypeReference(after.type);
  if (was === now) return [];
  const level = isAtLeastAsStrict(before.type, after.type) ? 'SAFE' : 'BREAKING';
  const message = `The ${noun} ${coordinate} changed type from ${was} to ${now}.`;
  return [change(`${kind}_TYPE_CHANGED`, level, coordinate, message)];
}

function diffDefault(coordinate: string, before: Input, after: Input, sides: Comparison): Change[] {
  const was = before.defaultValue && printCanonical(before.defaultValue, before.type, sides.before);
  const now = after.defaultValue && printCanonical(after.defaultValue, after.type, sides.after);
  if (was === now) return [];
  if (was === undefined) {
    // No client could leave out a required value, so none meets its new default.
    const level = isRequired(before) ? 'SAFE' : 'DANGEROUS';
    return [change('DEFAULT_VALUE_ADDED', level, coordinate, `${coordinate} now defaults to ${now}.`)];
  }
  if (now === undefined) {
    const lost = `${coordinate} no longer defaults to ${was}`;
    // When the type turned non-null too, that is the breaking change, and it is reported once.
    return isRequired(after) && before.type.kind === Kind.NON_NULL_TYPE
      ? [change('DEFAULT_VALUE_REMOVED', 'BREAKING', coordinate, `${lost}, which makes it required.`)]
      : [change('DEFAULT_VALUE_REMOVED', 'DANGEROUS', coordinate, `${lost}.`)];
  }
  const message = `The default of ${coordinate} changed from ${was} to ${now}.`;
  return [change('DEFAULT_VALUE_CHANGED', 'DANGEROUS', coordinate, message)];
}
