import { Copy, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../ui/button.tsx';
import { copy } from '../ui/copyable.tsx';
import { download } from '../ui/download.ts';

export function BackupCodes({ codes, onDone }: { codes: string[]; onDone(): void }): ReactNode {
  const text = `${codes.join('\n')}\n`;
  return (
    <div className="stack">
      <p>
        Keep these backup codes somewhere safe. Each stands in for your second factor once. They replace any
        earlier ones, and are not shown again.
      </p>
      <ul className="card padded backup-codes mono" aria-label="Backup codes">
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="row wrap">
        <Button icon={Copy} onClick={() => copy(text, 'codes')}>
          Copy
        </Button>
        <Button icon={Download} onClick={() => download('schemaloom-backup-codes.txt', text)}>
          Download
        </Button>
        <div className="grow" />
        <Button look="primary" onClick={onDone}>
          Done
        </Button>
      </div>
    </div>
  );
}
