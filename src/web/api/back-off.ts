const FIRST_WAIT_MS = 300;
const LONGEST_WAIT_MS = 8000;

/** Waits longer with each failure, or until the browser comes online. A local server needs no network, so it never waits for that alone. */
export function backOff(failures: number): Promise<void> {
  const wait = Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** failures) * (0.5 + Math.random() / 2);
  return new Promise((resolve) => {
    const done = (): void => {
      removeEventListener('online', done);
      resolve();
    };
    addEventListener('online', done);
    setTimeout(done, wait);
  });
}
