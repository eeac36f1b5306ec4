import type { ReactNode } from 'react';
import { Copyable } from '../ui/copyable.tsx';
import { openForm } from '../ui/dialog.tsx';

export function showOnce(what: string, secret: string, more?: ReactNode): Promise<unknown> {
  const body = (
    <>
      <p>Copy the {what} now. It is not shown again.</p>
      <Copyable text={secret} what={what} />
      {more}
    </>
  );
  return openForm({ title: `Your new ${what}`, submit: 'Done', body, onSubmit: () => undefined });
}

/** `verb` labels the button too. */
export function confirmEnding(
  verb: string,
  thing: string,
  consequence: string,
  end: () => Promise<unknown>,
): Promise<unknown> {
  return openForm({
    title: `${verb} ${thing}?`,
    submit: verb,
    isDestructive: true,
    body: <p>{consequence}</p>,
    onSubmit: end,
  });
}
