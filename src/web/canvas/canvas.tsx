import './canvas.css';
import {
  Focus,
  ImageDown,
  Keyboard,
  Maximize,
  Search,
  Shapes,
  Workflow,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { type ReactNode, useEffect, useMemo } from 'react';
import { useStore } from 'zustand';
import { topOf } from '../../engine/model/coordinates.ts';
import { useDesign } from '../analysis/design.ts';
import { Button, IconButton } from '../ui/button.tsx';
import { type Action, Menu, perform } from '../ui/menu.tsx';
import { Notice } from '../ui/notice.tsx';
import { dispatchKeys } from '../ui/shortcuts.ts';
import { Empty, Loading } from '../ui/states.tsx';
import { addRoot, addType } from '../workbench/adding.tsx';
import { showKeys } from '../workbench/keys-dialog.tsx';
import type { Workbench } from '../workbench/workbench.ts';
import { boundsOf } from './cards.ts';
import { ARROW_KEYS, type CanvasCommands, canvasCommands, keyedCommands } from './commands.ts';
import { Minimap } from './minimap.tsx';
import { COLUMN_GAP } from './packing.ts';
import { Palette } from './palette.tsx';
import { Surface } from './surface.tsx';

/** A picture that would be smaller than this is shown in part. */
const FIRST_ZOOM = 0.75;

export function Canvas({ workbench, fileName }: { workbench: Workbench; fileName: string }): ReactNode {
  const { design, board, camera } = workbench;
  const { cards, focus, isReady } = useStore(board.store);
  const parses = useDesign(design, (state) => state.parses);
  const isReadOnly = useDesign(design, (state) => state.isReadOnly);
  const commands = useMemo(() => canvasCommands(workbench, fileName), [workbench, fileName]);
  const help: Action = {
    label: 'Canvas keys',
    keys: '?',
    run: () => showKeys('Canvas keys', Object.values(commands), ARROW_KEYS),
  };
  useFollowing(workbench);

  return (
    <section className={`canvas fill ${parses ? '' : 'stale'}`} aria-label="Diagram">
      <div
        className="canvas-surface"
        role="application"
        aria-label="Canvas. Arrow keys select a type, and the question mark lists all keys."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it takes keys, as the role says
        tabIndex={0}
        onPointerDownCapture={({ currentTarget }) => currentTarget.focus()}
        onKeyDown={(event) => dispatchKeys(event, [...keyedCommands(commands, workbench), help])}
      >
        <Surface workbench={workbench} />
        <Announcer workbench={workbench} />
      </div>
      {!isReady && <Loading />}
      {isReady && parses && cards.size === 0 && (
        <Empty
          icon={Shapes}
          title="No types yet"
          action={
            !isReadOnly && (
              <Button look="primary" onClick={() => addRoot(design, 'QUERY')}>
                Add a Query
              </Button>
            )
          }
        >
          Every schema starts with a Query type, which lists what clients can read.
        </Empty>
      )}
      {!isReadOnly && (
        <Palette camera={camera} onAdd={(kind, at) => perform({ run: () => addType(workbench, kind, at) })} />
      )}
      <Tools commands={commands} help={help} isFocused={Boolean(focus)} isReadOnly={isReadOnly} />
      <div className="canvas-notes">
        {!parses && (
          <Notice
            tone="warning"
            action={
              <Button isSmall onClick={() => design.goToFirstProblem()}>
                Show
              </Button>
            }
          >
            The text does not parse.{' '}
            {cards.size > 0 ? 'This is its last good picture.' : 'There is nothing to draw yet.'}
          </Notice>
        )}
        {focus && (
          <Notice
            action={
              <Button isSmall onClick={commands.focus.run}>
                Show all
              </Button>
            }
          >
            <strong>{focus}</strong> and its neighbours
          </Notice>
        )}
      </div>
      {cards.size > 0 && <Minimap cards={cards} camera={camera} />}
    </section>
  );
}

function Tools({
  commands,
  help,
  isFocused,
  isReadOnly,
}: {
  commands: CanvasCommands;
  help: Action;
  isFocused: boolean;
  isReadOnly: boolean;
}): ReactNode {
  const bound = ({ label, keys, run }: Action) => ({ label, keys, onClick: run });
  return (
    <>
      <div className="canvas-tools floating">
        <IconButton icon={Search} {...bound(commands.find)} />
        <IconButton icon={Focus} {...bound(commands.focus)} aria-pressed={isFocused} />
        {!isReadOnly && <IconButton icon={Workflow} {...bound(commands.tidy)} />}
        <Menu label="Export" actions={[commands.exportSvg, commands.exportPng]}>
          <ImageDown />
        </Menu>
        <IconButton icon={Keyboard} {...bound(help)} />
      </div>
      <div className="canvas-zoom floating">
        <IconButton icon={ZoomOut} {...bound(commands.zoomOut)} />
        <IconButton icon={ZoomIn} {...bound(commands.zoomIn)} />
        <IconButton icon={Maximize} {...bound(commands.fit)} />
      </div>
    </>
  );
}

function Announcer({ workbench }: { workbench: Workbench }): ReactNode {
  const { coordinate, origin } = useDesign(workbench.design, ({ selection }) => selection);
  return (
    <p className="unseen" aria-live="polite">
      {origin !== 'editor' && coordinate}
    </p>
  );
}

/** Fits the view to each new layout, and brings into it what is selected elsewhere. */
function useFollowing({ design, board, camera }: Workbench): void {
  const selection = useDesign(design, (state) => state.selection);
  const { layouts, isReady } = useStore(board.store);
  const canShow = useStore(camera.store, ({ width }) => width > 0) && isReady;

  useEffect(() => {
    if (!canShow || camera.fittedLayout === layouts) return;
    const { cards, focus } = board.state;
    const first = [...cards.values()].find(({ card }) => card.type.rootOf === 'QUERY');
    const withAnswers = first && { ...first, width: 2 * first.width + COLUMN_GAP };
    camera.fittedLayout = layouts;
    camera.fit(
      boundsOf(cards.values()),
      FIRST_ZOOM,
      cards.get(focus ?? topOf(design.state.selection.coordinate ?? '')) ?? withAnswers,
    );
  }, [design, board, camera, layouts, canShow]);

  useEffect(() => {
    const name = topOf(selection.coordinate ?? '');
    if (!canShow || !name || selection.origin === 'rename') return;
    const box = board.bringOut(selection.coordinate ?? '');
    if (selection.origin === 'canvas') return;
    if (box) selection.origin === 'editor' ? camera.reveal(box) : camera.approach(box);
    else if (board.state.focus && !name.startsWith('@') && design.state.definitions.has(name))
      board.setFocus(name);
  }, [design, board, camera, selection, canShow]);
}
