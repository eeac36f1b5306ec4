import type { ReactNode } from 'react';
import { graphql, present, useGraphql } from '../api/graphql.ts';
import { useProjectEvents } from '../api/project-events.ts';
import { Files } from '../files/files.tsx';
import { Webhooks } from '../integrations/webhooks.tsx';
import { Frame } from '../shell/frame.tsx';
import { Notice } from '../ui/notice.tsx';
import { CheckSettings } from './check-settings.tsx';
import { Members } from './members.tsx';
import { isOwner, PROJECT } from './project.ts';
import { ProjectSettings } from './project-settings.tsx';
import { Schemas } from './schemas.tsx';

const QUERY = graphql(`query ($id: ID!) { project(id: $id) { ...ProjectBasics } }`, [PROJECT]);

export default function ProjectPage({ id, section }: { id: string; section?: string }): ReactNode {
  const project = present(useGraphql(QUERY, { id }).project);
  useProjectEvents(id);
  return (
    <Frame
      crumbs={[{ label: project.name, href: `/projects/${id}` }]}
      section={section}
      banner={
        project.archived && (
          <Notice isBanner tone="warning">
            This project is archived, and read-only. An owner can restore it in its settings.
          </Notice>
        )
      }
      tabs={{
        '': { label: 'Schemas', page: <Schemas project={project} /> },
        files: { label: 'Files', page: <Files project={project} /> },
        members: { label: 'Members', page: <Members project={project} /> },
        checks: { label: 'Checks', page: <CheckSettings project={project} /> },
        ...(isOwner(project) && { webhooks: { label: 'Webhooks', page: <Webhooks projectId={id} /> } }),
        settings: { label: 'Settings', page: <ProjectSettings project={project} /> },
      }}
    />
  );
}
