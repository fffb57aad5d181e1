export const RETRY_AFTER_MS = 2000;

/**
 * The client itself resumes a subscription after a lost line, but not after an error of the server.
 * `subscribe` is called again a while after each call of its `onError`, until the result is called.
 */
export function staySubscribed(
  subscribe: (onError: () => void) => { unsubscribe(): void },
): () => void {
  let retry: ReturnType<typeof setTimeout> | undefined;
  let subscription = subscribe(onError);
  function onError(): void {
    retry = setTimeout(() => (subscription = subscribe(onError)), RETRY_AFTER_MS);
  }
  return () => {
    clearTimeout(retry);
    subscription.unsubscribe();
  };
}
