import { X } from 'lucide-react';
import { Fragment, type ReactNode, useEffect, useId, useLayoutEffect, useRef } from 'react';
import { useLocation } from 'wouter';
import { create } from 'zustand';
import { Boundary } from './boundary.tsx';
import { IconButton } from './button.tsx';
import { Form, type Values } from './form.tsx';

export type Close<Answer> = (answer?: Answer) => void;

interface DialogOptions {
  title: string;
  size?: 'medium' | 'large';
}

interface Opened {
  id: number;
  node: ReactNode;
  close(): void;
}

const useDialogs = create<Opened[]>(() => []);
let lastId = 0;

/** Resolves to the answer that it is closed with, or to undefined when it is dismissed. */
export function openDialog<Answer = void>(
  options: DialogOptions,
  content: (close: Close<Answer>) => ReactNode,
): Promise<Answer | undefined> {
  const id = ++lastId;
  return new Promise((resolve) => {
    const close: Close<Answer> = (answer) => {
      // Closed here and not left to React, so that the focus is back before the caller moves it.
      document.querySelector<HTMLDialogElement>(`dialog[data-id="${id}"]`)?.close();
      useDialogs.setState((dialogs) => dialogs.filter((each) => each.id !== id), true);
      resolve(answer);
    };
    const node = (
      <Dialog {...options} id={id} onClose={() => close()}>
        {content(close)}
      </Dialog>
    );
    useDialogs.setState((dialogs) => [...dialogs, { id, node, close }], true);
  });
}

interface FormOptions<Answer> extends DialogOptions {
  submit: string;
  isDestructive?: boolean;
  body: ReactNode;
  onSubmit(values: Values, data: FormData): Answer | Promise<Answer>;
}

/** A dialog with one form. It stays open, with the error, if `onSubmit` throws. */
export function openForm<Answer>({
  submit,
  isDestructive,
  body,
  onSubmit,
  ...options
}: FormOptions<Answer>): Promise<Answer | undefined> {
  return openDialog<Answer>(options, (close) => (
    <Form
      submit={submit}
      look={isDestructive ? 'destructive' : 'primary'}
      onCancel={() => close()}
      onSubmit={async (values, data) => close(await onSubmit(values, data))}
    >
      {body}
    </Form>
  ));
}

export function DialogHost(): ReactNode {
  const [path] = useLocation();
  // biome-ignore lint/correctness/useExhaustiveDependencies: a dialog belongs to the page that opened it
  useEffect(() => () => useDialogs.getState().forEach(({ close }) => void close()), [path]);
  return useDialogs().map(({ id, node }) => <Fragment key={id}>{node}</Fragment>);
}

function Dialog({
  id,
  title,
  size,
  onClose,
  children,
}: DialogOptions & { id: number; onClose(): void; children: ReactNode }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    dialog.current?.showModal();
    dialog.current
      ?.querySelector<HTMLElement>('.dialog-body :is(input, textarea, select, [type=submit])')
      ?.focus();
  }, []);
  return (
    <dialog
      ref={dialog}
      data-id={id}
      className={`dialog ${size ?? ''}`}
      aria-labelledby={titleId}
      onClose={onClose}
    >
      <header>
        <h2 id={titleId} className="grow">
          {title}
        </h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </header>
      <div className="dialog-body">
        <Boundary>{children}</Boundary>
      </div>
    </dialog>
  );
}
