import { graphql, present, type ResultOf, useGraphql } from '../api/graphql.ts';

const SANDBOX = graphql(`
  query ($id: ID!) {
    schema(id: $id) {
      sandbox {
        url key isPublic version
        plan {
          fields { coordinate understood corrected action entity field values aliases mutations isOwn isForAll newestFirst highestFirst arguments { path meaning } }
          entities { name fields { name meaning } }
          corrections { coordinate problem }
        }
      }
    }
  }
`);

export type Sandbox = NonNullable<ResultOf<typeof SANDBOX>['schema']>['sandbox'];

export type PlannedField = Sandbox['plan']['fields'][number];

export function useSandbox(id: string): Sandbox {
  return present(useGraphql(SANDBOX, { id }).schema).sandbox;
}
