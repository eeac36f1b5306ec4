import { diagnoseOutline } from '../../diagnose/diagnose.ts';
import { BUILT_IN_SCALARS, BUILT_IN_TYPES } from '../../model/built-ins.ts';
import { remembered } from '../../model/lists.ts';
import { type Outline, outlineOf } from '../../model/outline.ts';
import type { SchemaSource } from '../../read/source.ts';
import { type DirectiveInfo, SchemaStructure, type TypeInfo } from '../../structure.ts';
import { GenerateError } from '../output.ts';
import { isWellFormed } from './shape.ts';

export type Operation = NonNullable<TypeInfo['rootOf']>;

/** A schema as plain data. A scalar stands for each type that its server supplies, such as `AWSDate`. */
export class Schema {
  readonly outline: Outline;
  readonly description: string | null;
  readonly directives: DirectiveInfo[];
  /** In the order of the text. */
  readonly types = new Map<string, TypeInfo>();
  readonly #objects = new Map<string, string[]>();

  /** With `isLenient`, a schema that is well formed is not validated. */
  constructor(source: SchemaSource, isLenient: boolean) {
    const outline = outlineOf(source);
    this.outline = outline;
    this.description = outline.schema.description?.value ?? null;
    const structure = new SchemaStructure(outline, { withPositions: false });
    const take = (key: string): void => {
      const type = structure.type(key);
      if (type) this.types.set(key, type);
    };
    for (const key of isLenient ? outline.keys() : []) {
      take(key);
      outline.release(key);
    }
    this.directives = structure.directives();
    if (isLenient && isWellFormed(outline, this.types)) return;
    // Each type is taken while the check still has it parsed.
    validate(outline, take);
    this.#addSuppliedScalars();
  }

  type(name: string): TypeInfo | undefined {
    return this.types.get(name);
  }

  ofKind(...kinds: TypeInfo['kind'][]): TypeInfo[] {
    return [...this.types.values()].filter(({ kind }) => kinds.includes(kind));
  }

  root(operation: Operation): TypeInfo | undefined {
    const [, name = ''] = [...this.outline.roots].find(([each]) => each.toUpperCase() === operation) ?? [];
    return this.type(name);
  }

  get roots(): TypeInfo[] {
    return [
      ...new Set((['QUERY', 'MUTATION', 'SUBSCRIPTION'] as const).flatMap((each) => this.root(each) ?? [])),
    ];
  }

  isLeaf(name: string): boolean {
    const kind = this.type(name)?.kind;
    return kind === undefined || kind === 'SCALAR' || kind === 'ENUM';
  }

  isAbstract(name: string): boolean {
    const kind = this.type(name)?.kind;
    return kind === 'INTERFACE' || kind === 'UNION';
  }

  /** The object types that a value of a type can have. */
  objectsIn(name: string): string[] {
    return remembered(this.#objects, name, () =>
      [...new Set([name, ...this.outline.subtypesOf(name)])].filter(
        (each) => this.type(each)?.kind === 'OBJECT',
      ),
    );
  }

  /** For a target that cannot do without a query root, which a subgraph or a Neo4j schema may leave to its server. */
  requireQueryRoot(): TypeInfo {
    const root = this.root('QUERY');
    if (root) return root;
    throw new GenerateError(
      'The schema has no Query type, since its server makes one. Add one, or generate from what the running server gives by introspection.',
    );
  }

  #addSuppliedScalars(): void {
    const supply = ({ namedType: name }: { namedType: string }): void => {
      if (BUILT_IN_SCALARS.has(name) || this.types.has(name)) return;
      const lists = { directives: [], interfaces: [], members: [], fields: [], values: [] };
      const place = { file: null, line: 1, column: 1 };
      const notes = { description: BUILT_IN_TYPES.get(name)?.description ?? null, deprecationReason: null };
      this.types.set(name, {
        name,
        coordinate: name,
        kind: 'SCALAR',
        rootOf: null,
        ...notes,
        ...lists,
        ...place,
      });
    };
    for (const { fields } of this.types.values()) {
      for (const field of fields) {
        supply(field);
        field.arguments.forEach(supply);
      }
    }
    for (const directive of this.directives) directive.arguments.forEach(supply);
  }
}

export const isOneOf = ({ directives }: TypeInfo): boolean => directives.some(({ name }) => name === 'oneOf');

function validate(outline: Outline, visit: (key: string) => void): void {
  const diagnostics = diagnoseOutline(outline, { lint: false, allowUnknownDirectives: true }, visit);
  const [error, ...more] = diagnostics.filter(({ severity }) => severity === 'ERROR');
  if (!error) return;
  const { message, file, line, column } = error;
  const others = more.length > 0 ? ` (and ${more.length} more)` : '';
  throw new GenerateError(
    `The schema has errors: ${message}${others}`,
    line && column ? { file, line, column } : null,
  );
}
