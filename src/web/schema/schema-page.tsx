import { lazy, type ReactNode, useEffect, useState } from 'react';
import { navigate } from 'wouter/use-browser-location';
import type { RuleLevel } from '../../engine/index.ts';
import { useProjectEvents } from '../api/project-events.ts';
import { useUser } from '../api/session.ts';
import { DraftBanners } from '../draft/banners.tsx';
import { useDraft } from '../draft/live-draft.ts';
import { DraftStatus, Teammates } from '../draft/status.tsx';
import { History } from '../history/history.tsx';
import { openReview } from '../review/review.tsx';
import { Frame } from '../shell/frame.tsx';
import { Boundary } from '../ui/boundary.tsx';
import { Button } from '../ui/button.tsx';
import type { Action } from '../ui/menu.tsx';
import { MOD, useShortcuts } from '../ui/shortcuts.ts';
import { Loading } from '../ui/states.tsx';
import { showError } from '../ui/toast.tsx';
import { Designer } from '../workbench/designer.tsx';
import { openWorkbench, type Workbench } from '../workbench/workbench.ts';
import { Operations } from './operations.tsx';
import { type OpenSchema, useHasChanges, useOpenSchema } from './schema.ts';
import { SchemaSettings } from './schema-settings.tsx';

const TryIt = lazy(() => import('../try-it/try-it.tsx'));
const Generate = lazy(() => import('../generate/generate.tsx'));
const Integrations = lazy(() => import('../integrations/integrations.tsx'));
const Reference = lazy(() => import('../reference/reference.tsx'));

interface SchemaPageProps {
  id: string;
  section?: string;
  item?: string;
}

/** The draft connects while the rest is still being fetched. */
export default function SchemaPage(props: SchemaPageProps): ReactNode {
  const userId = useUser().id;
  const [workbench, setWorkbench] = useState<Workbench>();
  useEffect(() => {
    const opened = openWorkbench(props.id, userId);
    setWorkbench(opened);
    return opened.close;
  }, [props.id, userId]);
  return <Boundary>{workbench && <Tabs {...props} workbench={workbench} />}</Boundary>;
}

function Tabs({ id, section, item, workbench }: SchemaPageProps & { workbench: Workbench }): ReactNode {
  const schema = useOpenSchema(id, workbench);
  const { project } = schema;
  const { draft, design } = workbench;
  const isLoaded = useDraft(draft, (state) => state.isLoaded);
  const canWrite = useDraft(draft, (state) => state.canWrite);
  useProjectEvents(project.id, () => draft.refresh());
  useEffect(() => {
    const { rules, ...switches } = project.checkSettings;
    const levels = Object.fromEntries(
      rules.map(({ rule, level }) => [rule, level.toLowerCase() as RuleLevel]),
    );
    if (isLoaded) design.configure({ ...switches, rules: levels }, !canWrite);
  }, [design, project.checkSettings, isLoaded, canWrite]);

  const href = `/schemas/${id}`;
  const review: Action = {
    label: 'Review and save',
    keys: `${MOD}+S`,
    run: () => isLoaded && void openReview(schema).catch(showError),
  };
  useShortcuts([review]);
  const commands = [
    review,
    ...Object.entries({
      try: 'the sandbox',
      docs: 'the docs',
      generate: 'the generators',
      history: 'the history',
    }).map(([segment, place]) => ({ label: `Open ${place}`, run: () => navigate(`${href}/${segment}`) })),
  ];
  return (
    <Frame
      crumbs={[
        { label: project.name, href: `/projects/${project.id}` },
        { label: schema.name, href },
      ]}
      section={section}
      banner={<DraftBanners schema={schema} />}
      actions={
        <>
          <Teammates workbench={workbench} />
          <DraftStatus workbench={workbench} />
          {isLoaded && <ReviewButton schema={schema} review={review} />}
        </>
      }
      tabs={{
        '': { label: 'Design', page: isLoaded ? <Designer schema={schema} more={commands} /> : <Loading /> },
        try: { label: 'Try it', page: <TryIt schema={schema} /> },
        docs: { label: 'Docs', page: <Reference schema={schema} item={item} /> },
        generate: { label: 'Generate', page: <Generate schema={schema} item={item} /> },
        history: { label: 'History', page: <History schema={schema} item={item} /> },
        operations: { label: 'Operations', page: <Operations schema={schema} /> },
        integrations: { label: 'Integrations', page: <Integrations schema={schema} /> },
        settings: { label: 'Settings', page: <SchemaSettings schema={schema} /> },
      }}
    />
  );
}

function ReviewButton({ schema, review }: { schema: OpenSchema; review: Action }): ReactNode {
  const hasChanges = useHasChanges(schema);
  return (
    <Button
      look={hasChanges && schema.canEdit ? 'primary' : 'plain'}
      title={review.keys}
      onClick={review.run}
    >
      {schema.canEdit ? review.label : 'Review'}
    </Button>
  );
}
