import './integrations.css';
import { Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, mutate, usePages } from '../api/graphql.ts';
import { useRefreshingWhile } from '../api/refreshing.ts';
import { Button } from '../ui/button.tsx';
import { Badge } from '../ui/notice.tsx';
import { More } from '../ui/table.tsx';
import { Time } from '../ui/time.tsx';

const DELIVERIES = graphql(`
  query ($id: ID!, $after: String) {
    webhook(id: $id) {
      deliveries(after: $after) {
        nodes { id type body status createdAt nextAttemptAt attempts { at durationMs status response } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`);
const TEST = graphql(`mutation ($input: TestWebhookInput!) { testWebhook(input: $input) { id } }`);
const REDELIVER = graphql(
  `mutation ($input: RedeliverWebhookInput!) { redeliverWebhook(input: $input) { id } }`,
);

export function DeliveryStatus({ status, attempts }: { status: string; attempts: unknown[] }): ReactNode {
  if (status === 'DELIVERED') return <Badge tone="success">Delivered</Badge>;
  if (status === 'FAILED') return <Badge tone="danger">Failed</Badge>;
  return attempts.length > 0 ? <Badge tone="warning">Retrying</Badge> : <Badge>Sending</Badge>;
}

export function Deliveries({ webhookId }: { webhookId: string }): ReactNode {
  const { rows, loadMore } = usePages(DELIVERIES, { id: webhookId }, ({ webhook }) => webhook?.deliveries);
  useRefreshingWhile(rows.some(({ status }) => status === 'PENDING'));
  return (
    <div className="stack">
      <div className="row">
        <p className="muted grow">
          {rows.length > 0 ? 'The last 14 days, newest first.' : 'Nothing has been sent yet.'}
        </p>
        <Button icon={Send} onClick={() => mutate(TEST, { webhookId })}>
          Send a test
        </Button>
      </div>
      <div className="deliveries">
        {rows.map((delivery) => (
          <details key={delivery.id}>
            <summary>
              <code className="grow">{delivery.type}</code> <Time at={delivery.createdAt} />{' '}
              <DeliveryStatus {...delivery} />
            </summary>
            <div className="stack tight">
              {delivery.attempts.map(({ at, status, durationMs, response }) => (
                <p key={at}>
                  {new Date(at).toLocaleString('en')}: {status ?? 'no answer'} after {durationMs} ms.{' '}
                  <code className="muted">{response}</code>
                </p>
              ))}
              {delivery.nextAttemptAt && (
                <p className="muted">
                  The next try is at {new Date(delivery.nextAttemptAt).toLocaleString('en')}.
                </p>
              )}
              <pre>{JSON.stringify(JSON.parse(delivery.body), null, 2)}</pre>
              <div className="row">
                <code className="muted grow">{delivery.id}</code>
                <Button isSmall onClick={() => mutate(REDELIVER, { deliveryId: delivery.id })}>
                  Send again
                </Button>
              </div>
            </div>
          </details>
        ))}
      </div>
      <More loadMore={loadMore} />
    </div>
  );
}
