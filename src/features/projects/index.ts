export {
  authorize,
  loadIsMember,
  loadMembership,
  notFound,
  type ProjectAction,
  readableProjects,
} from './access.ts';
export { describeMemberships, describeTeam, planDeparture } from './personal-data.ts';
export { getProject, loadProject } from './projects.ts';
export { projectsModule } from './resolvers.ts';
export type { Project } from './tables.ts';
