import { type DefinitionNode, type DirectiveDefinitionNode, Kind, OperationTypeNode } from 'graphql';
import { type Definition, parseDefinition, type Signature, type TypeKind } from '../read/definition.ts';
import { SchemaReadError } from '../read/error.ts';
import { positionOf } from '../read/positions.ts';
import { holdsOnlyOperations, ONLY_OPERATIONS, readSchema } from '../read/read.ts';
import { signaturesIn } from '../read/skim.ts';
import type { SchemaSource } from '../read/source.ts';
import type { SplitFile } from '../read/split.ts';
import { BUILT_IN_SCALARS, BUILT_IN_TYPES, isBuiltIn } from './built-ins.ts';
import { addTo, namesOf } from './lists.ts';
import { type MergedSchema, type MergedType, mergeDirective, mergeSchema, mergeType } from './merged.ts';
import { printTypeReference } from './type-references.ts';
import type { SchemaView } from './view.ts';

/** Stands for the schema definition among the names of types and directives. No type can be called this. */
export const SCHEMA_KEY = '(schema)';

export const CONVENTIONAL_ROOTS: ReadonlyMap<OperationTypeNode, string> = new Map([
  [OperationTypeNode.QUERY, 'Query'],
  [OperationTypeNode.MUTATION, 'Mutation'],
  [OperationTypeNode.SUBSCRIPTION, 'Subscription'],
]);

/** A syntax tree can be 40 times the size of its text, so only this many characters' worth are kept. */
const MAX_PARSED_LENGTH = 250_000;

/** However large they are, or work that goes back and forth between two would parse them again and again. */
const MIN_PARSED_COUNT = 4;

interface Parsed {
  nodes: DefinitionNode[];
  type?: MergedType;
}

/**
 * A schema's definitions by name, parsed as they are asked for. It exists for invalid schemas too.
 * Asking twice can give equal nodes that are not the same objects.
 */
export class Outline implements SchemaView {
  readonly files: readonly SplitFile[];
  /** In the order of the text. */
  readonly definitions: readonly Definition[];
  readonly schema: MergedSchema;
  readonly roots: ReadonlyMap<OperationTypeNode, string>;
  readonly #byName = new Map<string, Definition[]>();
  readonly #parsed = new Map<string, Parsed>();
  #parsedLength = 0;
  #implementers: Map<string, string[]> | undefined;

