import {
  DirectiveLocation,
  type InputValueDefinitionNode,
  Kind,
  OperationTypeNode,
  type TypeNode,
} from 'graphql';
import { parseCoordinate } from '../model/coordinates.ts';
import { findElements } from '../model/elements.ts';
import { findNamed } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { isOneOf } from '../model/type-factory.ts';
import { isRequired, namedTypeOf, nullable, printTypeReference } from '../model/type-references.ts';
import { isComposite } from '../model/view.ts';
import { EXECUTABLE_LOCATIONS, type Routes } from './routes.ts';

/** Values by name, as text. Null leaves one out. */
type Given = ReadonlyMap<string, string | null>;

/** Thrown when the operation cannot be written, as for a type that no root leads to. */
export const NO_WAY = Symbol('no way');

const SAMPLES = new Map(Object.entries({ ID: '"1"', Int: '1', Float: '1.5', Boolean: 'true' }));

const MAX_DEPTH = 40;

/** Past this many values, a variable stands for the rest of an input. */
const MAX_VALUES = 30;

/** Writes one operation against a schema. The methods that say so return the whole document; the others, parts. */
export class Sketch {
  readonly #schema: Outline;
  readonly #routes: Routes;
  readonly #variables = new Map<string, string>();
  /** How many arguments and input fields were considered, each of which validating will consider too. */
  effort = 0;
  #values = 0;
  #depth = 0;

  constructor(schema: Outline, routes: Routes) {
    this.#schema = schema;
    this.#routes = routes;
  }

