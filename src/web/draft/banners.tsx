import type { ReactNode } from 'react';
import { openMerge } from '../review/merge.tsx';
import { openReview } from '../review/review.tsx';
import type { OpenSchema } from '../schema/schema.ts';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { download } from '../ui/download.ts';
import { Notice } from '../ui/notice.tsx';
import { useLasting } from '../ui/use-lasting.ts';
import { useDraft } from './live-draft.ts';
import { statusOf } from './status.tsx';

/** Longer than a reconnection takes, or a draft with no changes takes to move on to a new version. */
const SETTLING_MS = 1500;

export function DraftBanners({ schema }: { schema: OpenSchema }): ReactNode {
  const { draft, design } = schema.workbench;
  const state = useDraft(draft, (whole) => whole);
  const { isLive, isLoaded, canWrite, changes, trouble, baseVersion, latestVersion } = state;
  const isBehind = useLasting(isLive && latestVersion > baseVersion, SETTLING_MS);
  const isCutOff = useLasting(!isLive && (isLoaded || trouble !== ''), SETTLING_MS);
  const keepCopy = (
    <Button isSmall onClick={() => download(`${schema.name}.graphql`, design.text)}>
      Download my text
    </Button>
  );
  const giveUp = (): Promise<void> =>
    openForm({
      title: 'Discard your unsaved edits?',
      submit: 'Discard and reload',
      isDestructive: true,
      body: <p>You get the draft as the server has it. Download your text first to keep it.</p>,
      onSubmit() {
        draft.abandon();
        location.reload();
      },
    });

  if (statusOf(state) === 'refused') {
    return (
      <Notice
        isBanner
        tone="danger"
        action={
          <>
            {keepCopy}
            <Button isSmall onClick={giveUp}>
              Discard my edits
            </Button>
          </>
        }
      >
        Your last edits are not saved. {state.isRefused ? trouble : 'You can no longer change this draft.'}
      </Notice>
    );
  }
  if (isCutOff) {
    return (
      <Notice
        isBanner
        tone={changes === 'in this tab' ? 'danger' : 'warning'}
        action={changes !== 'stored' && keepCopy}
      >
        {trouble || 'The server cannot be reached.'} Trying again.{' '}
        {canWrite &&
          (changes === 'in this tab'
            ? 'Keep this tab open: the browser would not store your edits.'
            : 'You can go on editing: this browser keeps your edits until they are sent.')}
      </Notice>
    );
  }
  if (state.crossedVersion) {
    return (
      <Notice
        isBanner
        tone="warning"
        action={
          <Button
            isSmall
            onClick={() => {
              draft.store.setState({ crossedVersion: undefined });
              return openReview(schema);
            }}
          >
            Look them over
          </Button>
        }
      >
        Version {state.crossedVersion} came into the draft while you had unsent edits. Where both changed one
        line, it may now be a mix of the two.
      </Notice>
    );
  }
  if (schema.status === 'ARCHIVED' || schema.project.archived) {
    return (
      <Notice isBanner tone="warning">
        This {schema.project.archived ? 'project' : 'schema'} is archived, and read-only. It can be restored
        in its settings.
      </Notice>
    );
  }
  return (
    isBehind && (
      <Notice
        isBanner
        action={
          canWrite && (
            <Button isSmall look="primary" onClick={() => void openMerge(schema)}>
              Merge…
            </Button>
          )
        }
      >
        Version {latestVersion} was saved while this draft, which grew from version {baseVersion}, had
        changes. Nothing has been overwritten.
      </Notice>
    )
  );
}
