import type { InputValueInfo } from '../../structure.ts';

/** How a language writes the layers around a named type. */
export interface TypeSyntax {
  named(name: string, isNullable: boolean): string;
  list(item: string, isNullable: boolean): string;
}

/** Rewrites a type such as `[User!]`, from the inside out. */
export function translateType(type: string, syntax: TypeSyntax): string {
  const isNullable = !type.endsWith('!');
  const bare = isNullable ? type : type.slice(0, -1);
  return bare.startsWith('[')
    ? syntax.list(translateType(bare.slice(1, -1), syntax), isNullable)
    : syntax.named(bare, isNullable);
}

export const isNonNull = (type: string): boolean => type.endsWith('!');
export const nonNull = (type: string): string => (isNonNull(type) ? type : `${type}!`);
export const isListType = (type: string): boolean => type.startsWith('[');

/** Whether a caller must give it. */
export function isRequired({ type, defaultValue }: Pick<InputValueInfo, 'type' | 'defaultValue'>): boolean {
  return isNonNull(type) && defaultValue === null;
}
