import { FileCode, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql, usePages } from '../api/graphql.ts';
import { Button } from '../ui/button.tsx';
import { Badge } from '../ui/notice.tsx';
import { Page } from '../ui/section.tsx';
import { Empty } from '../ui/states.tsx';
import { Table } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { nameOf } from '../ui/words.ts';
import { createSchema } from './new-schema.tsx';
import { canEditSchemas, type Project } from './project.ts';

const SCHEMAS = graphql(`
  query ($id: ID!, $after: String) {
    project(id: $id) {
      schemas(first: 50, after: $after) {
        nodes { id name status published { number } latest { number valid createdAt createdBy { firstName lastName } } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);

export function Schemas({ project }: { project: Project }): ReactNode {
  const schemas = usePages(SCHEMAS, { id: project.id }, (result) => result.project?.schemas);
  const isEmpty = schemas.rows.length === 0;
  const add = canEditSchemas(project) && (
    <Button look="primary" icon={Plus} onClick={() => createSchema(project.id)}>
      New schema
    </Button>
  );
  return (
    <Page title={project.name} about={project.description} action={!isEmpty && add}>
      {isEmpty && (
        <Empty icon={FileCode} title="No schemas yet" action={add}>
          {add
            ? 'Begin with a starter, a blank page, pasted text or a file.'
            : 'An editor or an owner can add one.'}
        </Empty>
      )}
      <Table
        {...schemas}
        keyOf={({ id }) => id}
        columns={{
          Schema: ({ id, name }) => (
            <Link href={`/schemas/${id}`} className="link">
              <strong>{name}</strong>
            </Link>
          ),
          Status: ({ status, published, latest }) => (
            <div className="row wrap">
              {status === 'ARCHIVED' && <Badge tone="warning">Archived</Badge>}
              {published ? (
                <Badge tone="success">Published: version {published.number}</Badge>
              ) : (
                <Badge>Not published</Badge>
              )}
              {!latest.valid && <Badge tone="danger">Has errors</Badge>}
            </div>
          ),
          Latest: ({ latest }) => (
            <>
              Version {latest.number}{' '}
              <span className="muted">
                by {nameOf(latest.createdBy)}, <Time at={latest.createdAt} />
              </span>
            </>
          ),
        }}
      />
    </Page>
  );
}
