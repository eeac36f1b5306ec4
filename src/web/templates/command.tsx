import type { ReactNode } from 'react';
import { Copyable } from '../ui/copyable.tsx';
import type { Template } from './template.ts';

export function Command({
  template: { name, version, latest, projectId },
}: {
  template: Template;
}): ReactNode {
  return (
    <section className="stack tight template-command">
      <h2 className="eyebrow">From a terminal</h2>
      <Copyable
        text={`schemaloom new ${version === latest ? name : `${name}@${version}`} my-${name}`}
        what="command"
      />
      <p className="hint">
        First run <code>schemaloom login {location.origin}</code>
        {!projectId && (
          <>
            , or set <code>SCHEMALOOM_URL</code> to that address
          </>
        )}
        .
      </p>
    </section>
  );
}
