import { CannotRun } from '../exit.ts';
import type { Request } from './session.ts';

interface Named {
  id: string;
  name: string;
}

interface Page {
  nodes: Named[];
  pageInfo: { hasNextPage: boolean; endCursor: string };
}

const PAGE = '{ nodes { id name } pageInfo { hasNextPage endCursor } }';

/** A schema that exists, or the place for one that does not. */
export type Target = { schemaId: string } | { projectId: string; name: string; hint: string };

const fold = (name: string): string => name.normalize('NFKC').toLowerCase();

/** `remote` is a schema's id, or `project/name`. Either name may have a slash of its own. */
export async function findTarget(request: Request, remote: string): Promise<Target> {
  if (!remote.includes('/')) return { schemaId: remote };
  const projects = await listProjects(request);
  const slashes = [...remote.matchAll(/\//g)].map(({ index }) => index);
  const [match, rival] = projects.flatMap((project) => {
    const slash = slashes.find((index) =>
      [fold(project.name), project.id].includes(fold(remote.slice(0, index))),
    );
    return slash === undefined ? [] : { project, name: remote.slice(slash + 1) };
  });
  if (!match) throw new CannotRun(`None of your projects fits ${remote}. ${youHave(projects, 'projects')}`);
  if (rival) {
    throw new CannotRun(
      `Two projects fit ${remote}. Put its id in place of its name: ${match.project.id} or ${rival.project.id}.`,
    );
  }

  const { project, name } = match;
  const schemas = await everyPage(async (after) => {
    const query = `query ($id: ID!, $after: String) { project(id: $id) { schemas(first: 100, after: $after) ${PAGE} } }`;
    return (await request<{ project: { schemas: Page } }>(query, { id: project.id, after })).project.schemas;
  });
  const schema = schemas.find((each) => fold(each.name) === fold(name));
  if (schema) return { schemaId: schema.id };
  return {
    projectId: project.id,
    name,
    hint: `${project.name} has no schema named ${name}. ${youHave(schemas, 'schemas')}`,
  };
}

/** `given` is a project's name or id. */
export async function findProjectId(request: Request, given: string): Promise<string> {
  const projects = await listProjects(request);
  const [match, rival] = projects.filter(({ id, name }) => [fold(name), id].includes(fold(given)));
  if (!match) throw new CannotRun(`None of your projects is ${given}. ${youHave(projects, 'projects')}`);
  if (rival) throw new CannotRun(`Two projects are named ${given}. Give its id: ${match.id} or ${rival.id}.`);
  return match.id;
}

function listProjects(request: Request): Promise<Named[]> {
  return everyPage(async (after) => {
    const query = `query ($after: String) { projects(first: 100, after: $after, archived: null) ${PAGE} }`;
    return (await request<{ projects: Page }>(query, { after })).projects;
  });
}

export async function findSchemaId(request: Request, remote: string): Promise<string> {
  const target = await findTarget(request, remote);
  if ('schemaId' in target) return target.schemaId;
  throw new CannotRun(target.hint);
}

function youHave(items: readonly Named[], what: string): string {
  const names = items.slice(0, 10).map(({ name }) => name);
  return items.length > 0
    ? `The ${what} there include: ${names.join(', ')}.`
    : `There are no ${what} there yet.`;
}

async function everyPage(fetchPage: (after: string | null) => Promise<Page>): Promise<Named[]> {
  const items: Named[] = [];
  for (let page = await fetchPage(null); ; page = await fetchPage(page.pageInfo.endCursor)) {
    items.push(...page.nodes);
    if (!page.pageInfo.hasNextPage) return items;
  }
}
