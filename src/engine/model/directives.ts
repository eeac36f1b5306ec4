import {
  type ConstArgumentNode,
  type ConstDirectiveNode,
  type ConstObjectFieldNode,
  DEFAULT_DEPRECATION_REASON,
  Kind,
  type StringValueNode,
} from 'graphql';

/** Anything that can carry a description and directives. */
export interface Annotated {
  description?: StringValueNode | undefined;
  directives?: readonly ConstDirectiveNode[] | undefined;
}

export function findDirective({ directives }: Annotated, name: string): ConstDirectiveNode | undefined {
  return directives?.find((directive) => directive.name.value === name);
}

interface Pairs {
  arguments?: readonly (ConstArgumentNode | ConstObjectFieldNode)[] | undefined;
}

export function stringArgument(directive: Pairs | undefined, name: string): string | undefined {
  const value = directive?.arguments?.find((argument) => argument.name.value === name)?.value;
  return value?.kind === Kind.STRING ? value.value : undefined;
}

export function deprecationReason(element: Annotated): string | undefined {
  const directive = findDirective(element, 'deprecated');
  return directive && (stringArgument(directive, 'reason') ?? DEFAULT_DEPRECATION_REASON);
}
