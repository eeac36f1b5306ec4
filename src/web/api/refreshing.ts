import { useEffect } from 'react';
import { refreshPage } from './cache.ts';

const INTERVAL_MS = 2000;

/** For work in the background, of which no event tells. */
export function useRefreshingWhile(isWaiting: boolean): void {
  useEffect(() => {
    const timer = isWaiting ? setInterval(() => document.hidden || refreshPage(), INTERVAL_MS) : undefined;
    return () => clearInterval(timer);
  }, [isWaiting]);
}
