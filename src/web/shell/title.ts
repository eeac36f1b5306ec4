import { useEffect } from 'react';

export function useTitle(...parts: (string | undefined)[]): void {
  const title = [...parts.filter(Boolean), 'Schemaloom'].join(' · ');
  useEffect(() => {
    document.title = title;
  }, [title]);
}
