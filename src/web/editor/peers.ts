import { type Extension, type Range, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import * as Y from 'yjs';
import { TEXT, textOf } from '../../drafting/document.ts';
import type { Anchor, Peer } from '../../drafting/protocol.ts';
import type { LiveDraft } from '../draft/live-draft.ts';
import { colourOf } from '../ui/avatar.tsx';

class Caret extends WidgetType {
  readonly peer: Peer;

  constructor(peer: Peer) {
    super();
    this.peer = peer;
  }

  override eq({ peer }: Caret): boolean {
    return peer.id === this.peer.id;
  }

  /** The name is drawn by CSS, so that it is no part of the text that is copied or read aloud. */
  override toDOM(): HTMLElement {
    const caret = document.createElement('span');
    caret.className = 'peer-caret';
    caret.dataset.name = this.peer.name;
    caret.style.color = colourOf(this.peer.userId);
    return caret;
  }
}

const moved = StateEffect.define<DecorationSet>();

const cursors = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { effects, changes }) =>
    effects.find((effect) => effect.is(moved))?.value ?? shown.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** Shows where teammates are, and tells them where this user is. y-codemirror's own cursors need inline styles. */
export function peerCursors(draft: LiveDraft): Extension {
  const { doc } = draft;
  const anchorAt = (offset: number): Anchor => {
    const { item } = Y.createRelativePositionFromTypeIndex(textOf(doc), offset);
    return item && { client: item.client, clock: item.clock };
  };
  const offsetOf = (item: Anchor): number | undefined => {
    const position = Y.createAbsolutePositionFromRelativePosition(
      Y.createRelativePositionFromJSON({ tname: TEXT, item }),
      doc,
    );
    return position?.type === textOf(doc) ? position.index : undefined;
  };
  const decorate = (peer: Peer): Range<Decoration>[] => {
    const [anchor, head] = peer.cursor ? [offsetOf(peer.cursor.anchor), offsetOf(peer.cursor.head)] : [];
    if (anchor === undefined || head === undefined) return [];
    const caret = Decoration.widget({ widget: new Caret(peer), side: 1 }).range(head);
    if (anchor === head) return [caret];
    const style = `background: color-mix(in srgb, ${colourOf(peer.userId)} 16%, transparent)`;
    return [
      caret,
      Decoration.mark({ attributes: { style } }).range(Math.min(anchor, head), Math.max(anchor, head)),
    ];
  };

  const plugin = ViewPlugin.define((view) => {
    const show = (): void =>
      view.dispatch({ effects: moved.of(Decoration.set(draft.state.peers.flatMap(decorate), true)) });
    const unsubscribe = draft.store.subscribe(({ peers }, earlier) => peers !== earlier.peers && show());
    queueMicrotask(show);
    return {
      destroy() {
        unsubscribe();
        draft.show({ cursor: null });
      },
    };
  });
  const reporter = EditorView.updateListener.of(({ selectionSet, focusChanged, view, state }) => {
    const { anchor, head } = state.selection.main;
    if ((selectionSet || focusChanged) && view.hasFocus)
      draft.show({ cursor: { anchor: anchorAt(anchor), head: anchorAt(head) } });
  });
  return [cursors, plugin, reporter];
}
