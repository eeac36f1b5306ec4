import type { TypeInfo } from '../../structure.ts';
import { block, fileOf, indent, lines } from '../code/layout.ts';
import { ignoringCase, Scope, toPascal, wordList } from '../code/names.ts';
import type { Job } from '../job.ts';
import { isListType } from '../schema/type-text.ts';

/** Mermaid's own default, above which it draws nothing. */
const MAX_TEXT = 50_000;

const KEYWORDS = wordList(
  'class classDef classDiagram namespace note link click call callback href style cssClass direction accTitle accDescr',
);

/** Objects, interfaces, unions and enums. Inputs would double its size and show no relation. */
export function mermaidDiagram(job: Job): string {
  const { schema } = job;
  const types = schema.ofKind('OBJECT', 'INTERFACE', 'UNION', 'ENUM');
  const idOf = new Scope(KEYWORDS, ignoringCase).claimAll(
    types.map(({ name }) => name),
    toPascal,
  );
  const card = ({ name, kind, fields, values }: TypeInfo): string =>
    block(`class ${idOf(name)}${idOf(name) === name ? '' : `["${name}"]`} {`, [
      kind !== 'OBJECT' && `<<${kind.toLowerCase()}>>`,
      fields.map((field) => `${field.name}: ${field.type}`),
      values.map((value) => value.name),
    ]);
  const edges = ({ name, rootOf, fields, interfaces, members }: TypeInfo): string[] => [
    ...interfaces.map((other) => `${idOf(other)} <|.. ${idOf(name)}`),
    ...members.map((other) => `${idOf(name)} <|.. ${idOf(other)}`),
    ...fields
      .filter(({ namedType }) => !rootOf && !schema.isLeaf(namedType))
      .map(
        (field) =>
          `${idOf(name)} --> ${isListType(field.type) ? '"*" ' : ''}${idOf(field.namedType)} : ${field.name}`,
      ),
  ];
  const text = fileOf(lines('classDiagram', indent(lines(types.map(card), types.map(edges)))));
  if (text.length > MAX_TEXT)
    job.warn('The diagram is larger than Mermaid draws by default. Raise its maxTextSize and maxEdges.');
  return text;
}
