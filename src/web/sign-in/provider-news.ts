import { useEffect, useState } from 'react';

/** What the server says in the fragment on the way back from an identity provider. It is read once, and cleared. */
export function useProviderNews(): URLSearchParams {
  const [news] = useState(() => new URLSearchParams(location.hash.slice(1)));
  useEffect(() => {
    if (location.hash) history.replaceState(null, '', location.pathname + location.search);
  }, []);
  return news;
}
