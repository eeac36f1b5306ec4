import type { VariableDefinitionNode } from 'graphql';
import { isRequired, printTypeReference } from '../../model/type-references.ts';
import type { Documents, Operation } from '../clients/documents.ts';
import { block, fileOf, lines } from '../code/layout.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated } from '../output.ts';
import type { TypeNames } from './names.ts';
import { SelectionWriter } from './selections.ts';
import { docComment, NOTICE, typeText } from './syntax.ts';

export function operationTypeFile(
  job: Job,
  names: TypeNames,
  documents: Documents,
  addsTypename = false,
): GeneratedFile {
  const writer = new SelectionWriter(job.schema, names, addsTypename);
  const variable = (node: VariableDefinitionNode): string => {
    const type = typeText(printTypeReference(node.type), (name) => names.reference(name, 'Schema.'));
    return `${node.variable.name.value}${isRequired(node) ? '' : '?'}: ${type};`;
  };
  const declare = ({ typeName, node, fragments, root, field }: Operation): string[] => {
    const variables = node.variableDefinitions?.map(variable) ?? [];
    return [
      lines(
        docComment(field ?? { description: node.description?.value }),
        `export type ${typeName} = ${writer.write(root, node.selectionSet, fragments, true)};`,
      ),
      variables.length > 0
        ? block(`export type ${typeName}Variables = {`, variables, '};')
        : `export type ${typeName}Variables = Record<string, never>;`,
    ];
  };
  const body = [
    ...documents.operations.flatMap(declare),
    ...documents.fragments.map(({ typeName, node, fragments }) => {
      const type = node.typeCondition.name.value;
      return `export type ${typeName} = ${writer.write(type, node.selectionSet, fragments, false)};`;
    }),
  ];
  const usesSchema = body.some((text) => text.includes('Schema.'));
  return generated(
    'operations.ts',
    fileOf(NOTICE, usesSchema && "import type * as Schema from './schema.js';", body),
  );
}
