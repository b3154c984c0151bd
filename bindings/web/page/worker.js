// Calls the module's functions, in Typst's protocol for plugins: bytes in, and bytes or an error out.

/** @type {Promise<WebAssembly.Instance> | undefined} */
let instance;
/** @type {Uint8Array[]} */
let given = [];
let result = new Uint8Array();

/** @param {WebAssembly.Module} module */
const start = async (module) => {
  const memory = () => new Uint8Array(/** @type {WebAssembly.Memory} */ (started.exports.memory).buffer);
  const started = await WebAssembly.instantiate(module, {
    typst_env: {
      /** @param {number} pointer */
      wasm_minimal_protocol_write_args_to_buffer(pointer) {
        // An address past 2 GB arrives as a negative number.
        let place = pointer >>> 0;
        for (const bytes of given) {
          memory().set(bytes, place);
          place += bytes.length;
        }
      },
      /** @param {number} pointer @param {number} length */
      wasm_minimal_protocol_send_result_to_host(pointer, length) {
        result = memory().slice(pointer >>> 0, (pointer >>> 0) + length);
      },
    },
  });
  return started;
};

addEventListener("message", async ({ data: { module, name, texts } }) => {
  try {
    const { exports } = await (instance ??= start(module));
    given = texts.map((/** @type {string} */ text) => new TextEncoder().encode(text));
    const failed = /** @type {Function} */ (exports[name])(...given.map((bytes) => bytes.length));
    postMessage(failed ? { error: new TextDecoder().decode(result) } : { bytes: result });
  } catch (cause) {
    instance = undefined;
    postMessage({ error: `the work failed, perhaps for want of memory: try the command (${cause})` });
  }
});
