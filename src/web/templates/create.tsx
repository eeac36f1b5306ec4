import { lazy, type ReactNode } from 'react';
import { Boundary } from '../ui/boundary.tsx';
import { Section } from '../ui/section.tsx';
import { Command } from './command.tsx';
import type { Template } from './template.ts';

// It brings the expression engine, which no other tab needs.
const ProjectForm = lazy(() => import('./project-form.tsx'));

export function Create({ template }: { template: Template }): ReactNode {
  return (
    <div className="template-columns form-first">
      <Section title="Create a project" about="Your answers go into the zip. The server does not keep them.">
        <Boundary>
          <ProjectForm key={template.version} template={template} />
        </Boundary>
      </Section>
      <aside aria-label="Other ways to use it">
        <Command template={template} />
      </aside>
    </div>
  );
}