  constructor(files: readonly SplitFile[]) {
    this.files = files;
    this.definitions = ([] as Definition[]).concat(...files.map(({ definitions }) => definitions));
    for (const definition of this.definitions) {
      if (definition.kind !== 'executable') addTo(this.#byName, keyOf(definition), definition);
    }
    this.schema = mergeSchema(this.nodesOf(SCHEMA_KEY));
    this.roots = this.#findRoots();
  }

  /** Of types, of directives with their `@`, and SCHEMA_KEY, in the order of the text. */
  keys(): Iterable<string> {
    return this.#byName.keys();
  }

  /** Of all types that are not built in, or of those of some kinds. */
  typeNames(...kinds: TypeKind[]): string[] {
    const names: string[] = [];
    for (const [name, definitions] of this.#byName) {
      const kind = typeKindOf(definitions);
      if (kind && (kinds.length === 0 || kinds.includes(kind)) && !BUILT_IN_TYPES.has(name)) names.push(name);
    }
    return names;
  }

  /** With their `@`. */
  directiveNames(): string[] {
    return [...this.keys()].filter((key) => key[0] === '@' && !isBuiltIn(key));
  }

  /** Whether the text defines or extends this type or directive, or it is built in. */
  declares(name: string): boolean {
    return this.#byName.has(name) || isBuiltIn(name);
  }

  definitionsOf(key: string): readonly Definition[] {
    return this.#byName.get(key) ?? [];
  }

  hasSameText(other: Outline, key: string): boolean {
    const [ours, theirs] = [this.definitionsOf(key), other.definitionsOf(key)];
    return ours.length === theirs.length && ours.every(({ text }, index) => text === theirs[index]?.text);
  }

  nodesOf(key: string): readonly DefinitionNode[] {
    return this.#parse(key).nodes;
  }

  kindOf(type: string): TypeKind | undefined {
    return BUILT_IN_SCALARS.has(type) ? 'scalar' : typeKindOf(this.definitionsOf(type));
  }

  signaturesOf(type: string): readonly Signature[] {
    const [first, second] = this.definitionsOf(type);
    const skimmed = first && !second && signaturesIn(first);
    if (skimmed) return skimmed;

    const { fields = [], inputFields = [], values = [] } = this.type(type) ?? {};
    return [...fields, ...inputFields, ...values].map((member) => ({
      name: member.name.value,
      type: 'type' in member ? printTypeReference(member.type) : '',
    }));
  }

  type(name: string): MergedType | undefined {
    const kind = this.kindOf(name);
    if (!kind || isBuiltIn(name)) return undefined;
    const parsed = this.#parse(name);
    parsed.type ??= mergeType(kind, parsed.nodes);
    return parsed.type;
  }

  directive(name: string): DirectiveDefinitionNode | undefined {
    return mergeDirective(this.nodesOf(`@${name}`));
  }

  interfacesOf(type: string): string[] {
    return this.definitionsOf(type).flatMap(({ interfaces }) => interfaces);
  }

  /** A union's members, or the objects and interfaces that implement an interface. */
  subtypesOf(type: string): readonly string[] {
    if (this.kindOf(type) === 'union') return namesOf(this.type(type)?.members);
    if (!this.#implementers) {
      this.#implementers = new Map();
      for (const { name, interfaces } of this.definitions) {
        for (const implemented of interfaces) addTo(this.#implementers, implemented, name);
      }
    }
    return this.#implementers.get(type) ?? [];
  }

  /** For a pass over every type: a tree that is dropped at once costs the garbage collector next to nothing. */
  release(key: string): void {
    if (!this.#parsed.delete(key)) return;
    for (const { text } of this.definitionsOf(key)) this.#parsedLength -= text.length;
  }

  #parse(key: string): Parsed {
    const kept = this.#parsed.get(key);
    const definitions = this.definitionsOf(key);
    const parsed = kept ?? { nodes: definitions.map(parseDefinition) };
    // A Map keeps the order of insertion, so the one that was used longest ago comes first.
    this.#parsed.delete(key);
    this.#parsed.set(key, parsed);
    if (kept) return kept;

    for (const { text } of definitions) this.#parsedLength += text.length;
    for (const oldest of this.#parsed.keys()) {
      if (this.#parsedLength <= MAX_PARSED_LENGTH || this.#parsed.size <= MIN_PARSED_COUNT) break;
      this.release(oldest);
    }
    return parsed;
  }

  #findRoots(): Map<OperationTypeNode, string> {
    const { nodes } = this.schema;
    const declared = nodes.flatMap(({ operationTypes = [] }) => operationTypes);
    const roots = new Map(declared.map(({ operation, type }) => [operation, type.name.value]));
    if (nodes.some(({ kind }) => kind === Kind.SCHEMA_DEFINITION)) return roots;
    for (const [operation, name] of CONVENTIONAL_ROOTS) {
      if (this.#byName.has(name)) roots.set(operation, name);
    }
    return roots;
  }
}

function typeKindOf(definitions: readonly Definition[]): TypeKind | undefined {
  const kind = (definitions.find(({ isExtension }) => !isExtension) ?? definitions[0])?.kind;
  return kind === 'directive' || kind === 'schema' || kind === 'executable' ? undefined : kind;
}

export function keyOf({ kind, name }: Definition): string {
  return kind === 'schema' ? SCHEMA_KEY : name;
}

/**
 * What the source has in common with `similar` is not read again.
 * @throws SchemaReadError for the first thing that keeps the source from being a schema.
 */
export function outlineOf(source: SchemaSource, similar?: Outline): Outline {
  const { files, errors } = readSchema(source, similar?.files);
  if (errors[0]) throw errors[0];
  if (holdsOnlyOperations(files)) throw new SchemaReadError(ONLY_OPERATIONS, positionOf(files, 0));
  return new Outline(files);
}
