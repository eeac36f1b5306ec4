import { Families } from '../model/families.ts';
import { addTo, remembered } from '../model/lists.ts';
import type { Outline } from '../model/outline.ts';
import { namedTypeOf } from '../model/type-references.ts';
import { isComposite } from '../model/view.ts';

export interface OwnedField {
  owner: string;
  name: string;
  type: string;
}

/** Two chains of fields with the same names, outermost first, that start in one family and end in a clash. */
export interface Clash {
  ours: OwnedField[];
  theirs: OwnedField[];
  /** The coordinate of the last of theirs. */
  rival: string;
}

type Pair = Pick<Clash, 'ours' | 'theirs'>;

/** For all the searches of one diff. */
const MAX_STEPS = 1_000_000;

/**
 * Fields under one response key must agree on lists, nullability and leaf type, even on types that never
 * overlap. So a field that changes type can no longer be selected beside a namesake that did not.
 */
export class Clashes {
  readonly families: Families;
  readonly #before: Outline;
  readonly #after: Outline;
  readonly #byName = new Map<string, OwnedField[]>();
  /** By the family that they return, then by name and shape. */
  #byResult: Map<string, Map<string, OwnedField[]>> | undefined;
  readonly #rivals = new Map<string, Map<string, OwnedField[]>>();
  readonly #typesBefore: (owner: string) => Map<string, string>;
  readonly #typesAfter: (owner: string) => Map<string, string>;
  #steps = 0;

  constructor(before: Outline, after: Outline) {
    this.#before = before;
    this.#after = after;
    this.#typesBefore = fieldTypesIn(before);
    this.#typesAfter = fieldTypesIn(after);
    this.families = new Families(before);
    for (const owner of before.typeNames('object', 'interface')) {
      for (const { name, type } of before.signaturesOf(owner))
        addTo(this.#byName, name, { owner, name, type });
    }
  }

  /** Whether the searches have used up their steps, so that finding no clash proves nothing. */
  get isExhausted(): boolean {
    return this.#steps > MAX_STEPS;
  }

  /** The nearest first. */
  *find(owner: string, name: string): Generator<Clash, undefined> {
    const type = this.#typesBefore(owner).get(name);
    if (!type) return;
    const field = { owner, name, type };
    const rivals = this.#rivalsOf(field);
    const family = this.families.of(owner);
    for (const rival of rivals.get(family) ?? []) {
      yield { ours: [field], theirs: [rival], rival: `${rival.owner}.${name}` };
    }
    if (this.isExhausted) return;

    this.#steps += rivals.size;
    const queue: Pair[] = [];
    for (const [other, fields] of rivals)
      if (other !== family) queue.push({ ours: [field], theirs: fields.slice(0, 1) });
    const seen = new Set<string>();
    for (const pair of queue) {
      const [ours = '', theirs = ''] = [pair.ours, pair.theirs].map(([first]) =>
        this.families.of(first?.owner ?? ''),
      );
      if (ours === theirs) {
        yield { ...pair, rival: `${pair.theirs.at(-1)?.owner}.${name}` };
      } else if (!seen.has(`${ours} ${theirs}`)) {
        seen.add(`${ours} ${theirs}`);
        for (const [left, right] of this.#parents(ours, theirs)) {
          queue.push({ ours: [left, ...pair.ours], theirs: [right, ...pair.theirs] });
        }
      }
    }
  }

  /** Pairs of fields that merge, and that return the one family and the other. */
  *#parents(ours: string, theirs: string): Generator<[OwnedField, OwnedField]> {
    this.#byResult ??= this.#indexByResult();
    const [left, right] = [this.#byResult.get(ours), this.#byResult.get(theirs)];
    if (!left || !right) return;
    for (const key of (left.size < right.size ? left : right).keys()) {
      for (const one of left.get(key) ?? []) {
        for (const other of right.get(key) ?? []) {
          if (this.#steps++ > MAX_STEPS) return;
          yield [one, other];
        }
      }
    }
  }

  #indexByResult(): Map<string, Map<string, OwnedField[]>> {
    const index = new Map<string, Map<string, OwnedField[]>>();
    for (const field of [...this.#byName.values()].flat()) {
      const result = namedTypeOf(field.type);
      if (!isComposite(this.#before.kindOf(result))) continue;
      const family = this.families.of(result);
      const fields = index.get(family) ?? new Map();
      addTo(fields, field.name + shapeOf(this.#before, field.type), field);
      index.set(family, fields);
    }
    return index;
  }

  /** By family, the namesakes that had a field's shape before and do not have it after. */
  #rivalsOf(field: OwnedField): Map<string, OwnedField[]> {
    const [was, now] = [shapeOf(this.#before, field.type), this.#shapeAfter(field)];
    return remembered(this.#rivals, `${field.name} ${was} ${now}`, () => {
      const rivals = new Map<string, OwnedField[]>();
      for (const rival of this.#byName.get(field.name) ?? []) {
        if (shapeOf(this.#before, rival.type) !== was || (this.#shapeAfter(rival) ?? now) === now) continue;
        addTo(rivals, this.families.of(rival.owner), rival);
      }
      return rivals;
    });
  }

  #shapeAfter({ owner, name }: OwnedField): string | undefined {
    const later = this.#typesAfter(owner).get(name);
    return later && shapeOf(this.#after, later);
  }
}

function fieldTypesIn(schema: Outline): (owner: string) => Map<string, string> {
  const known = new Map<string, Map<string, string>>();
  return (owner) =>
    remembered(known, owner, () => new Map(schema.signaturesOf(owner).map(({ name, type }) => [name, type])));
}

/** All that two fields must have in common to merge. */
function shapeOf(schema: Outline, type: string): string {
  return isComposite(schema.kindOf(namedTypeOf(type))) ? type.replace(/\w+/, '{}') : type;
}
