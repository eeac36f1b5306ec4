import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';
import type { Design } from '../analysis/design.ts';
import { showError } from '../ui/toast.tsx';
import { rangeAt, showDiagnostics } from './diagnostics.ts';

const SELECT_AFTER_MS = 150;

/** Keeps the editor in step with the design: its selection both ways, its diagnostics, and whether it can be changed. */
export function following(design: Design): Extension {
  const readOnly = new Compartment();
  const plugin = ViewPlugin.define((view) => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const go = (from: number, to: number): void => {
      const top = view.lineBlockAt(from).top - view.scrollDOM.scrollTop;
      const isInView = top > 0 && top < view.scrollDOM.clientHeight * 0.8;
      view.dispatch({
        selection: { anchor: from, head: to },
        effects: EditorView.scrollIntoView(
          from,
          isInView ? {} : { y: 'start', yMargin: view.scrollDOM.clientHeight / 4 },
        ),
      });
    };
    const showSelection = async (): Promise<void> => {
      clearTimeout(timer);
      const { selection } = design.state;
      const cursor = view.state.selection;
      const span =
        selection.coordinate &&
        (await design.ask((engine) => engine.definitionOf(selection.coordinate as string)));
      // The user may have put the cursor somewhere in the meantime.
      if (span && selection === design.state.selection && cursor.eq(view.state.selection))
        go(span.start, span.start);
    };
    const showDestination = (): void => {
      const { destination } = design.state;
      if (!destination) return;
      const { length } = view.state.doc;
      const { from, to } =
        'line' in destination
          ? rangeAt(view.state.doc, destination.line, destination.column)
          : { from: destination.start, to: destination.end };
      design.store.setState({ destination: undefined });
      go(Math.min(from, length), Math.min(to, length));
      view.focus();
      selectAtCursor();
    };
    const selectAtCursor = (): void => {
      clearTimeout(timer);
      const select = async (): Promise<void> => {
        const { selection } = design.state;
        const coordinate = await design.ask((engine) => engine.elementAt(view.state.selection.main.head));
        const now = design.state.selection;
        if (coordinate && now.serial === selection.serial && coordinate !== now.coordinate)
          design.select(coordinate, 'editor');
      };
      timer = setTimeout(() => select().catch(showError), SELECT_AFTER_MS);
    };

    const unsubscribe = design.store.subscribe((state, earlier) => {
      if (state.isReadOnly !== earlier.isReadOnly)
        view.dispatch({ effects: readOnly.reconfigure(EditorState.readOnly.of(state.isReadOnly)) });
      if (state.diagnostics !== earlier.diagnostics) showDiagnostics(view, design);
      if (state.destination !== earlier.destination) showDestination();
      if (
        state.selection !== earlier.selection &&
        !['editor', 'rename'].includes(state.selection.origin ?? '')
      )
        showSelection().catch(showError);
    });
    queueMicrotask(() => {
      showDiagnostics(view, design);
      if (design.state.destination) showDestination();
      else showSelection().catch(showError);
    });
    return {
      update({ transactions }) {
        if (
          transactions.some((transaction) =>
            ['select', 'input', 'delete'].some((event) => transaction.isUserEvent(event)),
          )
        )
          selectAtCursor();
      },
      destroy() {
        clearTimeout(timer);
        unsubscribe();
      },
    };
  });
  return [readOnly.of(EditorState.readOnly.of(design.state.isReadOnly)), plugin];
}
