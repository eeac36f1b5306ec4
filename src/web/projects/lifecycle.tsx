import type { ReactNode } from 'react';
import { navigate } from 'wouter/use-browser-location';
import { Button } from '../ui/button.tsx';
import { openForm } from '../ui/dialog.tsx';
import { Field } from '../ui/form.tsx';
import { Section } from '../ui/section.tsx';

type Thing = 'project' | 'schema';

export function Archiving({
  thing,
  isArchived,
  toggle,
}: {
  thing: Thing;
  isArchived: boolean;
  toggle(): Promise<unknown>;
}): ReactNode {
  const verb = isArchived ? 'Restore' : 'Archive';
  return (
    <Section
      title={verb}
      about={`An archived ${thing} is read-only, and keeps everything.`}
      action={
        <Button onClick={toggle}>
          {verb} {thing}
        </Button>
      }
    />
  );
}

interface DeletionProps {
  thing: Thing;
  name: string;
  /** Completes "This deletes". */
  loses: string;
  remove(): Promise<unknown>;
  leaveTo: string;
}

export function Deletion({ thing, name, loses, remove, leaveTo }: DeletionProps): ReactNode {
  const warning = `This deletes ${loses}. It cannot be undone.`;
  const ask = (): Promise<void> =>
    openForm({
      title: `Delete ${name}?`,
      submit: 'Delete for good',
      isDestructive: true,
      body: (
        <>
          <p>{warning}</p>
          <Field name="typed" label={`Type the ${thing}'s name to confirm`} autoComplete="off" required />
        </>
      ),
      async onSubmit({ typed }) {
        if (typed?.trim().normalize() !== name.normalize())
          throw new Error(`That is not the ${thing}'s name.`);
        await remove();
        navigate(leaveTo, { replace: true });
      },
    });
  return (
    <Section
      title="Delete"
      about={warning}
      action={
        <Button look="danger" onClick={ask}>
          Delete {thing}
        </Button>
      }
    />
  );
}
