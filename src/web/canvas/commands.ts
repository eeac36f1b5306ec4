import { childrenOf } from '../../engine/language/definitions.ts';
import { topOf } from '../../engine/model/coordinates.ts';
import { pickElement } from '../analysis/search.tsx';
import type { Action } from '../ui/menu.tsx';
import { MOD } from '../ui/shortcuts.ts';
import { showToast } from '../ui/toast.tsx';
import { addMember, addType, connect } from '../workbench/adding.tsx';
import { remove, rename } from '../workbench/refactoring.tsx';
import type { Workbench } from '../workbench/workbench.ts';
import { boundsOf, type PlacedCard, type Point } from './cards.ts';
import { exportPng, exportSvg } from './export.tsx';

const DIRECTIONS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const MOVE_STEP = 24;
const PAN_STEP = 80;
const ZOOM_STEP = 1.3;

export const ARROW_KEYS = {
  'Select the next card that way': 'Arrows',
  'Move the card': 'Shift+Arrows',
  Pan: `${MOD}+Arrows`,
};

/** Everything that a pointer can do on the canvas, by name and with its key. */
export function canvasCommands(workbench: Workbench, fileName: string) {
  const { design, board, camera } = workbench;
  const onSelection = (use: (coordinate: string) => unknown) => (): unknown => {
    const { coordinate } = design.state.selection;
    return coordinate && board.state.cards.has(topOf(coordinate))
      ? use(coordinate)
      : showToast('Select a type first, with a click or an arrow key.', 'plain');
  };
  const stepThroughRows = (step: number) =>
    onSelection((coordinate) => {
      const { type } = (board.state.cards.get(topOf(coordinate)) as PlacedCard).card;
      const stops = [type, ...childrenOf(type)].map((element) => element.coordinate);
      design.select(stops.at((Math.max(0, stops.indexOf(coordinate)) + step) % stops.length) ?? null);
    });
  const find = async (): Promise<void> => {
    const found = await pickElement(
      design.state.definitions,
      'Find on the canvas',
      ({ definition }) => definition.kind !== 'DIRECTIVE',
    );
    if (found) design.select(found);
  };
  const connectTo = async (from: string): Promise<void> => {
    const to = await pickElement(
      design.state.definitions,
      `Connect ${from} to`,
      ({ definition, element }) => element === definition && definition.kind !== 'DIRECTIVE',
    );
    if (to) await connect(design, from, to);
  };
  const toggleFocus = (): unknown =>
    board.state.focus
      ? board.setFocus(undefined)
      : onSelection((coordinate) => board.setFocus(topOf(coordinate)))();

  return {
    find: { label: 'Find a type or a field', keys: '/', run: find },
    focus: { label: "Show only the type's neighbours", keys: 'F', run: toggleFocus },
    nextRow: { label: 'Select the next field', keys: 'J', run: stepThroughRows(1) },
    previousRow: { label: 'Select the field before', keys: 'K', run: stepThroughRows(-1) },
    fold: {
      label: 'Show all fields, or fewer',
      keys: 'E',
      run: onSelection((coordinate) => {
        design.select(topOf(coordinate));
        board.toggleFold(topOf(coordinate));
      }),
    },
    addType: { label: 'Add a type', keys: 'N', run: () => addType(workbench) },
    addMember: {
      label: 'Add a field or a value',
      keys: 'A',
      run: onSelection((coordinate) => addMember(design, topOf(coordinate))),
    },
    connect: {
      label: 'Connect to another type',
      keys: 'C',
      run: onSelection((coordinate) => connectTo(topOf(coordinate))),
    },
    rename: { label: 'Rename', keys: 'F2', run: onSelection((coordinate) => rename(design, coordinate)) },
    remove: { label: 'Delete', keys: 'Delete', run: onSelection((coordinate) => remove(design, coordinate)) },
    tidy: { label: 'Lay out automatically', keys: 'L', run: () => board.tidy() },
    zoomIn: { label: 'Zoom in', keys: '+', run: () => camera.zoomBy(ZOOM_STEP) },
    zoomOut: { label: 'Zoom out', keys: '-', run: () => camera.zoomBy(1 / ZOOM_STEP) },
    fit: { label: 'Fit to the view', keys: '0', run: () => camera.fit(boundsOf(board.state.cards.values())) },
    exportSvg: { label: 'Export as SVG', keys: 'S', run: () => exportSvg(board.state, fileName) },
    exportPng: { label: 'Export as PNG', keys: 'P', run: () => exportPng(board.state, fileName) },
    clear: {
      label: 'Leave the focus, or select nothing',
      keys: 'Escape',
      run: () => (board.state.focus ? board.setFocus(undefined) : design.select(null)),
    },
  } satisfies Record<string, Action>;
}

export type CanvasCommands = ReturnType<typeof canvasCommands>;

/** The commands with the keys that no menu lists: the arrows, and second keys for keyboards that lack the first. */
export function keyedCommands(commands: CanvasCommands, { design, board, camera }: Workbench): Action[] {
  const selected = (): PlacedCard | undefined =>
    board.state.cards.get(topOf(design.state.selection.coordinate ?? ''));
  const select = (direction: Point): void => {
    const from = selected();
    const next = from
      ? nearest(board.state.cards.values(), from, direction)
      : board.state.cards.values().next().value;
    if (next) design.select(next.card.name);
  };
  const move = ({ x, y }: Point): void => {
    const card = selected();
    if (!card || board.state.focus) return;
    board.move(card.card.name, { x: card.x + x * MOVE_STEP, y: card.y + y * MOVE_STEP });
    camera.reveal(selected() ?? card);
  };
  return [
    ...Object.values(commands),
    { ...commands.remove, keys: 'Backspace' },
    { ...commands.zoomIn, keys: '=' },
    ...Object.entries(DIRECTIONS).flatMap(([key, direction]) => [
      { label: 'Select', keys: key, run: () => select(direction) },
      { label: 'Move', keys: `Shift+${key}`, run: () => move(direction) },
      {
        label: 'Pan',
        keys: `${MOD}+${key}`,
        run: () => camera.panBy(direction.x * PAN_STEP, direction.y * PAN_STEP),
      },
    ]),
  ];
}

/** Straight ahead counts as nearer than off to the side. */
function nearest(cards: Iterable<PlacedCard>, from: PlacedCard, direction: Point): PlacedCard | undefined {
  let best: { card?: PlacedCard; distance: number } = { distance: Infinity };
  for (const card of cards) {
    const [across, down] = [card.x - from.x, card.y - from.y];
    const ahead = across * direction.x + down * direction.y;
    const distance = ahead + 2 * Math.abs(across * direction.y + down * direction.x);
    if (ahead > 0 && distance < best.distance) best = { card, distance };
  }
  return best.card;
}
