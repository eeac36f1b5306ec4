import { graphql, type ResultOf, usePages } from '../api/graphql.ts';
import type { Paged } from '../ui/table.tsx';

const PROJECTS = graphql(`
  query ($after: String, $search: String, $archived: Boolean) {
    projects(first: 60, after: $after, search: $search, archived: $archived) {
      nodes { id name description myRole members(first: 1) { totalCount } schemas(first: 1) { totalCount } }
      pageInfo { hasNextPage endCursor }
    }
  }
`);

export type ProjectSummary = ResultOf<typeof PROJECTS>['projects']['nodes'][number];

export function useProjects(search = '', archived = false): Paged<ProjectSummary> {
  return usePages(PROJECTS, { search: search || null, archived }, ({ projects }) => projects);
}
