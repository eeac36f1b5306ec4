import { FolderOpen, Plus } from 'lucide-react';
import { type ReactNode, useDeferredValue, useState } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { graphql, mutate } from '../api/graphql.ts';
import { useUser } from '../api/session.ts';
import { Frame } from '../shell/frame.tsx';
import { Unverified } from '../sign-in/mail-notices.tsx';
import { Button, Segments } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field, TextArea } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { SearchInput } from '../ui/search-input.tsx';
import { Page } from '../ui/section.tsx';
import { Empty } from '../ui/states.tsx';
import { More } from '../ui/table.tsx';
import { count } from '../ui/words.ts';
import { PROJECT_ROLES } from './project.ts';
import { useProjects } from './project-list.ts';

const CREATE = graphql(`mutation ($input: CreateProjectInput!) { createProject(input: $input) { id } }`);

export default function ProjectsPage(): ReactNode {
  return <Frame tabs={{ '': { label: 'Projects', page: <Projects /> } }} />;
}

function Projects(): ReactNode {
  const user = useUser();
  const [filters, setFilters] = useState({ search: '', shelf: 'active' as 'active' | 'archived' });
  const { search, shelf } = useDeferredValue(filters);
  const { rows, loadMore } = useProjects(search.trim(), shelf === 'archived');
  const isFiltered = search !== '' || shelf === 'archived';
  return (
    <Page
      title="Projects"
      about="A project holds schemas, and the people who work on them."
      action={
        <Button look="primary" icon={Plus} onClick={createProject}>
          New project
        </Button>
      }
    >
      <div className="stack">
        {!user.emailVerified && <Unverified email={user.email} />}
        <div className="row">
          <SearchInput
            label="Search projects"
            className="grow"
            onText={(text) => setFilters({ ...filters, search: text })}
          />
          <Segments
            label="Which projects"
            options={{ active: 'Active', archived: 'Archived' }}
            value={filters.shelf}
            onChange={(value) => setFilters({ ...filters, shelf: value })}
          />
        </div>
        {rows.length === 0 && isFiltered && <p className="card padded muted">No {shelf} project matches.</p>}
        {rows.length === 0 && !isFiltered && (
          <Empty
            icon={FolderOpen}
            title={`Welcome, ${user.firstName}`}
            action={
              <>
                <Button look="primary" onClick={createProject}>
                  Create your first project
                </Button>
                <Link href="/learn" className="button">
                  Learn GraphQL
                </Link>
              </>
            }
          >
            Make a project, pick a starter schema, and it runs as an API at once.
          </Empty>
        )}
        <ul className="cards">
          {rows.map(({ id, name, description, myRole, members, schemas }) => (
            <li key={id}>
              <Link href={`/projects/${id}`} className="card padded stack tight">
                <div className="row">
                  <h2 className="grow truncate">{name}</h2>
                  {myRole && <Badge>{PROJECT_ROLES[myRole]}</Badge>}
                </div>
                {description && <p className="truncate">{description}</p>}
                <p className="hint">
                  {count(schemas.totalCount, 'schema')} · {count(members.totalCount, 'member')}
                </p>
              </Link>
            </li>
          ))}
        </ul>
        <More loadMore={loadMore} />
      </div>
    </Page>
  );
}

async function createProject(): Promise<void> {
  const created = await openForm({
    title: 'New project',
    submit: 'Create project',
    body: (
      <>
        <Field name="name" label="Name" maxLength={100} autoComplete="off" required />
        <TextArea name="description" label="Description" hint="Optional." rows={2} />
      </>
    ),
    onSubmit: ({ name = '', description }) => mutate(CREATE, { name, description: description || null }),
  });
  if (created) navigate(`/projects/${created.createProject.id}`);
}
