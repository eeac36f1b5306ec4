import type * as Y from 'yjs';
import { createStore, useStore } from 'zustand';
import { applySplices, positionsOf, textOf } from '../../drafting/document.ts';
import type { Splice } from '../../drafting/splices.ts';
import type { Diagnostic, Edit, Settings } from '../../engine/index.ts';
import { type DefinitionInfo, type Definitions, successorOf } from '../../engine/language/definitions.ts';
import type { DefinitionsUpdate, Place } from '../../engine/language/navigator.ts';
import { renamed } from '../../engine/model/coordinates.ts';
import { showError } from '../ui/toast.tsx';
import { type Engine, startEngine } from './engine.ts';
import { historyOf } from './history.ts';

export interface Selection {
  coordinate: string | null;
  /** The view that it was made in, which need not move to show it. */
  origin?: 'editor' | 'canvas' | 'rename';
  /** Goes up when another element is selected, and not when the selected one is renamed. */
  serial: number;
}

export interface DesignState {
  /** As the engine last read it, which is a moment behind typing. Undefined before the first reading. */
  text: string | undefined;
  parses: boolean;
  /** Of the last text that parsed. */
  definitions: Definitions;
  /** Undefined before the first check. */
  diagnostics: readonly Diagnostic[] | undefined;
  selection: Selection;
  /** A place that the editor is asked to go to, and take the focus. */
  destination: { line: number; column: number } | { start: number; end: number } | undefined;
  uses: { of: string; places: Place[] } | undefined;
  isReadOnly: boolean;
  /** How many inputs hold something that is typed and not in the text yet. */
  held: number;
  canUndo: boolean;
  canRedo: boolean;
}

interface EditOptions {
  /** What to select once it exists. */
  select?: string | null;
  /** More changes to the document, which are undone with the edits. */
  alongside?: () => void;
}

const QUIET_MS = 120;
const LONGEST_WAIT_MS = 1000;

/** One text, what the engine makes of it, and the selection and undo history that all views of it share. */
export class Design {
  readonly doc: Y.Doc;
  readonly history: Y.UndoManager;
  readonly engine = startEngine();
  readonly store = createStore<DesignState>(() => ({
    text: undefined,
    parses: true,
    definitions: new Map(),
    diagnostics: undefined,
    selection: { coordinate: null, serial: 0 },
    destination: undefined,
    uses: undefined,
    isReadOnly: true,
    held: 0,
    canUndo: false,
    canRedo: false,
  }));

  readonly #earlierText: () => Promise<string>;
  #settings: Settings = {};
  #revision = 0;
  #readRevision = -1;
  #turn: Promise<unknown> = Promise.resolve();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #waitingSince: number | undefined;
  #nextSelection: Omit<Selection, 'serial'> | undefined;

  /** `earlierText` gives something to draw, should the text not parse from the start. */
  constructor(doc: Y.Doc, earlierText: () => Promise<string>) {
    this.#earlierText = earlierText;
    this.doc = doc;
    this.history = historyOf(doc, this);
    this.history.on('stack-item-added', ({ stackItem }) => {
      stackItem.meta.set(this, this.state.selection.coordinate);
      this.#noteHistory();
    });
    this.history.on('stack-cleared', () => this.#noteHistory());
    this.history.on('stack-item-popped', ({ stackItem }) => {
      this.#nextSelection = { coordinate: stackItem.meta.get(this) ?? null, origin: 'editor' };
      this.#noteHistory();
    });
    textOf(doc).observe(() => {
      this.#revision++;
      this.#checkSoon();
    });
  }

  get state(): DesignState {
    return this.store.getState();
  }

  get text(): string {
    return textOf(this.doc).toString();
  }

  configure(settings: Settings, isReadOnly: boolean): void {
    this.#settings = settings;
    this.store.setState({ isReadOnly });
    void this.#check();
  }

  select(coordinate: string | null, origin?: Selection['origin']): void {
    this.#nextSelection = undefined;
    const { serial, coordinate: current } = this.state.selection;
    this.store.setState({
      selection: { coordinate, origin, serial: serial + Number(coordinate !== current) },
    });
  }

  /** Counts something as typed and not applied, until the function that it gives is called. */
  hold(): () => void {
    this.store.setState(({ held }) => ({ held: held + 1 }));
    return () => this.store.setState(({ held }) => ({ held: held - 1 }));
  }

  whenItParses(): Promise<void> {
    return this.#when(({ parses }) => parses);
  }

  /** Resolves when the engine has read all that has been typed, in the text or in an input that has been left. */
  async settled(): Promise<void> {
    await this.#when(({ held, parses }) => held === 0 || !parses);
    await this.ask(async () => undefined);
  }

  goToFirstProblem(): void {
    const { line, column } = this.state.diagnostics?.[0] ?? {};
    this.store.setState({ destination: { line: line ?? 1, column: column ?? 1 } });
  }

  /** Asks the engine about the present text. If the text changes before the answer comes, it asks again. */
  ask<Answer>(question: (engine: Engine) => Promise<Answer>): Promise<Answer> {
    const answer = this.#turn.then(async () => {
      for (;;) {
        await this.#read();
        const result = await this.engine.run(question);
        if (this.#readRevision === this.#revision) return result;
      }
    });
    this.#turn = answer.catch(() => undefined);
    return answer;
  }

