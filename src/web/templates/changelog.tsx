import type { ReactNode } from 'react';
import { OutwardLink } from '../reference/markdown.tsx';
import { Notice } from '../ui/notice.tsx';
import { Section } from '../ui/section.tsx';
import { Document } from './document.tsx';
import type { Template } from './template.ts';

export function Changelog({
  template: { version, changelog, guide, manifest },
}: {
  template: Template;
}): ReactNode {
  const { breaking, deprecated, removed } = manifest.compatibility;
  const { from = [] } = manifest.migration;
  return (
    <>
      {(breaking || deprecated.length > 0 || removed.length > 0) && (
        <Notice tone="warning">
          {breaking && <strong>Version {version} has breaking changes.</strong>}
          {deprecated.length > 0 && <p>It deprecates: {deprecated.join(', ')}.</p>}
          {removed.length > 0 && <p>It removes: {removed.join(', ')}.</p>}
        </Notice>
      )}
      {guide && (
        <Section
          title="Migration guide"
          about={
            <>
              For <code>schemaloom upgrade</code> to {version}
              {from.length > 0 && `, from ${from.join(' or ')}`}.
            </>
          }
        >
          <div className="card padded">
            <Document text={guide} />
          </div>
        </Section>
      )}
      <Document text={changelog} />
      {/^https?:\/\//.test(manifest.changelog) && (
        <p>
          <OutwardLink href={manifest.changelog}>The changelog on its author's site</OutwardLink>
        </p>
      )}
    </>
  );
}
