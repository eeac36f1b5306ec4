import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { graphql, request } from '../api/graphql.ts';
import { useSession } from '../api/session.ts';
import { sizeOf } from '../files/uploads.ts';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import { Badge } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { useFirst } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';
import { StabilityBadge } from './marks.tsx';
import { change } from './registry.ts';
import { pathTo, type Release, type Template } from './template.ts';

const MY_ROLE = graphql(`query ($id: ID!) { project(id: $id) { myRole } }`);

export function Versions({ template }: { template: Template }): ReactNode {
  const [shown, more] = useFirst(template.versions);
  const isSteward = useIsSteward(template);
  return (
    <Section title="Versions" about="The default is the newest stable one, if there is one.">
      <ul className="card list" aria-label="Versions">
        {shown.map((release) => (
          <li key={release.version} className="row">
            <div className="grow stack tight">
              <div className="row wrap">
                <Link href={pathTo(template, '', release.version)}>
                  <strong>{release.version}</strong>
                </Link>
                <StabilityBadge stability={release.stability} />
                {release.version === template.latest && <Badge>Default</Badge>}
                {release.breaking && <Badge tone="warning">Breaking</Badge>}
              </div>
              {release.deprecation && <p>{release.deprecation}</p>}
              <p className="hint">
                <Time at={release.publishedAt} /> · {sizeOf(release.size)} · SHA-256{' '}
                <code title={release.checksum}>{release.checksum.slice(0, 12)}</code>
              </p>
            </div>
            {isSteward && <Deprecation name={template.name} release={release} />}
          </li>
        ))}
      </ul>
      {more}
    </Section>
  );
}

/** This only decides what is offered. The server decides what is allowed. */
function useIsSteward({ builtIn, publisher, projectId }: Template): boolean {
  const { user } = useSession();
  const { data } = useQuery({
    queryKey: ['role in project', projectId],
    queryFn: () => request(MY_ROLE, { id: projectId ?? '' }),
    enabled: Boolean(user && projectId),
  });
  if (!user || builtIn) return false;
  return publisher?.id === user.id || user.role === 'admin' || data?.project?.myRole === 'OWNER';
}

function Deprecation({
  name,
  release: { version, deprecation },
}: {
  name: string;
  release: Release;
}): ReactNode {
  const path = `/${name}/versions/${encodeURIComponent(version)}/deprecation`;
  const deprecate = (): Promise<void> =>
    openForm({
      title: `Deprecate ${version}`,
      submit: 'Deprecate',
      isDestructive: true,
      body: (
        <>
          <p>It can still be asked for by its number, and comes with your message. You can take this back.</p>
          <Field
            name="message"
            label="Message"
            hint="Say why, and what to use instead."
            maxLength={500}
            autoComplete="off"
            required
          />
        </>
      ),
      onSubmit: ({ message }) => change('PUT', path, { message }),
    });
  const label = deprecation === null ? 'Deprecate' : 'Restore';
  return (
    <Button
      isSmall
      aria-label={`${label} ${version}`}
      onClick={deprecation === null ? deprecate : () => change('DELETE', path)}
    >
      {label}
    </Button>
  );
}
