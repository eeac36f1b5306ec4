import './try-it.css';
import { CircleAlert, Plug, RotateCcw, UserRound } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { Link } from 'wouter';
import type { FieldInfo } from '../../engine/index.ts';
import { type Definitions, rootOf } from '../../engine/language/definitions.ts';
import { type Example, exampleOf } from '../../engine/language/example.ts';
import { graphql, useGraphql } from '../api/graphql.ts';
import { useUser } from '../api/session.ts';
import { type FrameMessage, type Listening, READY } from '../graphiql/messages.ts';
import { useDefinitions } from '../reference/definitions.ts';
import { openReview } from '../review/review.tsx';
import { type OpenSchema, useHasChanges } from '../schema/schema.ts';
import { useTheme } from '../shell/theme.ts';
import { Button } from '../ui/button.tsx';
import { Menu } from '../ui/menu.tsx';
import { Notice } from '../ui/notice.tsx';
import { useRemembered } from '../ui/remembered.ts';
import { Empty } from '../ui/states.tsx';
import { showConnection } from './connection.tsx';
import { exportData, importData, reset } from './data.tsx';
import { Events } from './events.tsx';
import { Plan } from './plan.tsx';
import { type Sandbox, useSandbox } from './sandbox.ts';

const VERSION = graphql(`query ($id: ID!) { schema(id: $id) { sandbox { version } } }`);

export default function TryIt({ schema }: { schema: OpenSchema }): ReactNode {
  const version = useGraphql(VERSION, { id: schema.id }).schema?.sandbox.version;
  if (version) return <Running schema={schema} version={version} />;
  return (
    <Empty
      icon={CircleAlert}
      title="No version can run yet"
      action={
        <Link className="button" href={`/schemas/${schema.id}`}>
          Go to the design
        </Link>
      }
    >
      The sandbox runs the latest valid version. Mend the schema's errors, and save it.
    </Empty>
  );
}

function Running({ schema, version }: { schema: OpenSchema; version: number }): ReactNode {
  const { id } = schema;
  const { key, plan } = useSandbox(id);
  const definitions = useDefinitions(id, version);
  const hasChanges = useHasChanges(schema);
  const { theme } = useTheme();
  const storageKey = `sandbox:${useUser().id}:${id}`;
  const [actor, setActor] = useRemembered(storageKey, { user: '', roles: '' });
  const frame = useRef<HTMLIFrameElement>(null);
  const [loads, setLoads] = useState(0);
  const [listening, setListening] = useState<Listening & { id: number }>();
  const tell = (message: FrameMessage): void =>
    frame.current?.contentWindow?.postMessage(message, location.origin);

  const welcome = useMemo(() => definitions && firstExample(definitions, plan), [definitions, plan]);
  useEffect(() => {
    const hear = ({ source, data }: MessageEvent): void => {
      if (source !== frame.current?.contentWindow) return;
      if (data === READY) setLoads((amount) => amount + 1);
      else if (data?.listening) setListening({ ...data.listening, id: performance.now() });
    };
    addEventListener('message', hear);
    return () => removeEventListener('message', hear);
  }, []);
  useEffect(() => {
    const identity = Object.entries(actor).flatMap(([name, value]) =>
      isHeaderValue(value) && value.trim() ? [[`x-sandbox-${name}`, value.trim()]] : [],
    );
    const headers = { 'x-sandbox-key': key, ...Object.fromEntries(identity) };
    if (loads > 0 && definitions)
      tell({
        settings: {
          path: `/sandbox/${id}`,
          headers,
          version,
          theme,
          storageKey: `schemaloom:${storageKey}`,
          welcome,
        },
      });
  });

  const identity = (name: 'user' | 'roles', label: string, placeholder: string): ReactNode => (
    <input
      className={`input act-as-${name}`}
      aria-label={label}
      placeholder={placeholder}
      autoComplete="off"
      spellCheck={false}
      aria-invalid={!isHeaderValue(actor[name])}
      value={actor[name]}
      onChange={({ target }) => setActor({ ...actor, [name]: target.value })}
    />
  );
  return (
    <>
      <h1 className="unseen">Try {schema.name}</h1>
      {(hasChanges || version < schema.latest.number) && (
        <Notice
          isBanner
          tone="plain"
          action={
            hasChanges &&
            schema.canEdit && (
              <Button isSmall onClick={() => void openReview(schema)}>
                Save the draft…
              </Button>
            )
          }
        >
          The sandbox runs version {version}.{' '}
          {hasChanges
            ? "The draft's changes run once they are saved."
            : `Version ${schema.latest.number} has errors.`}
        </Notice>
      )}
      <div className="fill beside-side">
        <Plan
          schema={schema}
          plan={plan}
          definitions={definitions}
          onTry={(coordinate) => {
            const open = definitions && exampleOf(definitions, coordinate);
            if (open) tell({ open });
          }}
        />
        <div className="fill down">
          <div className="side-head sandbox-tools">
            <UserRound className="muted" />
            <span className="muted">Act as</span>
            {identity('user', 'Act as user', 'A user: id, email or username')}
            {identity('roles', 'Act with roles', 'Roles')}
            {!Object.values(actor).every(isHeaderValue) && (
              <span className="hint wrong" role="alert">
                Only ASCII can be sent here. Use the user's id.
              </span>
            )}
            <div className="grow" />
            <Button look="quiet" icon={Plug} onClick={() => void showConnection(schema)}>
              Connect
            </Button>
            <Button look="quiet" icon={RotateCcw} onClick={() => reset(id)}>
              Reset data
            </Button>
            <Menu
              label="More for the data"
              actions={[
                { label: 'Export as JSON', run: () => exportData(id, schema.name) },
                { label: 'Import from JSON', run: () => importData(id) },
              ]}
            />
          </div>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: on a narrow screen it scrolls sideways */}
          <div className="scroll fill" tabIndex={0}>
            <iframe ref={frame} className="sandbox-frame" title="GraphiQL" src="/try-it" />
          </div>
          {listening && (
            <Events
              key={listening.id}
              path={`/sandbox/${id}`}
              listening={listening}
              onClose={() => setListening(undefined)}
            />
          )}
        </div>
      </div>
    </>
  );
}

/** A list, if there is one, and one without a directive, which may well ask for a sign-in. */
function firstExample(definitions: Definitions, plan: Sandbox['plan']): Example | undefined {
  const lists = new Set(
    plan.fields.filter(({ action }) => action === 'LIST').map(({ coordinate }) => coordinate),
  );
  const merit = ({ coordinate, directives }: FieldInfo): number =>
    2 * Number(directives.length === 0) + Number(lists.has(coordinate));
  const [best] = rootOf(definitions, 'QUERY')?.fields.toSorted((a, b) => merit(b) - merit(a)) ?? [];
  return best && exampleOf(definitions, best.coordinate);
}

function isHeaderValue(text: string): boolean {
  return /^[ -~]*$/.test(text);
}
