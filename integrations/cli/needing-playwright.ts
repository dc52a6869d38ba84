/** Playwright is an optional peer, so whatever imports it is loaded only when it is needed. */
export function needingPlaywright<T>(what: string, loading: Promise<T>): Promise<T> {
  return loading.catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    throw new Error(`${what} drives the browser with Playwright. Install it: npm install -D @playwright/test`, {
      cause,
    });
  });
}
