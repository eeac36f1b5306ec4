import type { ReactNode } from 'react';
import { graphql, type ResultOf } from '../api/graphql.ts';
import { Badge, Notice } from '../ui/notice.tsx';
import { useFirst } from '../ui/table.tsx';
import { count } from '../ui/words.ts';
import { CHANGE } from './changes.tsx';

export const INVALID_OPERATION = graphql(
  `fragment Invalid on InvalidOperation { client name isNewlyBroken problems { message file line column } }`,
);

export const CHECK = graphql(
  `query ($id: ID!, $sdl: String, $version: Int, $against: Int) {
    schema(id: $id) {
      check(sdl: $sdl, version: $version, against: $against) {
        valid compatible against suggestedBump
        diagnostics { severity message line }
        changes { ...Change }
        invalidOperations { ...Invalid }
      }
    }
  }`,
  [CHANGE, INVALID_OPERATION],
);

export type SchemaCheck = NonNullable<ResultOf<typeof CHECK>['schema']>['check'];

/** The errors, and the known operations that stop working. `consequence` says what errors mean for this step. */
export function CheckFailures({
  check,
  consequence,
}: {
  check: SchemaCheck;
  consequence: string;
}): ReactNode {
  const errors = check.diagnostics.filter(({ severity }) => severity === 'ERROR');
  const broken = check.invalidOperations.filter(({ isNewlyBroken }) => isNewlyBroken);
  return (
    <>
      {errors[0] && (
        <Notice tone="danger">
          The schema has {count(errors.length, 'error')}. {consequence}{' '}
          {errors[0].line && `Line ${errors[0].line}: `}
          {errors[0].message}
        </Notice>
      )}
      {broken.length > 0 && (
        <>
          <h3>
            {count(broken.length, 'known operation')}{' '}
            {check.against ? 'would stop working' : 'would not work'}
          </h3>
          <BrokenOperations operations={broken} />
        </>
      )}
    </>
  );
}

export function BrokenOperations({
  operations,
}: {
  operations: ResultOf<typeof INVALID_OPERATION>[];
}): ReactNode {
  const [first, more] = useFirst(operations);
  return (
    <>
      <ul className="card list" aria-label="Broken operations">
        {first.map(({ client, name, problems }) => (
          <li key={JSON.stringify([client, name, problems[0]])} className="stack tight">
            <div className="row">
              <Badge tone="danger">{client}</Badge>
              <code>{name}</code>
            </div>
            {problems.map(({ message, file, line, column }) => (
              <p key={`${file} ${line} ${column} ${message}`}>
                {message}{' '}
                <span className="hint">
                  {file}:{line}
                </span>
              </p>
            ))}
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}
