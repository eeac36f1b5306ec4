import type { DirectiveDefinitionNode, OperationTypeNode } from 'graphql';
import type { Signature, TypeKind } from '../read/definition.ts';
import type { MergedType } from './merged.ts';

/** The questions that can be asked of a schema by name, cheapest first. */
export interface SchemaView {
  readonly roots: ReadonlyMap<OperationTypeNode, string>;
  /** Knows the built-in scalars too. */
  kindOf(type: string): TypeKind | undefined;
  /** A type's fields or values, without parsing it. */
  signaturesOf(type: string): readonly Signature[];
  type(name: string): MergedType | undefined;
  /** `name` is without its `@`. */
  directive(name: string): DirectiveDefinitionNode | undefined;
}

export function isComposite(kind: TypeKind | undefined): boolean {
  return kind === 'object' || kind === 'interface' || kind === 'union';
}

export function rootOperationOf({ roots }: SchemaView, type: string): OperationTypeNode | undefined {
  for (const [operation, root] of roots) if (root === type) return operation;
  return undefined;
}
