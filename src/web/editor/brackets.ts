import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { bracketMatching, indentOnInput, indentService } from '@codemirror/language';
import { EditorState, type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

const withoutStrings = (line: string): string => line.replace(/"(?:[^"\\]|\\.)*"/g, '');

const pairs = EditorState.languageData.of(({ doc }, position) => {
  const isInComment = withoutStrings(doc.sliceString(doc.lineAt(position).from, position)).includes('#');
  return [
    {
      closeBrackets: { brackets: isInComment ? [] : ['(', '[', '{', '"', '"""'] },
      indentOnInput: /^\s*[)}\]]$/,
    },
  ];
});

/** As the line above, and one step more after an opening bracket. */
const indentation = indentService.of((context, position) => {
  let above = context.lineAt(position, -1);
  const isOwnLine = context.simulatedBreak !== position;
  for (let skips = isOwnLine; (skips || !above.text.trim()) && above.from > 0; skips = false)
    above = context.lineAt(above.from - 1);
  const opens = /^[^#]*[({[]\s*(#|$)/.test(withoutStrings(above.text));
  const closes = /^\s*[)}\]]/.test(context.textAfterPos(position));
  return Math.max(0, context.lineIndent(above.from, -1) + (Number(opens) - Number(closes)) * context.unit);
});

/** Someone who types a type out in full also types the bracket that is waiting on the next line. */
const overtyping = EditorView.inputHandler.of((view, from, to, text) => {
  const { doc, readOnly } = view.state;
  const line = doc.lineAt(from);
  const next = line.number < doc.lines ? doc.line(line.number + 1) : undefined;
  if (
    readOnly ||
    from !== to ||
    !/^[)}]$/.test(text) ||
    line.text.trim() ||
    !next?.text.trimStart().startsWith(text)
  )
    return false;
  view.dispatch({
    changes: { from: line.from, to: next.from },
    selection: { anchor: line.from + next.text.indexOf(text) + 1 },
    userEvent: 'input.type',
  });
  return true;
});

export const brackets: Extension = [
  pairs,
  indentation,
  indentOnInput(),
  bracketMatching(),
  Prec.high(overtyping),
  closeBrackets(),
  keymap.of(closeBracketsKeymap),
];
