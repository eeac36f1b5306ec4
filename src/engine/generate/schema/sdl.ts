import { joinFiles } from '../../convert.ts';
import { writeDescription } from '../../edit/write.ts';
import { elementsIn, writeDirective } from '../../language/definitions.ts';
import { CONVENTIONAL_ROOTS } from '../../model/outline.ts';
import { listSome } from '../../model/words.ts';
import { KEYWORDS, type TypeKind } from '../../read/definition.ts';
import type { DirectiveInfo, ElementInfo, FieldInfo, InputValueInfo, TypeInfo } from '../../structure.ts';
import { indent, paragraphs } from '../code/layout.ts';
import type { Job } from '../job.ts';
import type { Schema } from './schema.ts';

interface PrintOptions {
  keepsDirective(name: string, on?: ElementInfo): boolean;
  /** Types, fields and arguments to leave out. */
  omitted?: ReadonlySet<ElementInfo>;
  /** For a reader that takes `= null` amiss, and requires a value for `Int! = 1`. */
  simplifiesDefaults?: boolean;
  describe?(description: string): string;
}

interface Reader {
  /** Directives that stay even if they are not declared. */
  understood?: readonly string[];
  misreadsExtensions?: boolean;
}

/** The schema's own text, comments and all, if any GraphQL server can read that. Otherwise what such a server can read of it. */
export function servableSdl(job: Job, { understood = [], misreadsExtensions }: Reader = {}): string {
  const { schema } = job;
  const { outline } = schema;
  schema.requireQueryRoot();
  const undeclared = new Set(
    [
      ...outline.schema.directives.map(({ name }) => name.value),
      ...[...schema.types.values()].flatMap((type) =>
        [...elementsIn(type)].flatMap(({ directives }) => directives.map(({ name }) => name)),
      ),
    ].filter((name) => !outline.declares(`@${name}`) && !understood.includes(name)),
  );
  if (undeclared.size > 0) {
    const names = listSome([...undeclared].map((name) => `@${name}`));
    job.warn(
      `The schema does not declare ${names}, so schema.graphql leaves them out and nothing acts on them.`,
    );
  }
  const isWhole =
    undeclared.size === 0 &&
    !(misreadsExtensions && outline.definitions.some(({ isExtension }) => isExtension)) &&
    outline.definitions.every(({ kind }) => kind !== 'executable') &&
    [...schema.types.keys()].every((name) =>
      outline.definitionsOf(name).some(({ isExtension }) => !isExtension),
    );
  if (!isWhole) return printSdl(schema, { keepsDirective: (name) => !undeclared.has(name) });
  const text = joinFiles(outline.files.map(({ text }) => ({ name: '', text })));
  return `${text
    .replace(/\r\n?/g, '\n')
    .replaceAll(/^\uFEFF/gm, '')
    .trimEnd()}\n`;
}

/** With extensions folded in, and without comments. */
export function printSdl(schema: Schema, options: PrintOptions): string {
  const printer = new Printer(options);
  const roots = [...schema.outline.roots];
  const isConventional = [...CONVENTIONAL_ROOTS].every(
    ([operation, name]) => schema.outline.roots.get(operation) === schema.type(name)?.name,
  );
  return `${paragraphs(
    !isConventional &&
      `schema {\n${roots.map(([operation, name]) => `  ${operation}: ${name}`).join('\n')}\n}`,
    schema.directives
      .filter(({ name }) => options.keepsDirective(name))
      .map((each) => printer.directive(each)),
    printer.kept([...schema.types.values()]).map((type) => printer.type(type)),
  )}\n`;
}

class Printer {
  readonly #options: PrintOptions;

  constructor(options: PrintOptions) {
    this.#options = options;
  }

  kept<Element extends ElementInfo>(elements: Element[]): Element[] {
    return elements.filter((element) => !this.#options.omitted?.has(element));
  }

  type(type: TypeInfo): string {
    const interfaces = type.interfaces.length > 0 ? ` implements ${type.interfaces.join(' & ')}` : '';
    const head = this.#element(
      type,
      `${KEYWORDS[type.kind.toLowerCase() as TypeKind]} ${type.name}${interfaces}`,
    );
    if (type.kind === 'SCALAR') return head;
    if (type.kind === 'UNION') return `${head} = ${type.members.join(' | ')}`;
    const members = [
      ...this.kept(type.fields).map((field) => this.#field(field)),
      ...type.values.map((value) => this.#element(value, value.name)),
    ];
    return `${head} {\n${indent(members.join('\n'))}\n}`;
  }

  directive(directive: DirectiveInfo): string {
    const { name, repeatable, locations } = directive;
    const head = `directive @${name}${this.#arguments(directive.arguments)}${repeatable ? ' repeatable' : ''}`;
    return this.#element({ ...directive, directives: [] }, `${head} on ${locations.join(' | ')}`);
  }

  #field(field: InputValueInfo & Partial<FieldInfo>): string {
    const isOmitted =
      field.defaultValue === null || (field.defaultValue === 'null' && this.#options.simplifiesDefaults);
    const value = isOmitted ? '' : ` = ${field.defaultValue}`;
    const type = value && this.#options.simplifiesDefaults ? field.type.replace(/!$/, '') : field.type;
    return this.#element(field, `${field.name}${this.#arguments(field.arguments)}: ${type}${value}`);
  }

  #arguments(given: InputValueInfo[] = []): string {
    const texts = this.kept(given).map((each) => this.#field(each));
    if (texts.length === 0) return '';
    return texts.some((text) => text.includes('\n'))
      ? `(\n${indent(texts.join('\n'))}\n)`
      : `(${texts.join(', ')})`;
  }

  #element(element: ElementInfo, text: string): string {
    const { description, directives } = element;
    const { keepsDirective, describe = (prose) => writeDescription(prose, false) } = this.#options;
    const applied = directives.filter(({ name }) => keepsDirective(name, element)).map(writeDirective);
    return (description === null ? '' : `${describe(description)}\n`) + [text, ...applied].join(' ');
  }
}
