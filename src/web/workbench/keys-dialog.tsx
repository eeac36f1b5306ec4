import { openDialog } from '../ui/dialog.tsx';
import type { Action } from '../ui/menu.tsx';

/** `more` has keys by label, for those that are no single action. */
export function showKeys(
  title: string,
  actions: readonly Action[],
  more: Record<string, string> = {},
): Promise<void> {
  const keys = [
    ...Object.entries(more),
    ...actions.flatMap(({ label, keys }) => (keys ? [[label, keys]] : [])),
  ];
  return openDialog({ title, size: 'medium' }, () => (
    <dl className="keys">
      {keys.map(([label, key]) => (
        <div key={label} className="row">
          <dt className="grow">{label}</dt>
          <dd>
            <kbd>{key}</kbd>
          </dd>
        </div>
      ))}
    </dl>
  ));
}
