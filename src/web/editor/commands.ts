import type { EditorView } from '@codemirror/view';
import type { Design } from '../analysis/design.ts';
import type { Action } from '../ui/menu.tsx';
import { pick } from '../ui/picker.tsx';
import { MOD } from '../ui/shortcuts.ts';
import { showToast } from '../ui/toast.tsx';
import { findUses, rename } from '../workbench/refactoring.tsx';

/** What can be done with the name at the cursor. */
export function editorCommands(design: Design, view: () => EditorView | undefined): Action[] {
  const cursor = (): number => view()?.state.selection.main.head ?? 0;
  const atCursor = (use: (design: Design, coordinate: string) => unknown) => async (): Promise<void> => {
    const coordinate = await design.ask((engine) => engine.symbolAt(cursor()));
    if (coordinate) await use(design, coordinate);
    else showToast('Put the cursor on a name first.', 'plain');
  };
  return [
    { label: 'Go to definition', keys: 'F12', run: atCursor(goToDefinition) },
    { label: 'Find uses', keys: 'Shift+F12', run: atCursor(findUses) },
    { label: 'Rename', keys: 'F2', run: atCursor(rename) },
    {
      label: 'Quick fix',
      keys: `${MOD}+.`,
      run: () => quickFix(design, view()?.state.doc.lineAt(cursor()).number),
    },
    { label: 'Format', keys: 'Shift+Alt+F', run: () => design.format() },
  ];
}

async function goToDefinition(design: Design, coordinate: string): Promise<void> {
  const destination = await design.ask((engine) => engine.definitionOf(coordinate));
  if (destination) design.store.setState({ destination });
  else showToast(`${coordinate} is not defined in this schema.`, 'plain');
}

async function quickFix(design: Design, line: number | undefined): Promise<void> {
  const fixes =
    design.state.diagnostics?.flatMap((diagnostic) => (diagnostic.line === line && diagnostic.fix) || []) ??
    [];
  if (fixes.length === 0) return showToast('This line has no quick fix.', 'plain');
  const chosen = await pick({
    title: 'Quick fix',
    placeholder: 'Choose a fix',
    search: (words) =>
      fixes
        .filter(({ title }) => title.toLowerCase().includes(words.toLowerCase()))
        .map((fix) => ({ label: fix.title, value: fix })),
  });
  if (chosen) await design.edit(chosen.edits);
}
