import { remembered } from '../../model/lists.ts';
import type { ElementInfo, FieldInfo, InputValueInfo, TypeInfo } from '../../structure.ts';
import { block, fileOf, lines } from '../code/layout.ts';
import { proseLines } from '../code/text.ts';
import type { Job } from '../job.ts';
import { type GeneratedFile, generated } from '../output.ts';
import { isOneOf } from '../schema/schema.ts';
import { isNonNull, isRequired, nonNull } from '../schema/type-text.ts';
import { scalarType, type TypeNames } from './names.ts';
import { bodyOf, docComment, inert, literal, NOTICE, typeText, unionOf } from './syntax.ts';

interface Contents {
  /** Leaves out what only a server needs. */
  inputsOnly?: boolean;
}

/** `scalars.ts` stands apart, so that a mapping to `Date` means JavaScript's even where the schema has a type of that name. */
export function schemaTypeFiles(
  job: Job,
  names: TypeNames,
  folder = '',
  contents: Contents = {},
): GeneratedFile[] {
  const scalars = job.schema
    .ofKind('SCALAR')
    .map((type) => lines(docComment(type), `${type.name}: ${scalarType(job, type.name)};`));
  const writer = new TypeWriter(job, names);
  const types = contents.inputsOnly ? job.schema.ofKind('ENUM', 'INPUT') : [...job.schema.types.values()];
  const declarations = types.flatMap((type) => writer.declare(type));
  if (scalars.length === 0)
    return [
      generated(`${folder}schema.ts`, fileOf(NOTICE, declarations.length > 0 ? declarations : 'export {};')),
    ];
  return [
    generated(`${folder}scalars.ts`, fileOf(NOTICE, block('export interface Scalars {', scalars))),
    generated(
      `${folder}schema.ts`,
      fileOf(
        NOTICE,
        "import type { Scalars } from './scalars.js';",
        'export type { Scalars };',
        declarations,
      ),
    ),
  ];
}

/** Keeps each type's text, since a large schema repeats a few types many times. */
export function typeWriter(named: (name: string) => string): (type: string) => string {
  const known = new Map<string, string>();
  return (type) => remembered(known, type, () => typeText(type, named));
}

const documented = (element: Partial<ElementInfo>, text: string, ...tags: string[]): string => {
  const comment = docComment(element, ...tags);
  return comment ? `${comment}\n${text}` : text;
};

/** The same, indented. */
function member(element: Partial<ElementInfo>, text: string, ...tags: string[]): string {
  const comment = docComment(element, ...tags);
  if (!comment) return `  ${text}`;
  return `  ${comment.includes('\n') ? comment.replaceAll('\n', '\n  ') : comment}\n  ${text}`;
}

class TypeWriter {
  readonly #job: Job;
  readonly #names: TypeNames;
  readonly #text: (type: string) => string;

  constructor(job: Job, names: TypeNames) {
    this.#job = job;
    this.#names = names;
    this.#text = typeWriter((name) => names.reference(name));
  }

  declare(type: TypeInfo): string[] {
    if (type.kind === 'SCALAR') return [];
    const withArguments =
      type.kind === 'OBJECT' ? type.fields.filter((field) => field.arguments.length > 0) : [];
    return [
      documented(type, this.#type(type)),
      ...withArguments.map((field) => this.#arguments(type, field)),
    ];
  }

  #type(type: TypeInfo): string {
    const name = this.#names.type(type.name);
    const alias = (members: string[]): string => `export type ${name} =${unionOf(members)};`;
    if (type.kind === 'ENUM') return `export type ${name} =${enumMembers(type)};`;
    if (type.kind === 'INPUT' && isOneOf(type))
      return alias(type.fields.map((field) => this.#choice(type, field)));
    if (type.kind === 'INPUT')
      return bodyOf(
        `export interface ${name} {`,
        type.fields.map((field) => this.#input(field, !isRequired(field))),
      );

    const objects = type.kind === 'OBJECT' ? [] : this.#job.schema.objectsIn(type.name);
    if (type.kind === 'UNION' || objects.length > 0) return alias(objects.map(this.#names.type));
    return bodyOf(
      `export interface ${name} {${type.kind === 'OBJECT' ? `\n  __typename?: '${type.name}';` : ''}`,
      type.fields.map((field) => member(field, `${field.name}: ${this.#text(field.type)};`)),
    );
  }

  /** As a resolver gets them, so one with a default is always there. */
  #arguments(type: TypeInfo, field: FieldInfo): string {
    return bodyOf(
      `export interface ${this.#names.argumentsOf(type, field)} {`,
      field.arguments.map((each) => this.#input(each, !isNonNull(each.type) && each.defaultValue === null)),
    );
  }

  #input(input: InputValueInfo, isOptional: boolean): string {
    const tags =
      input.defaultValue === null ? [] : [`@default ${inert(proseLines(input.defaultValue).join(' '))}`];
    return member(input, `${input.name}${isOptional ? '?' : ''}: ${this.#text(input.type)};`, ...tags);
  }

  /** One field of a `@oneOf` input, with the others ruled out. */
  #choice({ fields }: TypeInfo, chosen: FieldInfo): string {
    const members = fields.map((field) =>
      field === chosen
        ? documented(field, `${field.name}: ${this.#text(nonNull(field.type))};`)
        : `${field.name}?: never;`,
    );
    const single = `{ ${members.join(' ').slice(0, -1)} }`;
    return single.length < 80 && !single.includes('\n') ? single : block('{', members);
  }
}

function enumMembers({ values }: TypeInfo): string {
  if (values.every(({ description, deprecationReason }) => !description && deprecationReason === null))
    return unionOf(values.map(({ name }) => literal(name)));
  return values.map((value) => `\n${member(value, `| '${value.name}'`)}`).join('');
}
