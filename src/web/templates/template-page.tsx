import './templates.css';
import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useSearch } from 'wouter/use-browser-location';
import { isRefusal } from '../api/http.ts';
import { useSession } from '../api/session.ts';
import { Frame, type Tab } from '../shell/frame.tsx';
import { Empty } from '../ui/states.tsx';
import { Changelog } from './changelog.tsx';
import { Create } from './create.tsx';
import { Heading } from './heading.tsx';
import { Overview } from './overview.tsx';
import { useRegistry } from './registry.ts';
import { Reviews } from './reviews.tsx';
import { type Template, versionSearch } from './template.ts';
import { Usage } from './usage.tsx';
import { Versions } from './versions.tsx';
import { Waiting } from './waiting.tsx';

export default function TemplatePage({ name, section = '' }: { name: string; section?: string }): ReactNode {
  const search = versionSearch(new URLSearchParams(useSearch()).get('version'));
  const segment = encodeURIComponent(name);
  const href = `/templates/${segment}`;
  const { data, error, refetch } = useRegistry<Template>(`/${segment}${search}`);

  const tab = (label: string, Body: (props: { template: Template }) => ReactNode): Tab => {
    // What has been withdrawn, or closed to this reader, must not stay on screen.
    if (isRefusal(error, 'NOT_FOUND') || isRefusal(error, 'VALIDATION_FAILED'))
      return { label, page: <Missing message={error.message} defaultHref={search && href} /> };
    // The registry's own routes, such as `index`, answer with something else.
    if (data && !data.manifest) return { label, page: <Missing message="There is no such template." /> };
    if (!data) return { label, page: <Waiting error={error} retry={refetch} /> };
    const page = (
      <div className="scroll">
        <div className="page stack loose template">
          <Heading template={data} section={section} />
          <Body template={data} />
        </div>
      </div>
    );
    return { label, page };
  };
  return (
    <Frame
      crumbs={[
        { label: 'Templates', href: '/templates' },
        { label: name, href },
      ]}
      section={section}
      search={search}
      tabs={{
        '': tab('Overview', Overview),
        create: tab('Create', Create),
        versions: tab('Versions', Versions),
        changelog: tab('Changelog', Changelog),
        usage: tab('Usage', Usage),
        reviews: tab('Reviews', Reviews),
      }}
    />
  );
}

function Missing({ message, defaultHref }: { message: string; defaultHref?: string }): ReactNode {
  const { user } = useSession();
  return (
    <Empty
      icon={SearchX}
      title="Nothing here"
      action={
        <>
          {defaultHref && (
            <Link className="button" href={defaultHref}>
              Go to the default version
            </Link>
          )}
          <Link className="button" href="/templates">
            Browse the templates
          </Link>
        </>
      }
    >
      {message} {!user && !defaultHref && 'If it is private to a project, sign in.'}
    </Empty>
  );
}
