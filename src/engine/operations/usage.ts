import {
  type DocumentNode,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLNamedType,
  type GraphQLSchema,
  getNamedType,
  isEnumType,
  isInputObjectType,
  Kind,
  type NameNode,
  TypeInfo,
  type ValueNode,
  visit,
  visitWithTypeInfo,
} from 'graphql';

/** What an operation depends on, as schema coordinates. */
export interface Usage {
  /** Types, fields and directives that it names or receives, and the inputs and enum values that it may send. */
  used: Set<string>;
  /** Arguments and input fields that it may leave out. */
  omitted: Set<string>;
  /** Enums and input types of which it may meet every member, in a variable or in an answer. */
  whole: Set<string>;
  hasUnknownFields: boolean;
}

export function usageOf(document: DocumentNode, schema: GraphQLSchema): Usage {
  const usage: Usage = { used: new Set(), omitted: new Set(), whole: new Set(), hasUnknownFields: false };
  const { used, omitted, whole } = usage;
  const info = new TypeInfo(schema);
  const open = new Set<GraphQLNamedType>();

  const noteInputs = (
    definitions: readonly (GraphQLArgument | GraphQLInputField)[],
    given: readonly { name: NameNode; value: ValueNode }[] = [],
  ): void => {
    for (const definition of definitions) {
      const value = given.find(({ name }) => name.value === definition.name)?.value;
      if (value) used.add(String(definition)).add(getNamedType(definition.type).name);
      if (!value || value.kind === Kind.VARIABLE) omitted.add(String(definition));
      // Its default may in turn leave out fields that have defaults.
      const type = getNamedType(definition.type);
      if (!value && definition.default && isInputObjectType(type)) open.add(type);
    }
  };
  const visitor = visitWithTypeInfo(info, {
    NamedType: ({ name }) => void used.add(name.value),
    Variable() {
      const type = getNamedType(info.getInputType());
      if (type) open.add(type);
    },
    SelectionSet: () => void used.add(String(info.getParentType())),
    Field(node) {
      const field = info.getFieldDef();
      usage.hasUnknownFields ||= !field;
      if (!field) return;
      const type = getNamedType(field.type);
      used.add(String(field)).add(type.name);
      if (isEnumType(type)) whole.add(type.name);
      noteInputs(field.args, node.arguments);
    },
    Directive(node) {
      used.add(`@${node.name.value}`);
      noteInputs(info.getDirective()?.args ?? [], node.arguments);
    },
    ObjectValue(node) {
      const type = getNamedType(info.getInputType());
      if (isInputObjectType(type)) noteInputs(Object.values(type.getFields()), node.fields);
    },
    EnumValue: ({ value }) => void used.add(`${getNamedType(info.getInputType())}.${value}`),
  });
  visit(document, visitor);

  for (const type of open) {
    used.add(type.name);
    whole.add(type.name);
    for (const field of isInputObjectType(type) ? Object.values(type.getFields()) : [])
      open.add(getNamedType(field.type));
  }
  return usage;
}
