import { useSuspenseQueries } from '@tanstack/react-query';
import { type ReactNode, useCallback, useState } from 'react';
import { toDraftText } from '../../drafting/document.ts';
import { type Choice, type Conflict, isConflict, resolveMerge } from '../../engine/merge/merge.ts';
import { useDesign } from '../analysis/design.ts';
import { useDraft } from '../draft/live-draft.ts';
import { Code } from '../editor/code.tsx';
import { Byline, useVersion } from '../history/version.tsx';
import type { OpenSchema } from '../schema/schema.ts';
import { versionText } from '../schema/version-text.ts';
import { Button } from '../ui/button.tsx';
import { openDialog } from '../ui/dialog.tsx';
import { Check, Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Loading } from '../ui/states.tsx';
import { showToast } from '../ui/toast.tsx';
import { useAsync } from '../ui/use-async.ts';
import { count } from '../ui/words.ts';
import { TextDiff } from './text-diff.tsx';

export function openMerge(schema: OpenSchema): Promise<void> {
  return openDialog({ title: 'Merge into the draft', size: 'large' }, (close) => (
    <Merge schema={schema} close={() => close()} />
  ));
}

/** A choice holds for as long as its conflict reads the same, while teammates type elsewhere. */
const keyOf = ({ line, ours, theirs }: Conflict): string => JSON.stringify([line, ours, theirs]);

function Merge({ schema, close }: { schema: OpenSchema; close(): void }): ReactNode {
  const { design, draft } = schema.workbench;
  const baseVersion = useDraft(draft, (state) => state.baseVersion);
  const number = useDraft(draft, (state) => state.latestVersion);
  const text = useDesign(design, (state) => state.text) ?? '';
  const [{ data: base }, { data: latest }] = useSuspenseQueries({
    queries: [versionText(schema.id, baseVersion), versionText(schema.id, number)],
  });
  const version = useVersion(schema.id, number);
  const [choices, setChoices] = useState<Record<string, Choice>>({});
  const merge = useAsync(
    useCallback(
      async () => ({
        text,
        number,
        pieces: await design.engine.run((engine) =>
          engine.mergeTexts(toDraftText(base), text, toDraftText(latest)),
        ),
      }),
      [design, base, latest, number, text],
    ),
  );
  if (baseVersion >= number) return <p className="state">The draft has version {number} in it now.</p>;
  if (merge?.number !== number) return <Loading />;

  const conflicts = merge.pieces.filter(isConflict);
  const chosen = conflicts.flatMap((conflict) => choices[keyOf(conflict)] ?? []);
  const merged = chosen.length === conflicts.length ? resolveMerge(merge.pieces, chosen) : undefined;
  const chooseAll = (choice: Choice) => (): void =>
    setChoices(Object.fromEntries(conflicts.map((conflict) => [keyOf(conflict), choice])));
  const apply = async (): Promise<void> => {
    await draft.replace(merge.text, merged as string, number, design);
    showToast(`Version ${number} is merged into the draft.`);
    close();
  };
  return (
    <div className="stack">
      <p>
        <strong>
          Version {number}
          {version.message && `: ${version.message}`}
        </strong>{' '}
        <Byline version={version} />
      </p>
      {conflicts.length === 0 ? (
        <Notice tone="success">The two do not touch the same lines. Both sets of changes are kept.</Notice>
      ) : (
        <Notice
          tone="warning"
          action={
            conflicts.length > 1 && (
              <>
                <Button isSmall onClick={chooseAll('ours')}>
                  All the draft's
                </Button>
                <Button isSmall onClick={chooseAll('theirs')}>
                  All the version's
                </Button>
              </>
            )
          }
        >
          Both changed {count(conflicts.length, 'place')}. Choose what to keep there. The rest merges by
          itself.
        </Notice>
      )}
      {conflicts.map((conflict) => (
        <ConflictChoice
          key={conflict.line}
          conflict={conflict}
          number={number}
          choice={choices[keyOf(conflict)]}
          onChoose={(choice) => setChoices({ ...choices, [keyOf(conflict)]: choice })}
        />
      ))}
      {merged !== undefined && (
        <TextDiff
          engine={design.engine}
          before={{ label: 'Draft', text: merge.text }}
          after={{ label: 'After the merge', text: merged }}
        />
      )}
      <div className="dialog-foot">
        <Form submit="Merge" isDisabled={merged === undefined} onSubmit={apply} onCancel={close} />
      </div>
    </div>
  );
}

function ConflictChoice({
  conflict,
  number,
  choice,
  onChoose,
}: {
  conflict: Conflict;
  number: number;
  choice: Choice | undefined;
  onChoose(choice: Choice): void;
}): ReactNode {
  const option = (value: Choice, label: string): ReactNode => (
    <Check
      type="radio"
      name={`line ${conflict.line}`}
      label={label}
      checked={choice === value}
      onChange={() => onChoose(value)}
    />
  );
  const lines = (sdl: string): ReactNode =>
    sdl.trim() ? <Code sdl={sdl} /> : <p className="hint">Nothing: it removes these lines.</p>;
  return (
    <fieldset className="card padded conflict" aria-label={`Conflict at line ${conflict.line}`}>
      {option('ours', `Keep the draft's, at line ${conflict.line}`)}
      {option('theirs', `Take version ${number}'s`)}
      {lines(conflict.ours)}
      {lines(conflict.theirs)}
      {option('both', 'Keep both')}
    </fieldset>
  );
}
