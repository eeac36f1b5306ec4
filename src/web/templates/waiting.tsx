import { CloudAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { Empty, Loading } from '../ui/states.tsx';

/** Stands in for an answer that has not come. Unlike a `Boundary`, it leaves the controls around it in place. */
export function Waiting({ error, retry }: { error: Error | null; retry(): unknown }): ReactNode {
  if (!error) return <Loading />;
  return (
    <Empty icon={CloudAlert} title="This did not load" action={<Button onClick={retry}>Try again</Button>}>
      {error.message}
    </Empty>
  );
}
