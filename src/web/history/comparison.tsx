import { EditorView } from '@codemirror/view';
import { useSuspenseQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { toDraftText } from '../../drafting/document.ts';
import { graphql, present, useGraphql } from '../api/graphql.ts';
import { fixedText } from '../editor/basics.ts';
import { CHANGE, ChangeCounts, Changes } from '../review/changes.tsx';
import { TextDiff } from '../review/text-diff.tsx';
import type { OpenSchema } from '../schema/schema.ts';
import { versionText } from '../schema/version-text.ts';

const COMPARE = graphql(
  `query ($id: ID!, $from: Int!, $to: Int!) { schema(id: $id) { compare(from: $from, to: $to) { ...Change } } }`,
  [CHANGE],
);

/** With more, the text would be screens away. */
const MOST_OPEN_CHANGES = 12;

interface ComparisonProps {
  schema: OpenSchema;
  /** 0 shows the text alone. */
  from: number;
  to: number;
  text: string;
}

export function Comparison(props: ComparisonProps): ReactNode {
  const text = useMemo(() => toDraftText(props.text), [props.text]);
  return props.from > 0 ? (
    <SideBySide {...props} text={text} />
  ) : (
    <Alone label={`Version ${props.to}`} text={text} />
  );
}

function SideBySide({ schema, from, to, text }: ComparisonProps): ReactNode {
  const { data: earlier } = useSuspenseQuery({ ...versionText(schema.id, from), select: toDraftText });
  const changes = present(useGraphql(COMPARE, { id: schema.id, from, to }, true).schema).compare;
  return (
    <>
      <details open={changes.length <= MOST_OPEN_CHANGES}>
        <summary>
          <strong>Changes from version {from}</strong> <ChangeCounts changes={changes} />
        </summary>
        <div className="stack">
          <Changes changes={changes} />
        </div>
      </details>
      <TextDiff
        engine={schema.workbench.design.engine}
        before={{ label: `Version ${from}`, text: earlier }}
        after={{ label: `Version ${to}`, text }}
      />
    </>
  );
}

function Alone({ label, text }: { label: string; text: string }): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const view = new EditorView({ ...fixedText(label, text), parent: holder.current as HTMLElement });
    return () => view.destroy();
  }, [label, text]);
  return <div ref={holder} className="card text-diff" />;
}
