import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './button.tsx';
import { showToast } from './toast.tsx';

export async function copy(text: string, what: string): Promise<void> {
  await navigator.clipboard.writeText(text);
  showToast(`Copied the ${what}.`);
}

export function Copyable({ text, what }: { text: string; what: string }): ReactNode {
  return (
    <div className="copyable">
      <code className="truncate" title={text}>
        {text}
      </code>
      <IconButton icon={Copy} label={`Copy the ${what}`} onClick={() => copy(text, what)} />
    </div>
  );
}
