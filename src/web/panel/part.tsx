import { type LucideIcon, Plus } from 'lucide-react';
import { Children, type ReactNode } from 'react';
import { IconButton } from '../ui/button.tsx';

interface PartProps {
  title: string;
  /** The name of the button that adds to it, and what that does. */
  add?: false | { label: string; icon?: LucideIcon | undefined; run(): unknown };
  children?: ReactNode;
}

export function Part({ title, add, children }: PartProps): ReactNode {
  if (!add && Children.toArray(children).length === 0) return null;
  return (
    <section className="panel-part listing">
      <div className="row">
        <h3 className="grow eyebrow">{title}</h3>
        {add && <IconButton icon={add.icon ?? Plus} label={add.label} onClick={add.run} />}
      </div>
      {children}
    </section>
  );
}
