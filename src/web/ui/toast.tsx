import { X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { create } from 'zustand';
import { Notice, type Tone } from './notice.tsx';
import { messageOf } from './words.ts';

interface Toast {
  message: string;
  tone: Tone;
}

const SHOWN_AT_ONCE = 3;
const useToasts = create<Toast[]>(() => []);

function dismiss(toast: Toast): void {
  useToasts.setState((toasts) => toasts.filter((each) => each !== toast), true);
}

export function showToast(message: string, tone: Tone = 'success'): void {
  const toast = { message, tone };
  useToasts.setState(
    (toasts) => [...toasts.filter((each) => each.message !== message), toast].slice(-SHOWN_AT_ONCE),
    true,
  );
  setTimeout(() => dismiss(toast), tone === 'danger' ? 10_000 : 4000);
}

export function showError(error: unknown): void {
  showToast(messageOf(error), 'danger');
}

export function Toasts(): ReactNode {
  const toasts = useToasts();
  const layer = useRef<HTMLElement>(null);
  // Shown anew each time, to stand above any dialog that has opened since.
  useEffect(() => {
    layer.current?.togglePopover(false);
    if (toasts.length > 0) layer.current?.togglePopover(true);
  }, [toasts]);
  return (
    <section ref={layer} popover="manual" className="toasts" aria-label="Notifications" aria-live="polite">
      {toasts.map((toast) => (
        <Notice
          key={toast.message}
          tone={toast.tone}
          action={
            <button
              type="button"
              className="button quiet icon"
              aria-label="Dismiss"
              onClick={() => dismiss(toast)}
            >
              <X />
            </button>
          }
        >
          {toast.message}
        </Notice>
      ))}
    </section>
  );
}
