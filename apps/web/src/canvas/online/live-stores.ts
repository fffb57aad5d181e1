import { createStore, type StoreApi } from 'zustand';

/** A store for each view, apart from its own, whose panels need not hear of ten readings a second. */
export function liveStores<State>(initial: State): (view: object) => StoreApi<State> {
  const stores = new WeakMap<object, StoreApi<State>>();
  return (view) => {
    const store = stores.get(view) ?? createStore<State>(() => initial);
    stores.set(view, store);
    return store;
  };
}
