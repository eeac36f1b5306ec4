import { graphql, type ResultOf } from '../api/graphql.ts';

export const PROJECT = graphql(`
  fragment ProjectBasics on Project {
    id name description archived myRole
    checkSettings { allowUnknownDirectives allowUnusedBreaking dangerousIsBreaking rules { rule summary level } }
  }
`);

export type Project = ResultOf<typeof PROJECT>;

export const PROJECT_ROLES = { VIEWER: 'Viewer', EDITOR: 'Editor', OWNER: 'Owner' };

export type ProjectRole = keyof typeof PROJECT_ROLES;

/** These only decide what is offered. The server decides what is allowed. */
export function canEditSchemas({ myRole, archived }: Project): boolean {
  return myRole !== 'VIEWER' && !archived;
}

export function isOwner({ myRole }: Project): boolean {
  return myRole === 'OWNER';
}
