import { createClient } from 'graphql-ws';
import { X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { socketUrl } from '../api/http.ts';
import type { Listening } from '../graphiql/messages.ts';
import { IconButton } from '../ui/button.tsx';
import { Badge } from '../ui/notice.tsx';

const MOST_KEPT = 100;

/** GraphiQL stops a subscription when its tab is left, which is just when the mutation is sent. This one goes on. */
export function Events({
  path,
  listening,
  onClose,
}: {
  path: string;
  listening: Listening;
  onClose(): void;
}): ReactNode {
  const [events, setEvents] = useState<{ number: number; at: string; text: string }[]>([]);
  const [state, setState] = useState<'Connecting' | 'Listening' | 'Ended'>('Connecting');
  useEffect(() => {
    const { headers, request } = listening;
    const note = (payload: unknown): void =>
      setEvents((earlier) =>
        [
          {
            number: (earlier[0]?.number ?? 0) + 1,
            at: new Date().toLocaleTimeString(),
            text: JSON.stringify(payload),
          },
          ...earlier,
        ].slice(0, MOST_KEPT),
      );
    const end = (cause?: unknown): void => {
      if (Array.isArray(cause)) note({ errors: cause });
      setState('Ended');
    };
    const client = createClient({
      url: socketUrl(path),
      connectionParams: headers,
      on: { connected: () => setState('Listening') },
    });
    return client.subscribe(request, { next: note, error: end, complete: end });
  }, [path, listening]);
  return (
    <section className="drawer" aria-label="Events">
      <div className="row">
        <h2 className="truncate">{listening.request.operationName ?? 'Subscription'}</h2>
        <Badge tone={state === 'Listening' ? 'success' : 'plain'}>{state}</Badge>
        <div className="grow" />
        <IconButton icon={X} label="Stop listening" onClick={onClose} />
      </div>
      <div
        className="scroll"
        role="log"
        aria-label="Events, newest first"
        tabIndex={events.length > 0 ? 0 : undefined}
      >
        {events.length === 0 && (
          <p className="muted nothing">Run a mutation in another tab, and its events appear here.</p>
        )}
        {events.map(({ number, at, text }) => (
          <p key={number} className="event mono">
            <span className="muted">{at}</span> {text}
          </p>
        ))}
      </div>
    </section>
  );
}
