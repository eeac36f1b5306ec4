import { acceptCompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentService } from '@codemirror/language';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  keymap,
} from '@codemirror/view';
import { toDraftText } from '../../drafting/document.ts';
import { MAX_DRAFT_LENGTH } from '../../drafting/protocol.ts';
import { showToast } from '../ui/toast.tsx';

const LANGUAGE = {
  commentTokens: { line: '#' },
  closeBrackets: { brackets: ['(', '[', '{', '"', '"""'] },
  indentOnInput: /^\s*[)}\]]$/,
};

/** As the line above, and one step more after an opening bracket. */
const indentation = indentService.of((context, position) => {
  let above = context.lineAt(position, -1);
  const isOwnLine = context.simulatedBreak !== position;
  for (let skips = isOwnLine; (skips || !above.text.trim()) && above.from > 0; skips = false)
    above = context.lineAt(above.from - 1);
  const opens = /[({[]\s*(#.*)?$/.test(above.text);
  const closes = /^\s*[)}\]]/.test(context.textAfterPos(position));
  return Math.max(0, context.lineIndent(above.from, -1) + (Number(opens) - Number(closes)) * context.unit);
});

const withinLimit = EditorState.changeFilter.of((transaction) => {
  const isTooLong = transaction.isUserEvent('input') && transaction.newDoc.length > MAX_DRAFT_LENGTH;
  if (isTooLong) showToast('That would take the schema past its limit of 4 MiB.', 'danger');
  return !isTooLong;
});

/** Tab is left to move the focus. */
export const typing: Extension = [
  EditorState.languageData.of(() => [LANGUAGE]),
  EditorState.allowMultipleSelections.of(true),
  EditorView.clipboardInputFilter.of(toDraftText),
  withinLimit,
  indentation,
  indentOnInput(),
  drawSelection(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  bracketMatching(),
  closeBrackets(),
  search({ top: true }),
  keymap.of([
    { key: 'Tab', run: acceptCompletion },
    ...closeBracketsKeymap,
    ...defaultKeymap,
    ...searchKeymap,
  ]),
];
