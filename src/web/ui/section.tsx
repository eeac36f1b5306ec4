import type { ReactNode } from 'react';

interface SectionProps {
  title: string;
  about?: ReactNode;
  action?: ReactNode;
  children?: ReactNode;
}

export function Section({ title, about, action, children }: SectionProps): ReactNode {
  return (
    <section className="stack">
      <div className="row top">
        <div className="grow">
          <h2>{title}</h2>
          {about && <p className="muted">{about}</p>}
        </div>
        {action}
      </div>
      {children}
    </section>
  );
}

/** The body of a page that scrolls as a whole. */
export function Page({
  title,
  about,
  action,
  isWide,
  children,
}: SectionProps & { isWide?: boolean }): ReactNode {
  return (
    <div className="scroll">
      <div className={`page stack loose ${isWide ? 'wide' : ''}`}>
        <div className="row wrap top">
          <div className="grow">
            <h1>{title}</h1>
            {about && <p className="muted">{about}</p>}
          </div>
          {action}
        </div>
        {children}
      </div>
    </div>
  );
}
