import { createStore } from 'zustand';
import { positionsOf } from '../../drafting/document.ts';
import { topOf } from '../../engine/model/coordinates.ts';
import type { Design } from '../analysis/design.ts';
import { showError } from '../ui/toast.tsx';
import type { Shape } from './auto-layout.ts';
import {
  type Box,
  type Card,
  cardsOf,
  type Edge,
  edgesOf,
  type PlacedCard,
  type Point,
  rowTop,
} from './cards.ts';
import { aroundOne, Ground, spotFor } from './packing.ts';

export interface Picture {
  cards: ReadonlyMap<string, PlacedCard>;
  edges: readonly Edge[];
}

export interface BoardState extends Picture {
  isReady: boolean;
  /** The type whose neighbours alone are shown. */
  focus: string | undefined;
  /** Goes up when everything has moved, so that the view must be fitted again. */
  layouts: number;
}

/** More new types than this at once, as from a paste, are laid out together. */
const MOST_SLOTTED_IN = 8;
const MOST_REVEALED = 420;
const FURTHEST = 1e7;

/**
 * Where the cards stand. Positions that someone has chosen are in the shared draft. The others are this tab's own,
 * until the first move shares them all, so that everyone then sees the picture that the mover saw.
 */
export class Board {
  readonly store = createStore<BoardState>(() => ({
    cards: new Map(),
    edges: [],
    isReady: false,
    focus: undefined,
    layouts: 0,
  }));
  readonly #design: Design;
  #whole: Picture = { cards: new Map(), edges: [] };
  #own = new Map<string, Point>();
  readonly #unfolded = new Set<string>();
  #isLayingOut = false;

