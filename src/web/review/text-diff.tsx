import './review.css';
import { Change, MergeView } from '@codemirror/merge';
import { type ReactNode, useEffect, useRef } from 'react';
import type { Splice } from '../../drafting/splices.ts';
import type { RunningEngine } from '../analysis/engine.ts';
import { fixedText } from '../editor/basics.ts';
import { showError } from '../ui/toast.tsx';

interface Side {
  label: string;
  /** With LF line endings. */
  text: string;
}

export function TextDiff({
  engine,
  before,
  after,
}: {
  engine: RunningEngine;
  before: Side;
  after: Side;
}): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  useEffect(() => {
    let view: MergeView | undefined;
    let isWanted = true;
    const show = (splices: Splice[]): void => {
      if (!isWanted) return;
      view = new MergeView({
        parent: holder.current as HTMLElement,
        a: fixedText(before.label, before.text),
        b: fixedText(after.label, after.text),
        collapseUnchanged: { margin: 3, minSize: 4 },
        // Its own diff goes by characters, and gives up on large texts.
        diffConfig: { override: () => changesOf(splices) },
      });
    };
    engine
      .run((worker) => worker.splicesBetween(before.text, after.text))
      .then(show)
      .catch(showError);
    return () => {
      isWanted = false;
      view?.destroy();
    };
  }, [engine, before.label, before.text, after.label, after.text]);
  return (
    <div className="card text-diff">
      <div className="row muted">
        <span>{before.label}</span>
        <span>{after.label}</span>
      </div>
      <div ref={holder} />
    </div>
  );
}

function changesOf(splices: readonly Splice[]): Change[] {
  let growth = 0;
  return splices.map(({ start, end, text }) => {
    const afterStart = start + growth;
    growth += text.length - (end - start);
    return new Change(start, end, afterStart, afterStart + text.length);
  });
}
