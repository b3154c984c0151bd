// Calls the library's WebAssembly module. It runs in a worker (worker.js), so that the page stays responsive.
//
// The module remembers its slow counts of primes, so a worker is kept for as long as its work is still wanted.

const compiledModule = fetch(new URL("treeplot.wasm", import.meta.url))
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

/** @typedef {Uint8Array<ArrayBuffer>} Bytes */

/**
 * @typedef {object} Call
 * @property {string} name
 * @property {string[]} texts The function's arguments.
 * @property {boolean} isPreview Whether a later preview makes it pointless.
 * @property {(bytes: Bytes | undefined) => void} resolve
 * @property {(error: unknown) => void} reject
 */

/** A worker, and the calls that it has yet to answer. */
export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /**
   * The first is running.
   * @type {Call[]}
   */
  #calls = [];
  #isRetired = false;

  /**
   * Calls one of the module's functions, after all earlier calls. Rejects with the library's message if it fails.
   * @param {string} name
   * @param {string[]} texts
   */
  async call(name, ...texts) {
    return /** @type {Bytes} */ (await this.#enqueue(name, texts, false));
  }

  /**
   * Asks for a preview. It replaces any that has not started, and the promise of that one gives nothing.
   * @param {string[]} texts
   */
  preview(...texts) {
    const [running, ...waiting] = this.#calls;
    for (const call of waiting.filter(({ isPreview }) => isPreview)) call.resolve(undefined);
    this.#calls = running ? [running, ...waiting.filter(({ isPreview }) => !isPreview)] : [];
    return this.#enqueue("show", texts, true);
  }

  isBusy() {
    return this.#calls.length > 0;
  }

  /** Ends the worker. WebAssembly cannot be interrupted in any other way. Calls other than previews still finish first. */
  retire() {
    this.#isRetired = true;
    if (this.#calls.some(({ isPreview }) => !isPreview)) return;
    this.#worker?.terminate();
    for (const call of this.#calls.splice(0)) call.resolve(undefined);
  }

  /**
   * @param {string} name
   * @param {string[]} texts
   * @param {boolean} isPreview
   * @returns {Promise<Bytes | undefined>}
   */
  #enqueue(name, texts, isPreview) {
    return new Promise((resolve, reject) => {
      this.#calls.push({ name, texts, isPreview, resolve, reject });
      if (this.#calls.length === 1) void this.#startFirstCall();
    });
  }

  async #startFirstCall() {
    try {
      const module = await compiledModule;
      if (!this.isBusy()) return;
      if (!this.#worker) {
        this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
        this.#worker.addEventListener("message", ({ data }) => this.#finishFirstCall(data));
      }
      const [{ name, texts }] = this.#calls;
      this.#worker.postMessage({ module, name, texts });
    } catch (error) {
      for (const call of this.#calls.splice(0)) call.reject(error);
    }
  }

  /** @param {{ bytes?: Bytes, error?: string }} answer */
  #finishFirstCall({ bytes, error }) {
    const call = this.#calls.shift();
    if (bytes) {
      call?.resolve(bytes);
    } else {
      call?.reject(new Error(error));
    }
    if (this.#isRetired) this.retire();
    if (this.isBusy()) void this.#startFirstCall();
  }
}

/** @param {Uint8Array} bytes */
export function decode(bytes) {
  return new TextDecoder().decode(bytes);
}
