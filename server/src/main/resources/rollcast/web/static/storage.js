// What a tab remembers from one page to the next.

/** A browser that blocks cookies throws at any use of its storage. It then forgets, but can still print. */
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

export const remember = (key, value) => withStorage((storage) => storage.setItem(key, value));
export const recall = (key) => withStorage((storage) => storage.getItem(key));
export const forget = (key) => withStorage((storage) => storage.removeItem(key));
