import { Design } from '../analysis/design.ts';
import { queryClient } from '../api/cache.ts';
import { Board } from '../canvas/board.ts';
import { Camera } from '../canvas/camera.ts';
import { LiveDraft } from '../draft/live-draft.ts';
import { versionText } from '../schema/version-text.ts';
import { showError } from '../ui/toast.tsx';

/** What is open for one schema. It outlives the tabs of the schema's page, and so do undo and the view. */
export interface Workbench {
  draft: LiveDraft;
  design: Design;
  board: Board;
  camera: Camera;
  close(): void;
}

export function openWorkbench(schemaId: string, userId: string): Workbench {
  const draft = new LiveDraft(schemaId, userId);
  const design = new Design(draft.doc, () =>
    queryClient.fetchQuery(versionText(schemaId, draft.state.baseVersion)),
  );
  design.store.subscribe(
    ({ selection }, earlier) =>
      selection !== earlier.selection && draft.show({ selected: selection.coordinate }),
  );

  const warnOfLoss = (event: BeforeUnloadEvent): void => {
    if (draft.state.changes === 'in this tab' || design.state.held > 0) event.preventDefault();
  };
  addEventListener('beforeunload', warnOfLoss);
  return {
    draft,
    design,
    board: new Board(design),
    camera: new Camera(),
    close() {
      removeEventListener('beforeunload', warnOfLoss);
      // After the inputs that go with the page have handed in what they held.
      setTimeout(() =>
        design
          .settled()
          .catch(showError)
          .finally(() => {
            design.destroy();
            draft.close();
          }),
      );
    },
  };
}
