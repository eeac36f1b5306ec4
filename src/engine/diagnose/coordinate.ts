import { type ASTNode, type DefinitionNode, isExecutableDefinitionNode, Kind } from 'graphql';
import { spanOf } from '../read/parser.ts';

/** The schema coordinate of the innermost element that spans an offset. */
export function coordinateAt(definitions: readonly DefinitionNode[], offset: number): string | null {
  const definition = spanning(definitions, offset);
  if (!definition || isExecutableDefinitionNode(definition) || !('name' in definition)) return null;

  const name = definition.name.value;
  if (definition.kind === Kind.DIRECTIVE_DEFINITION) return withArgument(`@${name}`, definition, offset);

  const members =
    'fields' in definition ? definition.fields : 'values' in definition ? definition.values : [];
  const member = spanning(members, offset);
  return member ? withArgument(`${name}.${member.name.value}`, member, offset) : name;
}

function withArgument(coordinate: string, owner: ASTNode, offset: number): string {
  const takesArguments = owner.kind === Kind.FIELD_DEFINITION || owner.kind === Kind.DIRECTIVE_DEFINITION;
  const argument = takesArguments ? spanning(owner.arguments, offset) : undefined;
  return argument ? `${coordinate}(${argument.name.value}:)` : coordinate;
}

function spanning<Nodes extends readonly ASTNode[]>(
  nodes: Nodes | undefined,
  offset: number,
): Nodes[number] | undefined {
  return nodes?.find((node) => {
    const span = spanOf(node);
    return span !== null && span.start <= offset && offset < span.end;
  });
}
