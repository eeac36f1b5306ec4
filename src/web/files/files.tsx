import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { refreshPage } from '../api/cache.ts';
import { mutate } from '../api/graphql.ts';
import { IMPORT_SCHEMA, stemOf } from '../projects/importing.ts';
import { canEditSchemas, type Project } from '../projects/project.ts';
import { openForm } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import { Menu } from '../ui/menu.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/section.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { showError } from '../ui/toast.tsx';
import { DropZone } from './drop-zone.tsx';
import { attach, Transfers } from './transfers.tsx';
import { downloadUpload, removeUpload, sizeOf, type Upload, useUploads } from './uploads.ts';

const MAY_HOLD_A_SCHEMA = /\.(?:graphqls?|gql|json|zip|tar|t?gz)$/i;

export function Files({ project }: { project: Project }): ReactNode {
  const { quota, ...list } = useUploads(project.id);
  const canEdit = canEditSchemas(project);
  return (
    <Page title="Files" about="Only the project's members can read them.">
      <div className="stack">
        {canEdit && <DropZone onFiles={(files) => files.forEach((file) => void attach(project.id, file))} />}
        <Transfers place={project.id} />
        <Table
          {...list}
          rows={list.rows.filter(({ status }) => status !== 'pending')}
          keyOf={({ uploadId }) => uploadId}
          empty="There are no files yet."
          columns={{
            Name: (upload) => <Name {...upload} />,
            Size: ({ fileSize }) => sizeOf(fileSize),
            Added: ({ createdAt }) => <Time at={createdAt} />,
          }}
          actions={(upload) =>
            canEdit && (
              <Menu
                label={`Actions for ${upload.fileName}`}
                actions={[
                  upload.status === 'uploaded' &&
                    MAY_HOLD_A_SCHEMA.test(upload.fileName) && {
                      label: 'Import as a schema',
                      run: () => importFrom(project.id, upload),
                    },
                  { label: 'Delete', run: () => remove(upload) },
                ]}
              />
            )
          }
        />
        {canEdit && (
          <p className="hint">
            Your uploads to all projects take {sizeOf(quota.usedBytes)} of {sizeOf(quota.maximumBytes)}.
          </p>
        )}
      </div>
    </Page>
  );
}

function Name({ uploadId, fileName, status, reason }: Upload): ReactNode {
  if (status === 'uploaded')
    return (
      <button type="button" className="link" onClick={() => downloadUpload(uploadId).catch(showError)}>
        <bdi>{fileName}</bdi>
      </button>
    );
  return (
    <>
      <bdi>{fileName}</bdi>{' '}
      <Badge tone={reason ? 'danger' : 'plain'}>{reason ? 'Rejected' : 'Being scanned'}</Badge>
      {reason && <p className="hint">{reason}</p>}
    </>
  );
}

async function importFrom(projectId: string, { uploadId, fileName }: Upload): Promise<void> {
  const created = await openForm({
    title: `Import ${fileName}`,
    submit: 'Create schema',
    body: (
      <Field
        name="name"
        label="Name"
        defaultValue={stemOf(fileName)}
        maxLength={100}
        autoComplete="off"
        required
      />
    ),
    onSubmit: ({ name = '' }) => mutate(IMPORT_SCHEMA, { projectId, name, uploadId }),
  });
  if (created) navigate(`/schemas/${created.importSchema.id}`);
}

function remove({ uploadId, fileName }: Upload): Promise<unknown> {
  return openForm({
    title: `Delete ${fileName}?`,
    submit: 'Delete',
    isDestructive: true,
    body: <p>It will be gone for everyone.</p>,
    onSubmit: () => removeUpload(uploadId).finally(refreshPage),
  });
}
