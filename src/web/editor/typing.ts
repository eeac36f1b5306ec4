import { acceptCompletion } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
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
import { brackets } from './brackets.ts';

const withinLimit = EditorState.changeFilter.of((transaction) => {
  const isTooLong = transaction.isUserEvent('input') && transaction.newDoc.length > MAX_DRAFT_LENGTH;
  if (isTooLong) showToast('That would take the schema past its limit of 4 MiB.', 'danger');
  return !isTooLong;
});

/**
 * Left to itself, Chromium keeps the look of text that is typed over in inline styles, which the page's policy forbids.
 * And when several lines come at once, as from dictation, it can drop a blank line elsewhere in view.
 */
const awkwardInput = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    const { from, to } = state.selection.main;
    if (inputType !== 'insertText' || !data || state.readOnly || (from === to && !data.includes('\n')))
      return false;
    const replacement = () =>
      state.update(state.replaceSelection(toDraftText(data)), {
        userEvent: 'input.type',
        scrollIntoView: true,
      });
    if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, replacement)))
      view.dispatch(replacement());
    return true;
  },
});

/** For any text. Tab is left to move the focus. */
export const plainTyping: Extension = [
  EditorState.allowMultipleSelections.of(true),
  EditorView.clipboardInputFilter.of(toDraftText),
  EditorState.phrases.of({
    next: 'Next',
    previous: 'Previous',
    'match case': 'Match case',
    regexp: 'Pattern',
    'by word': 'Whole word',
    replace: 'Replace',
    'replace all': 'Replace all',
  }),
  awkwardInput,
  drawSelection(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  search({ top: true }),
  keymap.of([...defaultKeymap, ...searchKeymap]),
];

/** For SDL. */
export const typing: Extension = [
  EditorState.languageData.of(() => [{ commentTokens: { line: '#' } }]),
  withinLimit,
  brackets,
  keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  plainTyping,
];
