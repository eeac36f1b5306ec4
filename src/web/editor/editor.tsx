import { autocompletion } from '@codemirror/autocomplete';
import { type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { type ReactNode, type RefObject, useEffect, useRef } from 'react';
import { yCollab } from 'y-codemirror.next';
import { textOf } from '../../drafting/document.ts';
import type { Design } from '../analysis/design.ts';
import type { LiveDraft } from '../draft/live-draft.ts';
import { type Action, perform } from '../ui/menu.tsx';
import { dispatchKeys } from '../ui/shortcuts.ts';
import { basics } from './basics.ts';
import { editorCommands } from './commands.ts';
import { complete } from './completion.ts';
import { following } from './following.ts';
import { peerCursors } from './peers.ts';
import { typing } from './typing.ts';

interface EditorProps {
  design: Design;
  draft?: LiveDraft;
  /** Where a toolbar's commands find the editor. */
  viewRef?: RefObject<EditorView | undefined>;
}

export function Editor({ design, draft, viewRef }: EditorProps): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const editor: EditorView = new EditorView({
      parent: holder.current as HTMLElement,
      doc: design.text,
      extensions: [
        basics('Schema text'),
        bindings(
          design,
          editorCommands(design, () => editor),
        ),
        yCollab(textOf(design.doc), null, { undoManager: design.history }),
        autocompletion({
          icons: false,
          override: [(context) => complete(context, design.state.definitions)],
        }),
        typing,
        following(design),
        draft ? peerCursors(draft) : [],
      ],
    });
    if (viewRef) viewRef.current = editor;
    return () => editor.destroy();
  }, [design, draft, viewRef]);
  return <div ref={holder} className="editor fill" />;
}

function bindings(design: Design, commands: Action[]): Extension {
  const handled = (run: () => void) => (): boolean => {
    run();
    return true;
  };
  return Prec.high([
    keymap.of([
      { key: 'Mod-z', run: handled(() => design.undo()) },
      { key: 'Mod-Shift-z', run: handled(() => design.redo()) },
      { key: 'Mod-y', run: handled(() => design.redo()) },
    ]),
    EditorView.domEventHandlers({
      keydown: (event) => dispatchKeys(event, commands),
      // The browser's own Edit menu must not undo for a user who may no longer write.
      beforeinput: ({ inputType }) => design.state.isReadOnly && inputType.startsWith('history'),
      mousedown(event, view) {
        const offset =
          (event.ctrlKey || event.metaKey) && event.button === 0 ? view.posAtCoords(event) : null;
        if (offset === null) return false;
        view.dispatch({ selection: { anchor: offset } });
        perform(commands.find(({ keys }) => keys === 'F12') as Action);
        return true;
      },
    }),
  ]);
}
