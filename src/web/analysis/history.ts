import * as Y from 'yjs';
import { baseOf, baseVersionOf, positionsOf, setBaseVersion, textOf } from '../../drafting/document.ts';

const MERGE = Symbol('merge');

interface Merge {
  from: number;
  to: number;
}

/**
 * The undo history of `origin`'s changes. Undoing a merge takes a version's changes out of the text, so the draft must
 * stop claiming to have them. Yjs would not take back a base version that has been set again since.
 */
export function historyOf(doc: Y.Doc, origin: unknown): Y.UndoManager {
  const history = new Y.UndoManager([textOf(doc), positionsOf(doc)], { trackedOrigins: new Set([origin]) });
  let base = baseVersionOf(doc);
  let merge: Merge | undefined;

  baseOf(doc).observe((_, transaction) => {
    const [from, to] = [base, baseVersionOf(doc)];
    base = to;
    if (transaction.origin === origin) merge = { from, to };
    // Someone else has merged, and a redo would add the same lines again.
    else if (!transaction.local && to > from) history.clear(false, true);
  });
  history.on('stack-item-added', ({ stackItem }) => merge && stackItem.meta.set(MERGE, merge));
  history.on('stack-item-updated', ({ stackItem }) => merge && stackItem.meta.set(MERGE, merge));
  doc.on('afterAllTransactions', () => (merge = undefined));

  history.on('stack-item-popped', ({ stackItem, type }) => {
    const undone: Merge | undefined = stackItem.meta.get(MERGE);
    if (!undone) return;
    (type === 'undo' ? history.redoStack : history.undoStack).at(-1)?.meta.set(MERGE, undone);
    if (type === 'undo' && base > undone.from) setBaseVersion(doc, undone.from);
    else if (type === 'redo' && base === undone.from) setBaseVersion(doc, undone.to);
  });
  return history;
}
