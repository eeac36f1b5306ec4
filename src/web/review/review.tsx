import { useSuspenseQuery } from '@tanstack/react-query';
import { CircleCheck, FileWarning, GitMerge } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { baseVersionOf, inStyleOf, setBaseVersion, toDraftText } from '../../drafting/document.ts';
import { useDesign } from '../analysis/design.ts';
import { graphql, mutate, present, request } from '../api/graphql.ts';
import { useDraft } from '../draft/live-draft.ts';
import { openPublish } from '../history/publish.tsx';
import { carryHints } from '../panel/hints.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { versionText } from '../schema/version-text.ts';
import { Button, Segments } from '../ui/button.tsx';
import { type Close, openDialog, openForm } from '../ui/dialog.tsx';
import { Field, Form, type Values } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import { showToast } from '../ui/toast.tsx';
import { useAsync } from '../ui/use-async.ts';
import { ChangeCounts, Changes } from './changes.tsx';
import { CHECK, CheckFailures } from './check.tsx';
import { openMerge } from './merge.tsx';
import { TextDiff } from './text-diff.tsx';

const SAVE = graphql(`mutation ($input: SaveSchemaInput!) { saveSchema(input: $input) { number } }`);

/** By schema, so that closing the review to mend something does not cost the message. */
const unsentMessages = new Map<string, string>();

export async function openReview(schema: OpenSchema): Promise<void> {
  // What was typed a moment ago, in the text or in the panel, must have been applied and read.
  const focused = document.activeElement as HTMLElement;
  focused.blur();
  focused.focus();
  await schema.workbench.design.settled();
  const next = await openDialog<() => unknown>({ title: 'Review the draft', size: 'large' }, (close) => (
    <CurrentReview schema={schema} close={close} />
  ));
  await next?.();
}

type ReviewProps = { schema: OpenSchema; close: Close<() => unknown> };

/** Starts again when a teammate has saved or merged. */
function CurrentReview(props: ReviewProps): ReactNode {
  const { draft, design } = props.schema.workbench;
  const baseVersion = useDraft(draft, (state) => state.baseVersion);
  const read = useAsync(useCallback(() => design.ask(async () => baseVersion), [design, baseVersion]));
  return read === baseVersion ? <Review key={baseVersion} {...props} /> : <Loading />;
}

/** It saves the text that it shows. If teammates type on, it says so and lets the user look again. */
function Review({ schema, close }: ReviewProps): ReactNode {
  const { design, draft } = schema.workbench;
  const take = () => ({
    text: design.state.text ?? '',
    parses: design.state.parses && design.state.definitions.size > 0,
    baseVersion: draft.state.baseVersion,
  });
  const [{ text, parses, baseVersion }, setTaken] = useState(take);
  const hasMovedOn = useDesign(design, (state) => state.text !== text);
  const latestVersion = useDraft(draft, (state) => state.latestVersion);
  const { data: base } = useSuspenseQuery(versionText(schema.id, baseVersion));
  const [view, setView] = useState<'changes' | 'text'>('changes');
  const isUnchanged = text === toDraftText(base);
  const check = useAsync(
    useCallback(
      async () =>
        parses && !isUnchanged
          ? {
              text,
              ...present((await request(CHECK, { id: schema.id, sdl: text, against: baseVersion })).schema)
                .check,
            }
          : undefined,
      [schema.id, text, baseVersion, parses, isUnchanged],
    ),
  );

  const save = async ({ message }: Values): Promise<void> => {
    const { number } = (
      await mutate(SAVE, {
        schemaId: schema.id,
        baseVersion,
        sdl: inStyleOf(base, text),
        message: message || null,
      })
    ).saveSchema;
    if (baseVersionOf(draft.doc) < number) setBaseVersion(draft.doc, number);
    unsentMessages.delete(schema.id);
    showToast(`Saved version ${number}.`);
    close(() => carryHints(schema.id, check?.changes ?? []));
  };
  const showError = (): void => {
    navigate(`/schemas/${schema.id}`);
    design.goToFirstProblem();
  };
  const discard = schema.canEdit && (
    <Button look="danger" onClick={() => close(() => discardDraft(schema))}>
      Discard the changes
    </Button>
  );

  if (isUnchanged) {
    const canPublish = schema.canEdit && schema.published?.number !== baseVersion;
    return (
      <Empty
        icon={CircleCheck}
        title="Nothing to save"
        action={
          canPublish && (
            <Button onClick={() => close(() => openPublish(schema, baseVersion))}>
              Publish version {baseVersion}…
            </Button>
          )
        }
      >
        The draft is the same as version {baseVersion}.
      </Empty>
    );
  }
  if (latestVersion > baseVersion && schema.canEdit) {
    return (
      <Empty
        icon={GitMerge}
        title={`Version ${latestVersion} came first`}
        action={
          <>
            <Button look="primary" onClick={() => close(() => openMerge(schema))}>
              Merge…
            </Button>
            {discard}
          </>
        }
      >
        It was saved after this draft began. Merge it in, so that saving does not undo it.
      </Empty>
    );
  }
  if (!parses) {
    return (
      <Empty
        icon={FileWarning}
        title="The text is not a schema yet"
        action={
          <>
            <Button look="primary" onClick={() => close(showError)}>
              Show the place
            </Button>
            {discard}
          </>
        }
      >
        It is empty, or has a syntax error. The draft is kept as it is, but a version must parse.
      </Empty>
    );
  }
  if (check?.text !== text) return <Loading />;
  return (
    <div className="stack">
      <div className="row wrap">
        <Segments
          label="Show"
          options={{ changes: 'Changes', text: 'Text' }}
          value={view}
          onChange={setView}
        />
        <span className="grow muted">Against version {baseVersion}</span>
        <ChangeCounts changes={check.changes} />
        {discard}
      </div>
      {hasMovedOn && (
        <Notice
          action={
            <Button isSmall onClick={() => setTaken(take())}>
              Look again
            </Button>
          }
        >
          The draft has been edited since. Saving now leaves those edits in the draft, for the next version.
        </Notice>
      )}
      <CheckFailures check={check} consequence="It can be saved, but not run or published." />
      {view === 'changes' ? (
        <Changes changes={check.changes} />
      ) : (
        <TextDiff
          engine={design.engine}
          before={{ label: `Version ${baseVersion}`, text: toDraftText(base) }}
          after={{ label: 'Draft', text }}
        />
      )}
      <div className="dialog-foot">
        {schema.canEdit && (
          <Form submit={`Save as version ${baseVersion + 1}`} onSubmit={save} onCancel={() => close()}>
            <Field
              name="message"
              label="Message"
              placeholder="What changed, and why"
              maxLength={2000}
              defaultValue={unsentMessages.get(schema.id)}
              onChange={({ target }) => unsentMessages.set(schema.id, target.value)}
              autoComplete="off"
              autoFocus
            />
          </Form>
        )}
      </div>
    </div>
  );
}

function discardDraft({ id, workbench: { draft, design } }: OpenSchema): Promise<void> {
  const { text } = design;
  const { latestVersion } = draft.state;
  return openForm({
    title: 'Discard the changes?',
    submit: 'Discard',
    isDestructive: true,
    body: (
      <p>
        The draft goes back to version {latestVersion} for everyone, and teammates' edits go too. You can undo
        this while the page stays open.
      </p>
    ),
    onSubmit: async () =>
      draft.replace(text, await versionText(id, latestVersion).queryFn(), latestVersion, design),
  });
}
