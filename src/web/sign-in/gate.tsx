import './gate.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import logo from '../shell/logo.svg';
import { useTitle } from '../shell/title.ts';
import { Boundary } from '../ui/boundary.tsx';

interface GateProps {
  title: string;
  about?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}

/** The frame of the pages on the way in. */
export function Gate({ title, about, footer, children }: GateProps): ReactNode {
  useTitle(title);
  return (
    <main className="gate">
      <div className="row brand">
        <img src={logo} alt="" width={28} height={28} />
        Schemaloom
      </div>
      <div className="card stack">
        <div>
          <h1>{title}</h1>
          {about && <p className="muted">{about}</p>}
        </div>
        <Boundary>{children}</Boundary>
      </div>
      {footer && <p className="muted">{footer}</p>}
    </main>
  );
}

/** For a mailed link that has lost its token on the way. */
export function IncompleteLink(): ReactNode {
  return (
    <Gate
      title="This link is incomplete"
      about="Copy all of it from the mail, and open it again."
      footer={<Link href="/">Go to Schemaloom</Link>}
    />
  );
}
