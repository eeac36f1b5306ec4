import { BUILT_IN_SCALARS } from '../../model/built-ins.ts';
import type { Outline } from '../../model/outline.ts';
import type { InputValueInfo, TypeInfo } from '../../structure.ts';

type Kind = TypeInfo['kind'];

function isDistinct(members: readonly { name: string }[]): boolean {
  if (members.length > 8) return new Set(members.map(({ name }) => name)).size === members.length;
  return members.every(({ name }, index) => members.findIndex((other) => other.name === name) === index);
}

/**
 * Whether types can be written for a schema: each name is defined once, and each reference leads to a type that can stand there.
 * It is far quicker than validation, and leaves it to that to say what is wrong.
 */
export function isWellFormed(outline: Outline, types: ReadonlyMap<string, TypeInfo>): boolean {
  const kindOf = (name: string): Kind | undefined =>
    types.get(name)?.kind ?? (BUILT_IN_SCALARS.has(name) ? 'SCALAR' : undefined);
  const isInput = ({ namedType }: InputValueInfo): boolean => {
    const kind = kindOf(namedType);
    return kind === 'SCALAR' || kind === 'ENUM' || kind === 'INPUT';
  };
  const isOutput = ({ namedType }: InputValueInfo): boolean => (kindOf(namedType) ?? 'INPUT') !== 'INPUT';
  const isDefinedOnce = ({ name }: TypeInfo): boolean => {
    const definitions = outline.definitionsOf(name);
    return (
      definitions.every(({ kind }) => kind === definitions[0]?.kind) &&
      definitions.filter(({ isExtension }) => !isExtension).length === 1
    );
  };
  const isSound = (type: TypeInfo): boolean =>
    isDefinedOnce(type) &&
    (type.kind === 'SCALAR' || type.fields.length + type.values.length + type.members.length > 0) &&
    isDistinct(type.fields) &&
    isDistinct(type.values) &&
    type.fields.every(type.kind === 'INPUT' ? isInput : isOutput) &&
    type.fields.every((field) => isDistinct(field.arguments) && field.arguments.every(isInput)) &&
    type.members.every((name) => kindOf(name) === 'OBJECT') &&
    type.interfaces.every((name) => kindOf(name) === 'INTERFACE');
  return (
    outline.roots.size > 0 &&
    [...outline.roots.values()].every((name) => kindOf(name) === 'OBJECT') &&
    [...types.values()].every(isSound)
  );
}
