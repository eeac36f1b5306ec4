import type { ReactNode } from 'react';
import type { Diagnostic } from '../../engine/index.ts';
import { type Design, useDesign } from '../analysis/design.ts';
import { RuleLink } from '../learn/rule-link.tsx';
import { Button } from '../ui/button.tsx';
import { ToneIcon } from '../ui/notice.tsx';
import { useFirst } from '../ui/table.tsx';
import { count, sentenceCase } from '../ui/words.ts';

const TONES = { ERROR: 'danger', WARNING: 'warning', INFO: 'plain' } as const;

export function Problems({
  design,
  diagnostics,
}: {
  design: Design;
  diagnostics: readonly Diagnostic[];
}): ReactNode {
  const isReadOnly = useDesign(design, (state) => state.isReadOnly);
  const [first, more] = useFirst(diagnostics);
  return (
    <>
      <ul className="findings">
        {first.map(({ rule, severity, message, line, column, fix }) => (
          <li key={`${line} ${column} ${message}`}>
            <ToneIcon tone={TONES[severity]} label={sentenceCase(severity)} />
            <button
              type="button"
              className="finding"
              onClick={() => design.store.setState({ destination: { line: line ?? 1, column: column ?? 1 } })}
            >
              {message} {line && <span className="muted">Line {line}</span>}
            </button>
            <RuleLink rule={rule} />
            {fix && !isReadOnly && (
              <Button isSmall onClick={() => design.edit(fix.edits)}>
                <span className="truncate">{fix.title}</span>
              </Button>
            )}
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

export function ProblemCount({ diagnostics }: { diagnostics: readonly Diagnostic[] | undefined }): ReactNode {
  if (!diagnostics) return 'Checking…';
  const errors = diagnostics.filter(({ severity }) => severity === 'ERROR').length;
  const others = diagnostics.length - errors;
  return (
    <>
      <ToneIcon tone={errors > 0 ? 'danger' : others > 0 ? 'warning' : 'success'} />
      {[errors > 0 && count(errors, 'error'), others > 0 && count(others, 'warning')]
        .filter(Boolean)
        .join(', ') || 'No problems'}
    </>
  );
}
