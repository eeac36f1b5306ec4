import { CloudAlert, SearchX } from 'lucide-react';
import { Component, type ReactNode, Suspense } from 'react';
import { Link, useLocation } from 'wouter';
import { queryClient } from '../api/cache.ts';
import { isRefusal } from '../api/http.ts';
import { Button } from './button.tsx';
import { Empty, Loading } from './states.tsx';
import { messageOf } from './words.ts';

/** Stands in for what is still loading, or has failed. Going to another page clears a failure. */
export function Boundary({ children }: { children: ReactNode }): ReactNode {
  const [path] = useLocation();
  return (
    <Catcher path={path}>
      <Suspense fallback={<Loading />}>{children}</Suspense>
    </Catcher>
  );
}

class Catcher extends Component<{ path: string; children: ReactNode }, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override componentDidUpdate(earlier: { path: string }, { error }: { error?: unknown }): void {
    if (!error || earlier.path === this.props.path) return;
    queryClient.removeQueries({ predicate: ({ state }) => state.status === 'error' });
    this.setState({ error: undefined });
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    if (isRefusal(error, 'NOT_FOUND') || isRefusal(error, 'FORBIDDEN')) {
      return (
        <Empty
          icon={SearchX}
          title="Nothing here"
          action={
            <Link className="button" href="/">
              Go to your projects
            </Link>
          }
        >
          {error.message}
        </Empty>
      );
    }
    // A reload also mends a script that a deploy has replaced.
    return (
      <Empty
        icon={CloudAlert}
        title="This did not load"
        action={<Button onClick={() => location.reload()}>Try again</Button>}
      >
        {/preload|dynamically imported|module script/.test(messageOf(error))
          ? 'This part of the app could not be fetched. Check your connection.'
          : messageOf(error)}
      </Empty>
    );
  }
}
