import {
  type FieldNode,
  type FragmentDefinitionNode,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from 'graphql';
import { addTo } from '../../model/lists.ts';
import { block } from '../code/layout.ts';
import { GenerateError } from '../output.ts';
import type { Schema } from '../schema/schema.ts';
import type { TypeNames } from './names.ts';
import { typeText } from './syntax.ts';

/** Fragments can spread each other so that a short text selects a great deal. */
export const MAX_STEPS = 1_000_000;

interface Selected<Node> {
  node: Node;
  /** Under `@skip`, `@include` or `@defer`. */
  isConditional: boolean;
}

type Fields = Map<string, Selected<FieldNode>[]>;

/** Writes the type of what a selection gives. */
export class SelectionWriter {
  readonly #schema: Schema;
  readonly #names: TypeNames;
  readonly #addsTypename: boolean;
  #fragments: ReadonlyMap<string, FragmentDefinitionNode> = new Map();
  #steps = 0;

  /** `addsTypename` is for a client that asks for `__typename` by itself, as Apollo's does. */
  constructor(schema: Schema, names: TypeNames, addsTypename: boolean) {
    this.#schema = schema;
    this.#names = names;
    this.#addsTypename = addsTypename;
  }

  write(
    type: string,
    node: SelectionSetNode,
    fragments: readonly FragmentDefinitionNode[],
    isTop: boolean,
  ): string {
    this.#fragments = new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
    return this.#shapes(type, [{ node, isConditional: false }], isTop);
  }

  /** Object types for which the same is selected share one member of the union. */
  #shapes(type: string, sets: Selected<SelectionSetNode>[], isTop = false): string {
    const objectsByShape = new Map<string, string[]>();
    const nested = new Map<string, string>();
    for (const object of this.#schema.objectsIn(type)) {
      const fields: Fields = new Map();
      for (const set of sets) this.#collect(object, set, fields, new Map());
      const members = [...fields].map(([key, selected]) => this.#member(object, key, selected, nested));
      const implied = `__typename${this.#addsTypename ? '' : '?'}: \0;`;
      addTo(
        objectsByShape,
        (isTop || fields.has('__typename') ? members : [implied, ...members]).join('\n'),
        object,
      );
    }
    const shapes = [...objectsByShape].map(([shape, objects]) =>
      block('{', shape.replaceAll('\0', objects.map((name) => `'${name}'`).join(' | '))),
    );
    return shapes.join(' | ') || 'never';
  }

  #collect(
    object: string,
    set: Selected<SelectionSetNode>,
    fields: Fields,
    spread: Map<string, boolean>,
  ): void {
    for (const node of set.node.selections) {
      if (++this.#steps > MAX_STEPS)
        throw new GenerateError('The operations select too much to write types for. Give fewer at a time.');
      const presence = presenceOf(node);
      if (presence === 'never') continue;
      const isConditional = set.isConditional || presence === 'sometimes';
      if (node.kind === Kind.FIELD) {
        addTo(fields, (node.alias ?? node.name).value, { node, isConditional });
        continue;
      }
      if (node.kind === Kind.FRAGMENT_SPREAD) {
        const earlier = spread.get(node.name.value);
        if (earlier === false || earlier === isConditional) continue;
        spread.set(node.name.value, isConditional);
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.#fragments.get(node.name.value);
      const condition = fragment?.typeCondition?.name.value ?? object;
      if (fragment && this.#schema.objectsIn(condition).includes(object))
        this.#collect(object, { node: fragment.selectionSet, isConditional }, fields, spread);
    }
  }

  #member(object: string, key: string, selected: Selected<FieldNode>[], nested: Map<string, string>): string {
    const name = selected[0]?.node.name.value;
    const isOptional = selected.every(({ isConditional }) => isConditional);
    const head = `${key}${isOptional ? '?' : ''}: `;
    if (name === '__typename') return `${head}\0;`;
    const field = this.#schema.type(object)?.fields.find((each) => each.name === name);
    // Introspection, or a field that only the client has.
    if (!field) return `${head}unknown;`;
    if (this.#schema.isLeaf(field.namedType))
      return `${head}${typeText(field.type, (leaf) => this.#names.reference(leaf, 'Schema.'))};`;

    const sets = selected.flatMap(({ node, isConditional }) =>
      node.selectionSet
        ? { node: node.selectionSet, isConditional: isConditional && selected.length > 1 }
        : [],
    );
    const identity = [field.namedType, ...sets.map((set) => `${idOf(set.node)}${set.isConditional}`)].join(
      ' ',
    );
    const shapes = nested.get(identity) ?? this.#shapes(field.namedType, sets);
    nested.set(identity, shapes);
    this.#steps += shapes.length / 100;
    const isUnion = /^\} \| \{|^\{\} \|/m.test(shapes);
    const wrapped = typeText(field.type, () => (isUnion && field.type.startsWith('[') ? '(\0)' : '\0'));
    return `${head}${wrapped.replace('\0', () => shapes)};`;
  }
}

const ids = new WeakMap<SelectionSetNode, number>();
let lastId = 0;

function idOf(node: SelectionSetNode): number {
  if (!ids.has(node)) ids.set(node, ++lastId);
  return ids.get(node) as number;
}

function presenceOf({ directives = [] }: SelectionNode): 'always' | 'sometimes' | 'never' {
  const verdicts = directives.map(({ name: { value: name }, arguments: given }) => {
    if (name !== 'skip' && name !== 'include') return name === 'defer' ? 'sometimes' : 'always';
    const condition = given?.[0]?.value;
    if (condition?.kind !== Kind.BOOLEAN) return 'sometimes';
    return condition.value === (name === 'include') ? 'always' : 'never';
  });
  return (['never', 'sometimes'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'always';
}
