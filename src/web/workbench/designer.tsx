import './workbench.css';
import type { EditorView } from '@codemirror/view';
import { CodeXml, Command, PanelLeft, PanelRight, Redo2, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useDesign } from '../analysis/design.ts';
import { choiceOf, search } from '../analysis/search.tsx';
import { Canvas } from '../canvas/canvas.tsx';
import { editorCommands } from '../editor/commands.ts';
import { Editor } from '../editor/editor.tsx';
import { Explorer } from '../explorer/explorer.tsx';
import { Panel } from '../panel/panel.tsx';
import type { OpenSchema } from '../schema/schema.ts';
import { toggleTheme } from '../shell/theme.ts';
import { Button, IconButton, Segments } from '../ui/button.tsx';
import { type Action, Menu, perform } from '../ui/menu.tsx';
import { pick } from '../ui/picker.tsx';
import { MOD, useShortcuts } from '../ui/shortcuts.ts';
import { addDirective, addType } from './adding.tsx';
import { Drawer } from './drawer.tsx';
import { type Panes, usePanes, VIEWS } from './panes.ts';
import { ProblemCount } from './problems.tsx';
import { Splitter } from './splitter.tsx';

const MOST_COMMANDS_WITH_MATCHES = 4;

/** The explorer, the text, the canvas and the panel. `more` are the page's commands, to list beside its own. */
export function Designer({ schema, more }: { schema: OpenSchema; more: Action[] }): ReactNode {
  const { workbench } = schema;
  const { design, draft } = workbench;
  const [panes, change] = usePanes();
  const [showsProblems, setShowsProblems] = useState(false);
  const editor = useRef<EditorView>(undefined);
  const isReadOnly = useDesign(design, (state) => state.isReadOnly);
  const hasDestination = useDesign(design, ({ destination }) => destination !== undefined);
  useEffect(() => {
    if (hasDestination && panes.view === 'canvas') change({ view: 'both' });
  });

  const toggleProblems = (): void => {
    setShowsProblems(!showsProblems || design.state.uses !== undefined);
    design.store.setState({ uses: undefined });
  };
  const show = (changes: Partial<Panes>, selector: string) => (): void => {
    change(changes);
    requestAnimationFrame(() => document.querySelector<HTMLElement>(selector)?.focus());
  };
  const beside = (view: Panes['view']): Partial<Panes> => ({ view: panes.view === 'both' ? 'both' : view });
  const commands: Action[] = [
    ...(isReadOnly
      ? []
      : [
          { label: 'Add a type', run: () => addType(workbench) },
          { label: 'Add a directive', run: () => addDirective(design) },
          { label: 'Format the text', keys: 'Shift+Alt+F', run: () => design.format() },
          { label: 'Undo', keys: `${MOD}+Z`, run: () => design.undo() },
          { label: 'Redo', keys: `${MOD}+Shift+Z`, run: () => design.redo() },
        ]),
    { label: 'Go to the explorer', keys: 'Shift+Alt+E', run: show({ explorer: true }, '[role=tree]') },
    { label: 'Go to the text', keys: 'Shift+Alt+S', run: show(beside('text'), '.cm-content') },
    { label: 'Go to the canvas', keys: 'Shift+Alt+C', run: show(beside('canvas'), '.canvas-surface') },
    {
      label: 'Go to the panel',
      keys: 'Shift+Alt+P',
      run: show({ panel: true }, '.panel :is(input, button.side-link)'),
    },
    {
      label: 'Show or hide problems',
      keys: 'Shift+Alt+M',
      run: () => {
        toggleProblems();
        show({}, '.drawer :is(.finding, .nothing)')();
      },
    },
    { label: 'Switch between light and dark', run: toggleTheme },
  ];
  const openPalette = async (): Promise<void> => {
    const chosen = await pick<Pick<Action, 'run'>>({
      title: 'Search, or run a command',
      placeholder: 'A type, a field or a command',
      search(words) {
        const matches = words
          ? search(design.state.definitions, words).map((match) =>
              choiceOf(match, { run: () => design.select(match.element.coordinate) }),
            )
          : [];
        const named = [...more, ...commands].filter(({ label }) =>
          ` ${label}`.toLowerCase().includes(` ${words.toLowerCase()}`),
        );
        const choices = named.map((action) => ({
          label: action.label,
          value: action,
          after: action.keys && <kbd>{action.keys}</kbd>,
        }));
        return [
          ...matches.slice(0, MOST_COMMANDS_WITH_MATCHES),
          ...choices,
          ...matches.slice(MOST_COMMANDS_WITH_MATCHES),
        ];
      },
    });
    if (chosen) perform(chosen);
  };
  useShortcuts([
    ...commands,
    { label: 'Redo', keys: `${MOD}+Y`, run: () => design.redo() },
    { label: 'Search', keys: `${MOD}+K`, run: openPalette },
  ]);

  return (
    <>
      <h1 className="unseen">Design {schema.name}</h1>
      <div className="designer fill">
        {panes.explorer && <Explorer workbench={workbench} />}
        <div className="fill down">
          <div className="side-head toolbar">
            <IconButton
              icon={PanelLeft}
              label={`${panes.explorer ? 'Hide' : 'Show'} the explorer`}
              onClick={() => change({ explorer: !panes.explorer })}
            />
            <Segments label="View" options={VIEWS} value={panes.view} onChange={(view) => change({ view })} />
            {!isReadOnly && <History schema={schema} />}
            {panes.view !== 'canvas' && (
              <Menu label="Commands for the text" actions={editorCommands(design, () => editor.current)}>
                <CodeXml />
              </Menu>
            )}
            <div className="grow" />
            <ProblemsButton schema={schema} isOpen={showsProblems} onClick={toggleProblems} />
            <IconButton
              icon={Command}
              label="Search, or run a command"
              keys={`${MOD}+K`}
              onClick={openPalette}
            />
            <IconButton
              icon={PanelRight}
              label={`${panes.panel ? 'Hide' : 'Show'} the panel`}
              onClick={() => change({ panel: !panes.panel })}
            />
          </div>
          <div className="fill">
            {panes.view !== 'canvas' && (
              <div
                className="fill"
                style={panes.view === 'both' ? { flex: `0 0 ${panes.share}%` } : undefined}
              >
                <Editor design={design} draft={draft} viewRef={editor} />
              </div>
            )}
            {panes.view === 'both' && (
              <Splitter share={panes.share} onChange={(share) => change({ share })} />
            )}
            {panes.view !== 'text' && <Canvas workbench={workbench} fileName={schema.name} />}
          </div>
          <Drawer design={design} showsProblems={showsProblems} onClose={() => setShowsProblems(false)} />
        </div>
        {panes.panel && <Panel schema={schema} />}
      </div>
    </>
  );
}

function History({ schema }: { schema: OpenSchema }): ReactNode {
  const { design } = schema.workbench;
  return (
    <>
      <IconButton
        icon={Undo2}
        label="Undo"
        keys={`${MOD}+Z`}
        disabled={!useDesign(design, ({ canUndo }) => canUndo)}
        onClick={() => design.undo()}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        keys={`${MOD}+Shift+Z`}
        disabled={!useDesign(design, ({ canRedo }) => canRedo)}
        onClick={() => design.redo()}
      />
    </>
  );
}

function ProblemsButton({
  schema,
  isOpen,
  onClick,
}: {
  schema: OpenSchema;
  isOpen: boolean;
  onClick(): void;
}): ReactNode {
  const diagnostics = useDesign(schema.workbench.design, (state) => state.diagnostics);
  return (
    <Button look="quiet" isSmall aria-expanded={isOpen} onClick={onClick}>
      <ProblemCount diagnostics={diagnostics} />
    </Button>
  );
}
