import { Star } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { useSession } from '../api/session.ts';
import { signInPath } from '../sign-in/return-path.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Badges } from './marks.tsx';
import { change } from './registry.ts';
import { pathTo, type Template } from './template.ts';

/** What every tab of a template starts with. */
export function Heading({ template, section }: { template: Template; section: string }): ReactNode {
  const { name, description, version, latest, versions, stability, deprecation } = template;
  return (
    <div className="stack">
      <div className="row wrap top">
        <div className="stack tight template-title">
          <div className="row wrap">
            <h1>{name}</h1>
            <Badges template={template} />
          </div>
          <p className="muted">{description}</p>
        </div>
        <div className="row">
          <select
            className="input narrow"
            aria-label="Version"
            value={version}
            onChange={({ target }) => navigate(pathTo(template, section, target.value))}
          >
            {versions.map((each) => (
              <option key={each.version} value={each.version}>
                {each.version}
                {each.stability === 'deprecated' ? ' (deprecated)' : each.version === latest && ' (default)'}
              </option>
            ))}
          </select>
          <StarButton template={template} here={pathTo(template, section, version)} />
        </div>
      </div>
      {stability === 'deprecated' && (
        <Notice
          tone="warning"
          action={
            version !== latest && (
              <Link className="button small" href={pathTo(template, section, latest)}>
                Go to {latest}
              </Link>
            )
          }
        >
          <strong>Version {version} is deprecated.</strong> {deprecation}
        </Notice>
      )}
    </div>
  );
}

function StarButton({ template, here }: { template: Template; here: string }): ReactNode {
  const { name, stars, starred } = template;
  const { user } = useSession();
  const label = (
    <>
      <Star /> Star <span className="muted">{stars.toLocaleString('en')}</span>
    </>
  );
  return user ? (
    <Button
      className="star"
      aria-pressed={starred}
      onClick={() => change(starred ? 'DELETE' : 'PUT', `/${name}/star`)}
    >
      {label}
    </Button>
  ) : (
    <Link className="button" href={signInPath(here)} title="Sign in to star it">
      {label}
    </Link>
  );
}