  /** The document that makes a selection on a type. */
  within(type: string, selection: string): string {
    const step = this.#routes.stepTo(type);
    if (!step || this.#depth++ > MAX_DEPTH) throw NO_WAY;
    if ('operation' in step) return this.operation(step.operation, selection);
    const { from, field } = step;
    return this.within(from, field ? this.field(from, field, selection) : fragment(type, selection));
  }

  /** The document that gives a value to an argument or an input field, or with null leaves it out. */
  giving(coordinate: string, value: string | null): string {
    const { top = '', member = '', argument } = parseCoordinate(coordinate) ?? {};
    const given = new Map([[argument ?? member, value]]);
    if (top.startsWith('@')) return this.applying(top, { given });
    if (argument) return this.within(top, this.field(top, member, undefined, given));
    return this.passing(top, this.object(top, given));
  }

  /** The document that passes a value of an input, enum or scalar type somewhere. */
  passing(type: string, value: string): string {
    const coordinate = this.#routes.placeFor(type);
    if (!coordinate || this.#depth++ > MAX_DEPTH) throw NO_WAY;
    const lists = printTypeReference(this.typeAt(coordinate)).lastIndexOf('[') + 1;
    return this.giving(coordinate, '['.repeat(lists) + value + ']'.repeat(lists));
  }

  /** The document that applies a directive, given with its `@`. */
  applying(name: string, options: { given?: Given; location?: string | null; times?: number } = {}): string {
    const definition = this.#schema.directive(name.slice(1));
    const allowed = EXECUTABLE_LOCATIONS.filter((each) =>
      definition?.locations.some(({ value }) => value === each),
    );
    const use = ` ${name}${this.#arguments(definition?.arguments, options.given)}`.repeat(options.times ?? 1);
    const query = (selection: string): string => this.operation(OperationTypeNode.QUERY, selection);
    const root = this.#schema.roots.get(OperationTypeNode.QUERY);

    for (const location of options.location ? [options.location] : allowed) {
      const operation = location.toLowerCase() as OperationTypeNode;
      const operationRoot = this.#schema.roots.get(operation);
      if (operationRoot) return this.operation(operation, this.anythingOn(operationRoot), use);
      switch (location) {
        case DirectiveLocation.FIELD:
          return query(`__typename${use}`);
        case DirectiveLocation.INLINE_FRAGMENT:
          return query(`...${use} { __typename }`);
        case DirectiveLocation.FRAGMENT_SPREAD:
          return `${query(`...Part${use}`)} fragment Part on ${root} { __typename }`;
        case DirectiveLocation.FRAGMENT_DEFINITION:
          return `${query('...Part')} fragment Part on ${root}${use} { __typename }`;
        case DirectiveLocation.VARIABLE_DEFINITION:
          return query(`__typename @include(if: ${this.variable('shown', `Boolean!${use}`)})`);
      }
    }
    throw NO_WAY;
  }

  /** The document with a selection at its root. */
  operation(operation: OperationTypeNode, selection: string, directives = ''): string {
    const variables = [...this.#variables].map(([name, type]) => `${name}: ${type}`).join(', ');
    return `${operation}${variables && `(${variables})`}${directives} { ${selection} }`;
  }

  field(owner: string, name: string, selection?: string, given?: Given): string {
    const field = findNamed(this.#schema.type(owner)?.fields, name);
    if (!field) throw NO_WAY;
    const hasFields = isComposite(this.#schema.kindOf(namedTypeOf(field.type)));
    return `${name}${this.#arguments(field.arguments, given)}${hasFields ? ` { ${selection ?? '__typename'} }` : ''}`;
  }

  /** A subscription cannot select `__typename` at its root. */
  anythingOn(type: string): string {
    if (type !== this.#schema.roots.get(OperationTypeNode.SUBSCRIPTION)) return '__typename';
    return this.field(type, this.#schema.signaturesOf(type)[0]?.name ?? '');
  }

  typeAt(coordinate: string): TypeNode {
    const node = findElements(this.#schema, coordinate).at(-1)?.node;
    if (!node || !('type' in node)) throw NO_WAY;
    return node.type;
  }

  variable(name: string, type: string): string {
    const variable = this.#variables.has(`$${name}`) ? `$${name}${this.#variables.size + 1}` : `$${name}`;
    this.#variables.set(variable, type);
    return variable;
  }

  value(name: string, type: TypeNode): string {
    if (this.#values++ > MAX_VALUES) return this.variable(name, `${printTypeReference(nullable(type))}!`);
    const inner = nullable(type);
    if (inner.kind === Kind.NAMED_TYPE) return this.sample(inner.name.value);
    // An input type can require a list of itself, which only the empty list ends.
    return this.#schema.kindOf(namedTypeOf(inner)) === 'input' ? '[]' : `[${this.value(name, inner.type)}]`;
  }

  sample(type: string): string {
    const kind = this.#schema.kindOf(type);
    if (kind === 'input') return this.object(type);
    return (kind === 'enum' ? this.#schema.signaturesOf(type)[0]?.name : SAMPLES.get(type)) ?? '"text"';
  }

  object(name: string, given: Given = new Map()): string {
    const type = this.#schema.type(name);
    const fields = type?.inputFields ?? [];
    if (!type || !isOneOf(type) || [...given.values()].some(Boolean))
      return `{${this.#pairs(fields, given)}}`;
    const choices = fields.filter((field) => !given.has(field.name.value));
    const choice =
      choices.find((field) => this.#schema.kindOf(namedTypeOf(field.type)) !== 'input') ?? choices[0];
    if (!choice) throw NO_WAY;
    return `{${choice.name.value}: ${this.value(choice.name.value, choice.type)}}`;
  }

  #arguments(definitions: readonly InputValueDefinitionNode[] = [], given: Given = new Map()): string {
    const pairs = this.#pairs(definitions, given);
    return pairs && `(${pairs})`;
  }

  #pairs(definitions: readonly InputValueDefinitionNode[], given: Given): string {
    this.effort += definitions.length;
    return definitions
      .flatMap((definition) => {
        const name = definition.name.value;
        const value = given.has(name)
          ? given.get(name)
          : isRequired(definition) && this.value(name, definition.type);
        return value ? `${name}: ${value}` : [];
      })
      .join(', ');
  }
}

export function fragment(type: string, selection: string): string {
  return `... on ${type} { ${selection} }`;
}
