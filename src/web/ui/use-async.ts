import { useEffect, useState } from 'react';

/** The result of the latest `compute` that has finished, which must keep its identity until its inputs change. A failure goes to the nearest boundary. */
export function useAsync<Value>(compute: () => Promise<Value>): Value | undefined {
  const [outcome, setOutcome] = useState<{ value?: Value; error?: unknown }>({});
  useEffect(() => {
    let isWanted = true;
    compute().then(
      (value) => isWanted && setOutcome({ value }),
      (error) => isWanted && setOutcome({ error }),
    );
    return () => {
      isWanted = false;
    };
  }, [compute]);
  if (outcome.error) throw outcome.error;
  return outcome.value;
}
