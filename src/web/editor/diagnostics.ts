import { type Diagnostic as Mark, setDiagnostics } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Diagnostic } from '../../engine/index.ts';
import type { Design } from '../analysis/design.ts';
import { explanationPath } from '../learn/rule-link.tsx';
import { showError } from '../ui/toast.tsx';

const SEVERITIES = { ERROR: 'error', WARNING: 'warning', INFO: 'info' } as const;

/** The word or the sign at a position. The text may have become shorter since. */
export function rangeAt(doc: Text, line: number, column: number): { from: number; to: number } {
  const { from: start, text } = doc.line(Math.min(line, doc.lines));
  const offset = Math.min(column - 1, text.length);
  const length = /^(@?\w+|.|)/su.exec(text.slice(offset, offset + 300))?.[0].length ?? 0;
  return { from: start + offset, to: start + offset + length };
}

export function showDiagnostics(view: EditorView, design: Design): void {
  const { diagnostics = [], isReadOnly } = design.state;
  const marks = diagnostics.map((diagnostic): Mark => {
    const { line, column, severity, message, fix } = diagnostic;
    return {
      ...rangeAt(view.state.doc, line ?? 1, column ?? 1),
      severity: SEVERITIES[severity],
      message,
      renderMessage: () => explain(diagnostic),
      actions:
        fix && !isReadOnly
          ? [{ name: fix.title, apply: () => void design.edit(fix.edits).catch(showError) }]
          : [],
    };
  });
  view.dispatch(setDiagnostics(view.state, marks));
}

function explain({ message, rule }: Diagnostic): HTMLElement {
  const element = document.createElement('span');
  const href = explanationPath(rule);
  element.append(`${message} `);
  if (href)
    element.append(Object.assign(document.createElement('a'), { href, target: '_blank', textContent: rule }));
  return element;
}
