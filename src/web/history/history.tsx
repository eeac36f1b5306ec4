import { useSuspenseQuery } from '@tanstack/react-query';
import { Download, Rocket, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { graphql, mutate, usePages } from '../api/graphql.ts';
import type { OpenSchema } from '../schema/schema.ts';
import { versionText } from '../schema/version-text.ts';
import { Boundary } from '../ui/boundary.tsx';
import { Button, IconButton } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { download } from '../ui/download.ts';
import { Field } from '../ui/form.tsx';
import { Badge, Notice } from '../ui/notice.tsx';
import { Page } from '../ui/section.tsx';
import { More } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { showToast } from '../ui/toast.tsx';
import { count, nameOf } from '../ui/words.ts';
import { Comparison } from './comparison.tsx';
import { openPublish } from './publish.tsx';
import { Byline, numberIn, useVersion, VERSION } from './version.tsx';

const VERSIONS = graphql(
  `query ($id: ID!, $after: String) { schema(id: $id) { versions(first: 40, after: $after) { nodes { ...Version } pageInfo { hasNextPage endCursor } } } }`,
  [VERSION],
);
const REVERT = graphql(`mutation ($input: RevertSchemaInput!) { revertSchema(input: $input) { number } }`);

export function History({ schema, item }: { schema: OpenSchema; item: string | undefined }): ReactNode {
  const { id, latest, published } = schema;
  const { rows, loadMore } = usePages(VERSIONS, { id }, (result) => result.schema?.versions);
  const shown = numberIn(item) ?? latest.number;
  return (
    <div className="fill beside-side">
      <nav className="side" aria-label="Versions">
        <div className="scroll side-list">
          {rows.map((version) => (
            <Link
              key={version.number}
              href={`/schemas/${id}/history/${version.number}`}
              className="side-link tall"
              aria-current={version.number === shown ? 'page' : undefined}
            >
              <div className="row">
                <strong className="grow">Version {version.number}</strong>
                {!version.valid && <Badge tone="danger">Has errors</Badge>}
                {version.number === published?.number && <Badge tone="success">Published</Badge>}
              </div>
              {version.message && <div className="truncate">{version.message}</div>}
              <div className="truncate hint">
                <Byline version={version} />
              </div>
            </Link>
          ))}
          <More loadMore={loadMore} />
        </div>
      </nav>
      <Boundary key={shown}>
        <VersionPage schema={schema} number={shown} />
      </Boundary>
    </div>
  );
}

function VersionPage({ schema, number }: { schema: OpenSchema; number: number }): ReactNode {
  const version = useVersion(schema.id, number);
  const { data: text } = useSuspenseQuery(versionText(schema.id, number));
  const [parameters, setParameters] = useSearchParams();
  const asked = numberIn(parameters.get('against'));
  const against = asked && asked <= schema.latest.number ? asked : number - 1;
  const { publication } = version;
  const actions = (
    <div className="row">
      <IconButton
        icon={Download}
        label="Download the text"
        onClick={() => download(`${schema.name}-${number}.graphql`, text)}
      />
      {schema.canEdit && number < schema.latest.number && (
        <Button icon={Undo2} onClick={() => revert(schema, number)}>
          Revert to this
        </Button>
      )}
      {schema.canEdit && number !== schema.published?.number && (
        <Button look="primary" icon={Rocket} onClick={() => void openPublish(schema, number)}>
          Publish…
        </Button>
      )}
    </div>
  );
  return (
    <Page
      isWide
      title={`Version ${number}`}
      action={actions}
      about={
        <>
          {version.message && `${version.message} · `}
          <Byline version={version} />
        </>
      }
    >
      <div className="stack">
        {publication && (
          <Notice tone="success">
            Published by {nameOf(publication.publishedBy)}, <Time at={publication.publishedAt} />.
            {publication.breakingChanges.length > 0 &&
              ` It has ${count(publication.breakingChanges.length, 'breaking change')}${publication.approvedBy ? `, approved by ${nameOf(publication.approvedBy)}` : ''}.`}
          </Notice>
        )}
        {schema.latest.number > 1 && (
          <label className="row">
            Compare with
            <select
              className="input narrow"
              value={against}
              onChange={({ target }) => setParameters({ against: target.value }, { replace: true })}
            >
              {number === 1 && <option value={0}>Nothing</option>}
              {Array.from({ length: schema.latest.number }, (_, index) => schema.latest.number - index)
                .filter((other) => other !== number)
                .map((other) => (
                  <option key={other} value={other}>
                    Version {other}
                    {other === schema.published?.number ? ' (published)' : ''}
                  </option>
                ))}
            </select>
          </label>
        )}
        <Boundary key={against}>
          <Comparison schema={schema} from={against} to={number} text={text} />
        </Boundary>
      </div>
    </Page>
  );
}

async function revert({ id: schemaId, latest }: OpenSchema, toVersion: number): Promise<void> {
  const reverted = await openForm({
    title: `Revert to version ${toVersion}?`,
    submit: 'Revert',
    body: (
      <>
        <p>
          This saves its text again as version {latest.number + 1}. The history stays, and so does what is
          published. A draft with changes is offered a merge.
        </p>
        <Field
          name="message"
          label="Message"
          defaultValue={`Revert to version ${toVersion}`}
          maxLength={2000}
        />
      </>
    ),
    onSubmit: ({ message }) =>
      mutate(REVERT, { schemaId, toVersion, baseVersion: latest.number, message: message || null }),
  });
  if (!reverted) return;
  showToast(`Saved version ${reverted.revertSchema.number}.`);
  navigate(`/schemas/${schemaId}/history/${reverted.revertSchema.number}`);
}