  /** Edits that depend on the schema are given as a function, which sees the very text that they are made to. */
  async edit(
    wanted: Edit[] | ((definitions: Definitions) => Edit[]),
    { select, alongside }: EditOptions = {},
  ): Promise<void> {
    const seen = this.state.definitions;
    let edits: Edit[] = [];
    await this.#splice(
      (engine) => {
        const now = this.state.definitions;
        edits = Array.isArray(wanted) ? wanted.map((edit) => afterRenames(edit, seen, now)) : wanted(now);
        return engine.edit(edits);
      },
      () => {
        for (const edit of edits)
          if ('rename' in edit) this.#movePosition(edit.rename.coordinate, edit.rename.to);
        if (select !== undefined) this.#nextSelection = { coordinate: select };
        alongside?.();
      },
    );
  }

  format(): Promise<void> {
    return this.#splice((engine) => engine.format());
  }

  /** Makes one step of the undo history. */
  change(make: () => void): void {
    if (this.state.isReadOnly) throw new Error('You can read this draft, but not change it.');
    this.history.stopCapturing();
    this.doc.transact(make, this);
    this.history.stopCapturing();
  }

  undo(): void {
    if (!this.state.isReadOnly) this.history.undo();
  }

  redo(): void {
    if (!this.state.isReadOnly) this.history.redo();
  }

  destroy(): void {
    clearTimeout(this.#timer);
    this.engine.stop();
  }

  async #splice(find: (engine: Engine) => Promise<Splice[]>, alongside?: () => void): Promise<void> {
    const splices = await this.ask(find);
    this.change(() => {
      applySplices(textOf(this.doc), splices);
      alongside?.();
    });
    await this.ask(async () => undefined);
  }

  #movePosition(from: string, name: string): void {
    const to = renamed(from, name);
    const positions = positionsOf(this.doc);
    if (to === from || !positions.has(from)) return;
    positions.set(to, positions.get(from));
    positions.delete(from);
  }

  async #read(): Promise<void> {
    if (this.#readRevision === this.#revision) return;
    const { text } = this;
    const [revision, wanted] = [this.#revision, this.#nextSelection];
    const update = await this.engine.run((engine) => engine.read(text));
    const earlier = !update && this.state.text === undefined ? await this.#earlierText().catch(() => '') : '';
    const assumed = earlier ? await this.engine.run((engine) => engine.assume(earlier)) : undefined;
    this.#readRevision = revision;

    const definitions = updated(this.state.definitions, update ?? assumed);
    const isSelecting = wanted === this.#nextSelection;
    if (isSelecting) this.#nextSelection = undefined;
    this.store.setState({
      text,
      parses: update !== undefined,
      definitions,
      selection: this.#selectionIn(definitions, isSelecting ? wanted : undefined),
    });
  }

  #selectionIn(definitions: Definitions, wanted: Omit<Selection, 'serial'> | undefined): Selection {
    const { selection, definitions: before } = this.state;
    const followed = selection.coordinate && successorOf(selection.coordinate, before, definitions);
    if (wanted) return { ...wanted, serial: selection.serial + Number(wanted.coordinate !== followed) };
    return followed === selection.coordinate
      ? selection
      : { ...selection, coordinate: followed, origin: 'rename' };
  }

  #checkSoon(): void {
    this.#waitingSince ??= performance.now();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#check(),
      performance.now() - this.#waitingSince > LONGEST_WAIT_MS ? 0 : QUIET_MS,
    );
  }

  /** Findings about a text that has since changed are dropped, since another check is on its way. */
  async #check(): Promise<void> {
    clearTimeout(this.#timer);
    this.#waitingSince = undefined;
    const revision = this.#revision;
    const usesOf = this.state.uses?.of;
    const checking = this.#turn.then(async () => {
      await this.#read();
      if (revision !== this.#revision) return;
      const diagnostics = await this.engine.run((engine) => engine.diagnose(this.#settings));
      const places =
        usesOf && this.state.parses ? await this.engine.run((engine) => engine.usesOf(usesOf)) : undefined;
      if (revision !== this.#revision) return;
      this.store.setState({
        diagnostics,
        ...(places && usesOf && usesOf === this.state.uses?.of && { uses: { of: usesOf, places } }),
      });
    });
    this.#turn = checking.catch(showError);
    await this.#turn;
  }

  #when(isSo: (state: DesignState) => boolean): Promise<void> {
    return new Promise((resolve) => {
      const check = (state: DesignState): void => {
        if (!isSo(state)) return;
        unsubscribe();
        resolve();
      };
      const unsubscribe = this.store.subscribe(check);
      check(this.state);
    });
  }

  #noteHistory(): void {
    this.store.setState({ canUndo: this.history.canUndo(), canRedo: this.history.canRedo() });
  }
}

/** For an edit that was asked for while a rename was still on its way. */
function afterRenames(edit: Edit, seen: Definitions, now: Definitions): Edit {
  const [name, input] = Object.entries(edit)[0] as [string, { coordinate?: string }];
  return input.coordinate
    ? ({ [name]: { ...input, coordinate: successorOf(input.coordinate, seen, now) } } as Edit)
    : edit;
}

/** What has not changed keeps its identity, and is not drawn again. */
function updated(known: Definitions, update: DefinitionsUpdate | undefined): Definitions {
  if (!update || (update.changed.length === 0 && String(update.order) === String([...known.keys()])))
    return known;
  const changed = new Map(update.changed.map((definition) => [definition.coordinate, definition]));
  return new Map(update.order.map((key) => [key, (changed.get(key) ?? known.get(key)) as DefinitionInfo]));
}

export function useDesign<Slice>(design: Design, slice: (state: DesignState) => Slice): Slice {
  return useStore(design.store, slice);
}
