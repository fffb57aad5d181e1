import { type ComponentType, type ReactNode, useEffect, useState } from 'react';
import { Loading } from './card-page';

/**
 * A component whose code is fetched when it is first shown. React's own `lazy` needs Suspense, which
 * holds back for 300 ms whatever follows a fallback.
 */
export function lazyComponent<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  label?: string,
): ComponentType<Props> {
  let known: ComponentType<Props> | undefined;

  return function Lazy(props: Props): ReactNode {
    const [Loaded, setLoaded] = useState(() => known);
    const [failure, setFailure] = useState<{ error: unknown }>();
    useEffect(() => {
      if (Loaded) return;
      load().then(
        (component) => setLoaded(() => (known = component)),
        (error: unknown) => setFailure({ error }),
      );
    }, [Loaded]);

    if (failure) throw failure.error;
    return Loaded ? <Loaded {...props} /> : <Loading label={label} />;
  };
}
