// What the browser remembers from one page to the next.

/** A browser that blocks cookies throws at any use of its storage. It then forgets, but can still print. */
function storage(name) {
  function use(action) {
    try {
      return action(window[name]);
    } catch {
      return null;
    }
  }
  return {
    remember: (key, value) => use((store) => store.setItem(key, JSON.stringify(value))),
    recall: (key) => use((store) => JSON.parse(store.getItem(key))),
    forget: (key) => use((store) => store.removeItem(key)),
    keys: () => use(Object.keys) ?? [],
  };
}

export const ofTab = storage("sessionStorage");
export const ofBrowser = storage("localStorage");
