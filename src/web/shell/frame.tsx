import { Braces, GraduationCap, LayoutTemplate, LogOut, Moon, Shield, Sun, UserRound } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import { navigate } from 'wouter/use-browser-location';
import { signOut, type User, useSession } from '../api/session.ts';
import { signInPath } from '../sign-in/return-path.ts';
import { Avatar } from '../ui/avatar.tsx';
import { Boundary } from '../ui/boundary.tsx';
import { IconButton } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { nameOf } from '../ui/words.ts';
import logo from './logo.svg';
import { NotFound } from './not-found.tsx';
import { useOwnPicture } from './own-picture.ts';
import { toggleTheme, useTheme } from './theme.ts';
import { useTitle } from './title.ts';

export interface Tab {
  label: string;
  page: ReactNode;
}

interface FrameProps {
  /** The last is this page, and the tabs' addresses are under its own. */
  crumbs?: { label: string; href: string }[];
  /** By path segment, which is empty for the first. */
  tabs: Record<string, Tab | false>;
  section?: string | undefined;
  /** A query string, with its `?`, that goes from tab to tab. */
  search?: string;
  actions?: ReactNode;
  banner?: ReactNode;
}

/** The top bar, and under it the page of the current tab. */
export function Frame({
  crumbs = [],
  tabs,
  section = '',
  search = '',
  actions,
  banner,
}: FrameProps): ReactNode {
  const { user } = useSession();
  const { theme } = useTheme();
  const here = crumbs.at(-1);
  const current = Object.hasOwn(tabs, section) && tabs[section];
  useTitle(current ? current.label : undefined, here?.label);
  return (
    <>
      <header className="top-bar">
        <nav className="crumbs" aria-label="Where you are">
          <Link href="/" className="row" aria-label="Schemaloom: your projects">
            <img src={logo} alt="" width={22} height={22} />
            {!here && 'Schemaloom'}
          </Link>
          {crumbs.map(({ label, href }) => (
            <Fragment key={href}>
              <span className="slash" aria-hidden />
              <Link href={href} className="truncate" title={label}>
                {label}
              </Link>
            </Fragment>
          ))}
        </nav>
        {here && Object.keys(tabs).length > 1 && (
          <nav className="tabs" aria-label="Sections">
            {Object.entries(tabs).map(
              ([segment, tab]) =>
                tab && (
                  <Link
                    key={segment}
                    href={(segment ? `${here.href}/${segment}` : here.href) + search}
                    aria-current={segment === section ? 'page' : undefined}
                  >
                    {tab.label}
                  </Link>
                ),
            )}
          </nav>
        )}
        <div className="grow" />
        {actions}
        <Link href="/templates" className={`button quiet ${here ? 'icon' : ''}`} title="Templates">
          <LayoutTemplate />
          <span className={here && 'unseen'}>Templates</span>
        </Link>
        <Link href="/learn" className="button quiet icon" aria-label="Learn GraphQL" title="Learn GraphQL">
          <GraduationCap />
        </Link>
        <IconButton
          icon={theme === 'dark' ? Sun : Moon}
          label={`Use the ${theme === 'dark' ? 'light' : 'dark'} theme`}
          onClick={toggleTheme}
        />
        {user ? (
          <UserMenu user={user} />
        ) : (
          <Link href={signInPath(location.pathname + location.search)} className="button">
            Sign in
          </Link>
        )}
      </header>
      <main className="fill down">
        {banner}
        <Boundary key={section}>{current ? current.page : <NotFound />}</Boundary>
      </main>
    </>
  );
}

function UserMenu({ user }: { user: User }): ReactNode {
  const picture = useOwnPicture();
  return (
    <Menu
      label={`Account of ${nameOf(user)}`}
      actions={[
        { label: 'Account settings', icon: UserRound, run: () => navigate('/account') },
        user.role !== 'user' && { label: 'Administration', icon: Shield, run: () => navigate('/admin') },
        { label: 'API reference', icon: Braces, run: () => open('/graphql', '_blank', 'noopener') },
        {
          label: 'Sign out',
          icon: LogOut,
          isApart: true,
          run: () => signOut().then(() => navigate('/sign-in', { replace: true })),
        },
      ]}
    >
      <Avatar userId={user.id} name={nameOf(user)} url={picture} />
    </Menu>
  );
}
