import { QueryClient } from '@tanstack/react-query';
import { isRefusal } from './http.ts';

export const queryClient = new QueryClient({
  defaultOptions: { queries: { retry: (failures, error) => failures < 2 && isRefusal(error, 'OFFLINE') } },
});

/** Asks again for all that is on screen. A page shows little, so this is cheaper than knowing what a change touched. */
export function refreshPage(): Promise<void> {
  return queryClient.invalidateQueries();
}
