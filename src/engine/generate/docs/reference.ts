import { writeDirective } from '../../language/definitions.ts';
import { addTo } from '../../model/lists.ts';
import type { ElementInfo, FieldInfo, TypeInfo } from '../../structure.ts';
import { examplesOf } from '../clients/examples.ts';
import type { Job } from '../job.ts';

/** A field, an argument or an enum value. */
export type Entry = ElementInfo & Partial<FieldInfo>;

/** The page of one type or directive, for any format. */
export interface Article {
  element: ElementInfo;
  /** With its `@`, for a directive. */
  title: string;
  kind: string;
  /** Lists of other articles, under headings such as "Implements". */
  related: [heading: string, titles: string[]][];
  entriesHeading: string;
  entries: Entry[];
}

export interface Reference {
  title: string;
  description: string | null;
  sections: [heading: string, articles: Article[]][];
  /** By the coordinate of a root field. */
  examples: ReadonlyMap<string, string>;
}

const KINDS: [kind: TypeInfo['kind'], singular: string, heading: string][] = [
  ['OBJECT', 'object', 'Objects'],
  ['INTERFACE', 'interface', 'Interfaces'],
  ['UNION', 'union', 'Unions'],
  ['ENUM', 'enum', 'Enums'],
  ['INPUT', 'input', 'Inputs'],
  ['SCALAR', 'scalar', 'Scalars'],
];

export function referenceOf(job: Job): Reference {
  const { schema } = job;
  const users = new Map<string, string[]>();
  for (const { name, fields } of schema.types.values()) {
    const used = new Set(
      fields.flatMap((field) => [field, ...field.arguments].map(({ namedType }) => namedType)),
    );
    for (const type of used) if (type !== name) addTo(users, type, name);
  }
  const article = (type: TypeInfo, kind: string): Article => {
    const related: Article['related'] = [
      ['Implements', type.interfaces],
      [type.kind === 'UNION' ? 'One of' : 'Implemented by', [...schema.outline.subtypesOf(type.name)]],
      ['Used by', users.get(type.name) ?? []],
    ];
    return {
      element: type,
      title: type.name,
      kind,
      related: related.filter(([, titles]) => titles.length > 0),
      entriesHeading: type.kind === 'ENUM' ? 'Values' : 'Fields',
      entries: [...type.fields, ...type.values],
    };
  };
  const byTitle = (a: Article, b: Article): number =>
    a.title.toLowerCase() < b.title.toLowerCase() ? -1 : 1;
  const directives = schema.directives.map(
    (directive): Article => ({
      element: directive,
      title: directive.coordinate,
      kind: `${directive.repeatable ? 'repeatable ' : ''}directive on ${directive.locations.join(', ')}`,
      related: [],
      entriesHeading: 'Arguments',
      entries: directive.arguments,
    }),
  );
  const sections: Reference['sections'] = [
    ['Operations', schema.roots.map((type) => article(type, `${type.rootOf?.toLowerCase()} root`))],
    ...KINDS.map(([kind, singular, heading]): Reference['sections'][number] => [
      heading,
      schema
        .ofKind(kind)
        .flatMap((type) => (type.rootOf ? [] : article(type, singular)))
        .sort(byTitle),
    ]),
    ['Directives', directives.sort(byTitle)],
  ];
  return {
    title: `${job.name} reference`,
    description: schema.description,
    sections: sections.filter(([, articles]) => articles.length > 0),
    examples: new Map(examplesOf(job).map(({ field, query }) => [field.coordinate, query.trimEnd()])),
  };
}

/** Such as `@auth(roles: [ADMIN])`. */
export const directivesOf = ({ directives }: ElementInfo): string[] =>
  directives.filter(({ name }) => name !== 'deprecated').map(writeDirective);
