import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { Empty } from '../ui/states.tsx';

export function NotFound(): ReactNode {
  return (
    <Empty
      icon={SearchX}
      title="There is no such page"
      action={
        <Link className="button" href="/">
          Go to your projects
        </Link>
      }
    >
      Check the address, or start again from your projects.
    </Empty>
  );
}
