import { history, historyKeymap } from '@codemirror/commands';
import { StreamLanguage, type StreamParser, syntaxHighlighting } from '@codemirror/language';
import { csharp, java } from '@codemirror/legacy-modes/mode/clike';
import { go } from '@codemirror/legacy-modes/mode/go';
import { json, typescript } from '@codemirror/legacy-modes/mode/javascript';
import { jinja2 } from '@codemirror/legacy-modes/mode/jinja2';
import { python } from '@codemirror/legacy-modes/mode/python';
import { sqlite } from '@codemirror/legacy-modes/mode/sql';
import { toml } from '@codemirror/legacy-modes/mode/toml';
import { html, xml } from '@codemirror/legacy-modes/mode/xml';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { type ReactNode, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { basics } from '../editor/basics.ts';
import { plainTyping } from '../editor/typing.ts';
import type { TextFile } from './generation.ts';

/** Jinja's delimiters and most of its words are Liquid's too. */
const MODES = new Map<string, StreamParser<unknown>>(
  Object.entries({
    cs: csharp,
    csproj: xml,
    go,
    html,
    java,
    js: typescript,
    json,
    liquid: jinja2,
    py: python,
    sql: sqlite,
    toml,
    ts: typescript,
    tsx: typescript,
    xml,
  }),
);

function basicsFor(path: string, label: string): Extension {
  if (/\.graphqls?$/.test(path)) return basics(label);
  const mode = MODES.get(path.slice(path.lastIndexOf('.') + 1));
  return basics(label, mode ? [StreamLanguage.define(mode), syntaxHighlighting(classHighlighter)] : []);
}

interface FileViewProps {
  file: TextFile;
  label: string;
  /** Without it the text can only be read. */
  onChange?: (text: string) => void;
}

export function FileView({ file: { path, text }, label, onChange }: FileViewProps): ReactNode {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const isReadOnly = !onChange;
  const report = useEffectEvent((typed: string) => typed !== text && onChange?.(typed));
  const textNow = useEffectEvent(() => text);

  useLayoutEffect(() => {
    const created = new EditorView({
      parent: holder.current as HTMLElement,
      doc: textNow(),
      extensions: [
        basicsFor(path, label),
        EditorState.readOnly.of(isReadOnly),
        history(),
        keymap.of(historyKeymap),
        plainTyping,
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && report(state.doc.toString())),
      ],
    });
    view.current = created;
    return () => created.destroy();
  }, [path, label, isReadOnly]);

  // In place, so that the reader keeps their scroll position while a preview follows what they type.
  // And before the next keystroke, which a later effect would undo.
  useLayoutEffect(() => {
    const { current } = view;
    if (current && current.state.doc.toString() !== text)
      current.dispatch({ changes: { from: 0, to: current.state.doc.length, insert: text } });
  }, [text]);
  return <div ref={holder} className="fill file-view" />;
}
