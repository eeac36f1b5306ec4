import type { Slot } from '../../../plan/catalogue.ts';
import { type PageFact, pageFactOf } from '../../../plan/outcomes.ts';
import { isNonNull } from '../../schema/type-text.ts';
import type { Backend } from '../backend.ts';
import { grouped, Unsupported } from '../body.ts';
import { imported, local } from '../symbols.ts';
import { isOptional, type Value } from '../values.ts';

export const PAGE = local('page');

const FACTS: Record<Exclude<PageFact, 'errors'>, Value> = {
  hasNext: { code: `await ${PAGE}.hasNext()`, type: 'Boolean!' },
  hasPrevious: { code: `await ${PAGE}.hasPrevious()`, type: 'Boolean!' },
  startCursor: { code: `await ${PAGE}.startCursor()`, type: 'String' },
  endCursor: { code: `await ${PAGE}.endCursor()`, type: 'String' },
  nextCursor: { code: `(await ${PAGE}.hasNext()) ? await ${PAGE}.endCursor() : null`, type: 'String' },
  previousCursor: {
    code: `(await ${PAGE}.hasPrevious()) ? await ${PAGE}.startCursor() : null`,
    type: 'String',
  },
  pageCount: { code: `await ${PAGE}.pageCount()`, type: 'Int!' },
  pageNumber: { code: `${PAGE}.number`, type: 'Int!' },
  nextPage: { code: `(await ${PAGE}.hasNext()) ? ${PAGE}.number + 1 : null`, type: 'Int' },
  previousPage: { code: `(await ${PAGE}.hasPrevious()) ? ${PAGE}.number - 1 : null`, type: 'Int' },
  size: { code: `${PAGE}.size ?? (await ${PAGE}.total())`, type: 'Int!' },
  offset: { code: `${PAGE}.offset`, type: 'Int!' },
  total: { code: `await ${PAGE}.total()`, type: 'Int!' },
  success: { code: 'true', type: 'Boolean!' },
};

const modelOf = (type: string): string => `${imported('Model')}<'${type}'>`;

/** The types for which resolvers pass on a `Page`, and the types of their edges. */
export class PageTypes {
  /** With the type of their items, which a part such as `PageInfo` does not have. */
  readonly pages = new Map<string, string | undefined>();
  readonly edges = new Set<string>();
  readonly #backend: Backend;

  constructor(backend: Backend) {
    const { schema, model, models } = backend;
    this.#backend = backend;
    for (const type of schema.ofKind('OBJECT').filter(({ rootOf }) => rootOf === 'QUERY' || !rootOf)) {
      for (const { named, depth } of model.slotsOf(type.name)) {
        const item = depth === 0 ? model.itemOfPage(named) : undefined;
        if (item && model.holdsEntities(item) && this.#isFree(named)) this.pages.set(named, item);
      }
    }
    for (const [type, item] of this.pages) {
      models.set(type, `${imported('Page')}<${item ? modelOf(item) : 'unknown'}>`);
      for (const slot of model.slotsOf(type)) {
        const node = model.nodeOf(slot.named);
        if (node && node === item && slot.depth === 1 && this.#isFree(slot.named)) {
          this.edges.add(slot.named);
          models.set(slot.named, `${imported('Edge')}<${modelOf(node)}>`);
        } else if (this.#isPart(slot) && !this.pages.has(slot.named)) this.pages.set(slot.named, undefined);
      }
    }
  }

  /** An expression for a field of a page. */
  read(type: string, slot: Slot): string {
    const { model, values } = this.#backend;
    const item = this.pages.get(type);
    const wanted = this.#backend.fieldOf(type, slot.name).type;
    if (slot.depth === 1 && item && this.edges.has(slot.named) && model.nodeOf(slot.named) === item)
      return `${PAGE}.edges()`;
    if (slot.depth === 1 && item && model.canBe(slot.named, item)) return `${PAGE}.rows()`;
    if (this.#isPart(slot) && !this.pages.get(slot.named)) return PAGE;
    const meaning = pageFactOf(slot);
    if (meaning === 'errors' && (slot.depth > 0 || !slot.isRequired)) return slot.depth > 0 ? '[]' : 'null';
    const fact =
      meaning && meaning !== 'errors' && (meaning !== 'total' || slot.named === 'Int') && FACTS[meaning];
    if (!fact || slot.depth > 0) throw new Unsupported('it tells nothing that a page knows');
    const code = values.convert(fact, wanted);
    return isOptional(fact) && isNonNull(wanted) ? `${grouped(code)} ?? ${values.blankFor(wanted)}` : code;
  }

  #isFree(type: string): boolean {
    const { schema, database } = this.#backend;
    const { kind, rootOf } = schema.type(type) ?? {};
    return kind === 'OBJECT' && !rootOf && !database.tableOf(type);
  }

  #isPart({ name, named, depth }: Slot): boolean {
    return (
      depth === 0 && this.#isFree(named) && !/errors?$/i.test(name) && !this.#backend.model.nodeOf(named)
    );
  }
}