  constructor(design: Design) {
    this.#design = design;
    design.store.subscribe((state, earlier) => {
      if (
        state.definitions !== earlier.definitions ||
        (earlier.text === undefined && state.text !== undefined)
      )
        this.#arrange();
    });
    // A change to the text comes with new definitions in a moment, and a renamed card must not jump before that.
    positionsOf(design.doc).observe((_, { changed }) => changed.size === 1 && this.#arrange());
  }

  get state(): BoardState {
    return this.store.getState();
  }

  setFocus(focus: string | undefined): void {
    this.#show(focus, this.state.layouts + 1);
  }

  toggleFold(name: string): void {
    if (!this.#unfolded.delete(name)) this.#unfolded.add(name);
    this.#arrange();
  }

  /** The place of a type's card, or of a row far down in it. A card is unfolded if that is what it takes. */
  bringOut(coordinate: string): Box | undefined {
    const name = topOf(coordinate);
    const rowIn = (placed: PlacedCard | undefined): number =>
      placed?.card.rows.findIndex((row) => row.coordinate === coordinate.replace(/\(.*/, '')) ?? -1;
    const folded = this.state.cards.get(name);
    if (coordinate !== name && rowIn(folded) < 0 && folded?.card.fold?.hiddenRows) this.toggleFold(name);
    const placed = this.state.cards.get(name);
    if (!placed || placed.height <= MOST_REVEALED) return placed;
    return {
      ...placed,
      y: placed.y + Math.max(0, rowTop(rowIn(placed)) - MOST_REVEALED / 2),
      height: MOST_REVEALED,
    };
  }

  move(name: string, point: Point): void {
    this.share();
    this.#design.change(() => this.pin(name, point));
  }

  /** Call it inside a change to the design. */
  pin(name: string, { x, y }: Point): void {
    positionsOf(this.#design.doc).set(name, { x: Math.round(x), y: Math.round(y) });
  }

  /** Puts this tab's own positions in the draft. It changes nothing on screen, so it is no step to undo. */
  share(): void {
    if (this.#design.state.isReadOnly) return;
    this.#design.doc.transact(() => {
      for (const [name, placed] of this.#whole.cards)
        if (!this.#pinned(name)) this.pin(name, this.#own.get(name) ?? placed);
    });
  }

  async tidy(): Promise<void> {
    const points = await this.#layOut(cardsOf(this.#design.state.definitions, this.#unfolded));
    this.share();
    this.#design.change(() => {
      positionsOf(this.#design.doc).clear();
      for (const [name, point] of points) this.pin(name, point);
    });
    this.setFocus(undefined);
  }

  #pinned(name: string): Point | undefined {
    const { x, y } = (positionsOf(this.#design.doc).get(name) ?? {}) as Partial<Point>;
    const isSound = [x, y].every((value) => typeof value === 'number' && Math.abs(value) < FURTHEST);
    return isSound ? ({ x, y } as Point) : undefined;
  }

  #arrange(): void {
    if (this.#isLayingOut || this.#design.state.text === undefined) return;
    const cards = cardsOf(this.#design.state.definitions, this.#unfolded);
    this.#followRename(cards);
    const pointOf = ({ name }: Card): Point | undefined => this.#pinned(name) ?? this.#own.get(name);
    const homeless = cards.filter((card) => !pointOf(card));
    if (homeless.length > MOST_SLOTTED_IN || (homeless.length > 0 && homeless.length === cards.length)) {
      this.#layOutAnew(cards).catch(showError);
      return;
    }

    const [ground, edges, placed] = [new Ground(), edgesOf(cards), new Map<string, PlacedCard>()];
    const housed = cards.flatMap((card) => (pointOf(card) ? { card, point: pointOf(card) as Point } : []));
    // From the top, so that a card that has grown pushes those under it down.
    for (const { card, point } of housed.sort((a, b) => a.point.y - b.point.y))
      placed.set(card.name, ground.drop(card, point));
    for (const card of homeless) {
      placed.set(card.name, ground.drop(card, spotFor(card.name, edges, placed)));
      this.#own.set(card.name, placed.get(card.name) as Point);
    }
    this.#whole = { cards: new Map(cards.map(({ name }) => [name, placed.get(name) as PlacedCard])), edges };
    this.#show(this.state.focus, this.state.layouts);
  }

  /** A name that is changed by typing looks like one type going and another coming, at the same place in the text. */
  #followRename(cards: readonly Card[]): void {
    const earlier = [...this.#whole.cards.values()];
    if (earlier.length !== cards.length) return;
    for (const [index, { name }] of cards.entries()) {
      const old = earlier[index] as PlacedCard;
      if (this.#whole.cards.has(name) || this.#design.state.definitions.has(old.card.name)) continue;
      this.#own.set(name, old);
      if (this.state.focus === old.card.name) this.store.setState({ focus: name });
    }
  }

  async #layOutAnew(cards: Card[]): Promise<void> {
    this.#isLayingOut = true;
    this.#own = await this.#layOut(cards).finally(() => (this.#isLayingOut = false));
    this.#arrange();
    this.#show(this.state.focus, this.state.layouts + 1);
  }

  #layOut(cards: Card[]): Promise<Map<string, Point>> {
    const edges = Map.groupBy(edgesOf(cards), ({ from }) => from);
    const shapes = cards.map(({ name, height, type }): Shape => {
      const own = edges.get(name)?.filter(({ to }) => to !== name) ?? [];
      const ends = (isArgument: boolean): string[] => [
        ...new Set(own.filter(({ kind }) => (kind === 'argument') === isArgument).map(({ to }) => to)),
      ];
      return {
        name,
        height,
        role: type.rootOf ? 'root' : type.kind === 'INPUT' ? 'input' : 'other',
        targets: ends(false),
        takes: ends(true),
      };
    });
    return this.#design.engine.run((engine) => engine.layOut(shapes));
  }

  #show(wanted: string | undefined, layouts: number): void {
    const { cards, edges } = this.#whole;
    const centre = cards.get(wanted ?? '')?.card;
    const own = centre && edges.filter(({ from, to }) => from === wanted || to === wanted);
    const picture = centre && own ? { cards: aroundOne(centre, cards, own), edges: own } : this.#whole;
    this.store.setState({
      ...picture,
      focus: centre?.name,
      isReady: true,
      layouts: layouts + Number(Boolean(wanted) && !centre),
    });
  }
}
