import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, mutate } from '../api/graphql.ts';
import { sendForFile } from '../api/http.ts';
import { accessToken } from '../api/session.ts';
import { Button } from '../ui/button.tsx';
import { download } from '../ui/download.ts';
import { Field, Form, TextArea, type Values } from '../ui/form.tsx';
import { Page, Section } from '../ui/section.tsx';
import { showToast } from '../ui/toast.tsx';
import { Archiving, Deletion } from './lifecycle.tsx';
import { isOwner, type Project } from './project.ts';

const UPDATE = graphql(`mutation ($input: UpdateProjectInput!) { updateProject(input: $input) { id } }`);
const ARCHIVE = graphql(`mutation ($input: ArchiveProjectInput!) { archiveProject(input: $input) { id } }`);
const RESTORE = graphql(`mutation ($input: RestoreProjectInput!) { restoreProject(input: $input) { id } }`);
const DELETE = graphql(`mutation ($input: DeleteProjectInput!) { deleteProject(input: $input) }`);

export function ProjectSettings({ project }: { project: Project }): ReactNode {
  const { id: projectId, archived } = project;
  const save = async ({ name, description }: Values): Promise<void> => {
    await mutate(UPDATE, { projectId, name, description: description || null });
    showToast('The project is saved.');
  };
  const exportProject = async (): Promise<void> =>
    download(
      `${project.name}.tar.gz`,
      await sendForFile(`GET /api/v1/projects/${projectId}/export`, undefined, await accessToken()),
    );
  return (
    <Page title="Settings" about={!isOwner(project) && 'An owner can change these.'}>
      <fieldset className="form-column" disabled={!isOwner(project) || archived}>
        <Form submit="Save" onSubmit={save}>
          <Field name="name" label="Name" defaultValue={project.name} maxLength={100} required />
          <TextArea
            name="description"
            label="Description"
            defaultValue={project.description ?? ''}
            rows={3}
          />
        </Form>
      </fieldset>
      <Section
        title="Export"
        about="An archive of plain files: every schema with its versions and draft, and the project's generators, files and templates."
        action={
          <Button icon={Download} onClick={exportProject}>
            Export project
          </Button>
        }
      />
      {isOwner(project) && (
        <>
          <Archiving
            thing="project"
            isArchived={archived}
            toggle={() => (archived ? mutate(RESTORE, { projectId }) : mutate(ARCHIVE, { projectId }))}
          />
          <Deletion
            thing="project"
            name={project.name}
            loses="every schema in it, with its history, draft and sandbox"
            remove={() => mutate(DELETE, { projectId })}
            leaveTo="/"
          />
        </>
      )}
    </Page>
  );
}
