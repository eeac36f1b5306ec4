import { DirectiveLocation, type InputValueDefinitionNode, type OperationTypeNode } from 'graphql';
import type { Change } from '../diff/change.ts';
import type { Comparison } from '../diff/comparison.ts';
import { parseCoordinate } from '../model/coordinates.ts';
import { Families } from '../model/families.ts';
import { namedTypeOf } from '../model/type-references.ts';

/** The last step on the way to a type: it is a root, a field returns it, or a fragment names it. */
export type Step = { operation: OperationTypeNode } | { from: string; field?: string };

/** The plainest first. */
export const EXECUTABLE_LOCATIONS: readonly string[] = [
  DirectiveLocation.FIELD,
  DirectiveLocation.QUERY,
  DirectiveLocation.MUTATION,
  DirectiveLocation.SUBSCRIPTION,
  DirectiveLocation.INLINE_FRAGMENT,
  DirectiveLocation.FRAGMENT_SPREAD,
  DirectiveLocation.FRAGMENT_DEFINITION,
  DirectiveLocation.VARIABLE_DEFINITION,
];

/** A way into a type, and whether it is open after the change too. */
type Edge<Via> = [type: string, via: Via, isIntact: boolean];

/**
 * Short ways from a root to each type of the old schema. A witness should fail for its own change alone,
 * so a way that another change has broken is taken only when there is no other. Queries come first,
 * since they are safe to try.
 */
export class Routes {
  readonly #sides: Comparison;
  /** Fields and directives with a breaking change in them, and `Type Other` for a broken fragment. */
  readonly #broken = new Set<string>();
  readonly #outputs: Map<string, Step>;
  #inputs: Map<string, string> | undefined;

  constructor(sides: Comparison, changes: readonly Change[]) {
    this.#sides = sides;
    for (const { level, coordinate, detail } of changes) {
      if (level !== 'BREAKING') continue;
      const { top, member } = parseCoordinate(coordinate) ?? {};
      if (detail) this.#broken.add(`${top} ${detail}`).add(`${detail} ${top}`);
      else this.#broken.add(member ? `${top}.${member}` : coordinate);
    }
    const families = new Families(sides.before);
    const roots = [...sides.before.roots].sort(([a], [b]) => Number(a !== 'query') - Number(b !== 'query'));
    this.#outputs = explore<Step>(
      roots.map(([operation, type]) => [[type, { operation }, true]]),
      (type) => this.#outputEdges(type, families),
    );
  }

  stepTo(type: string): Step | undefined {
    return this.#outputs.get(type);
  }

  /** The coordinate of an argument or an input field that takes a type. */
  placeFor(type: string): string | undefined {
    this.#inputs ??= explore([this.#argumentEdges()], (owner) => {
      const fields = this.#sides.before.type(owner)?.inputFields ?? [];
      return fields.map(({ name, type }) => {
        const coordinate = `${owner}.${name.value}`;
        return [namedTypeOf(type), coordinate, this.#isIntact(owner, coordinate)];
      });
    });
    return this.#inputs.get(type);
  }

  #isIntact(...parts: string[]): boolean {
    return !parts.some((part) => this.#broken.has(part));
  }

  *#outputEdges(from: string, families: Families): Generator<Edge<Step>> {
    const { before } = this.#sides;
    const kind = before.kindOf(from);
    for (const { name, type } of kind === 'object' || kind === 'interface' ? before.signaturesOf(from) : []) {
      yield [namedTypeOf(type), { from, field: name }, this.#isIntact(from, `${from}.${name}`)];
    }
    for (const type of families.neighboursOf(from)) {
      // Going up from an object to its union is valid, but nobody writes that by choice.
      yield [type, { from }, kind !== 'object' && this.#isIntact(from, `${from} ${type}`)];
    }
  }

  *#argumentEdges(): Generator<Edge<string>> {
    const { before } = this.#sides;
    const edges = (owner: string, args: readonly InputValueDefinitionNode[] = []) =>
      args.map(
        ({ name, type }): Edge<string> => [
          namedTypeOf(type),
          `${owner}(${name.value}:)`,
          this.#isIntact(owner),
        ],
      );
    for (const owner of this.#outputs.keys()) {
      if (!before.definitionsOf(owner).some(({ text }) => text.includes('('))) continue;
      const fields = before.type(owner)?.fields ?? [];
      before.release(owner);
      for (const field of fields) yield* edges(`${owner}.${field.name.value}`, field.arguments);
    }
    for (const name of before.directiveNames()) {
      const directive = before.directive(name.slice(1));
      if (directive?.locations.some(({ value }) => EXECUTABLE_LOCATIONS.includes(value))) {
        yield* edges(name, directive.arguments);
      }
    }
  }
}

/** Breadth first from each start in turn along intact edges, and then along the others. */
function explore<Via>(
  starts: Iterable<Edge<Via>>[],
  edgesOf: (type: string) => Iterable<Edge<Via>>,
): Map<string, Via> {
  const reached = new Map<string, Via>();
  const detours = new Map<string, Via>();
  const flood = (first: Iterable<Edge<Via>>): void => {
    const queue = [first];
    for (const edges of queue) {
      for (const [type, via, isIntact] of edges) {
        if (reached.has(type)) continue;
        if (isIntact) {
          reached.set(type, via);
          queue.push(edgesOf(type));
        } else if (!detours.has(type)) {
          detours.set(type, via);
        }
      }
    }
  };
  starts.forEach(flood);
  for (const [type, via] of detours) flood([[type, via, true]]);
  return reached;
}
