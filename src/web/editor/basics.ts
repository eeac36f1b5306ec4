import './editor.css';
import { EditorState, type EditorStateConfig, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, lineNumbers } from '@codemirror/view';
import { highlighting } from './highlighting.ts';

/** What every view of text has, whether or not it can be edited. It is coloured as SDL unless told otherwise. */
export function basics(label: string, colouring: Extension = highlighting): Extension {
  return [
    EditorView.cspNonce.of(document.getElementById('style-nonce')?.nonce ?? ''),
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    // Otherwise a stray CR would count as part of a line break, and offsets would differ from the document's.
    EditorState.lineSeparator.of('\n'),
    EditorState.tabSize.of(2),
    lineNumbers(),
    highlightSpecialChars(),
    colouring,
    EditorView.lineWrapping,
  ];
}

/** A text to read and not to change. */
export function fixedText(label: string, doc: string): EditorStateConfig {
  return { doc, extensions: [basics(label), EditorState.readOnly.of(true)] };
}
