// Calls the library's WebAssembly module for page.js. The module runs in a worker (worker.js), so
// that the page stays responsive. One call runs at a time, and a new call cancels the one before it.

const compiledModule = fetch(new URL("treeplot.wasm", import.meta.url))
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

/** @type {Worker | undefined} */
let worker;

/**
 * Resolves the promise of the call that is running, if there is one.
 * @type {((bytes: undefined) => void) | undefined}
 */
let resolveRunningCall;

/** WebAssembly cannot be interrupted from outside, so this ends the whole worker. */
function cancelRunningCall() {
  if (!resolveRunningCall) return;
  worker?.terminate();
  worker = undefined;
  resolveRunningCall(undefined);
}

/**
 * Calls one of the module's functions. Rejects with the library's error message if that fails.
 * @param {string} name
 * @param {string[]} texts The function's arguments.
 * @returns {Promise<Uint8Array<ArrayBuffer> | undefined>} The result, or nothing if a later call cancelled this one.
 */
export async function call(name, ...texts) {
  const module = await compiledModule;
  cancelRunningCall();
  worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  const currentWorker = worker;

  return new Promise((resolve, reject) => {
    resolveRunningCall = resolve;

    /** @param {MessageEvent} event */
    const finish = ({ data }) => {
      const wasCancelled = resolveRunningCall !== resolve;
      if (wasCancelled) return;

      resolveRunningCall = undefined;
      if (data.bytes) {
        resolve(data.bytes);
      } else {
        reject(new Error(data.error));
      }
    };
    currentWorker.addEventListener("message", finish, { once: true });
    currentWorker.postMessage({ module, name, texts });
  });
}

export function isBusy() {
  return resolveRunningCall !== undefined;
}

/** @param {Uint8Array} bytes */
export function parseJson(bytes) {
  return JSON.parse(new TextDecoder().decode(bytes));
}
