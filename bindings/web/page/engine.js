// The library in a worker, which does one call at a time.

const compiled = fetch(new URL("treeplot.wasm", import.meta.url))
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

/** @type {Worker | undefined} */
let worker;
/** @type {((bytes: undefined) => void) | undefined} */
let abandon;

/**
 * Gives the bytes, or nothing if a later call took this one's place.
 * @param {string} name
 * @param {string[]} texts
 * @returns {Promise<Uint8Array<ArrayBuffer> | undefined>}
 */
export const call = async (name, ...texts) => {
  const module = await compiled;
  // A count cannot be reached from outside, so its worker goes.
  if (abandon) {
    worker?.terminate();
    worker = undefined;
    abandon(undefined);
  }
  const working = (worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
  return new Promise((resolve, reject) => {
    abandon = resolve;
    /** @param {MessageEvent} event */
    const finish = ({ data }) => {
      if (abandon !== resolve) return;
      abandon = undefined;
      if (data.bytes) resolve(data.bytes);
      else reject(new Error(data.error));
    };
    working.addEventListener("message", finish, { once: true });
    working.postMessage({ module, name, texts });
  });
};

export const isBusy = () => abandon !== undefined;

/** @param {Uint8Array} bytes */
export const parsed = (bytes) => JSON.parse(new TextDecoder().decode(bytes));
