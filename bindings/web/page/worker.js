// The worker in which the library's WebAssembly module runs. engine.js sends it the module, a
// function's name and the arguments, and it replies with `{ bytes }` or `{ error }`.
//
// The module uses Typst's plugin protocol. A function is called with the lengths of its arguments,
// asks the host to copy them into its memory, sends its result, and returns 0 unless that is an error.

/** @type {Promise<WebAssembly.Instance> | undefined} */
let instance;

/**
 * The arguments of the current call.
 * @type {Uint8Array[]}
 */
let callArguments = [];

/** What the current call has sent: its result, or its error message. */
let callResult = new Uint8Array();

/**
 * An address past 2 GB arrives as a negative number, so this reads it as unsigned.
 * @param {number} pointer
 */
function toAddress(pointer) {
  return pointer >>> 0;
}

/** @param {WebAssembly.Module} module */
async function instantiate(module) {
  // The memory's buffer is replaced when it grows, so a view of it cannot be kept.
  const memory = () => new Uint8Array(/** @type {WebAssembly.Memory} */ (created.exports.memory).buffer);

  const created = await WebAssembly.instantiate(module, {
    typst_env: {
      /** @param {number} pointer */
      wasm_minimal_protocol_write_args_to_buffer(pointer) {
        let address = toAddress(pointer);
        for (const bytes of callArguments) {
          memory().set(bytes, address);
          address += bytes.length;
        }
      },
      /**
       * @param {number} pointer
       * @param {number} length
       */
      wasm_minimal_protocol_send_result_to_host(pointer, length) {
        const start = toAddress(pointer);
        callResult = memory().slice(start, start + length);
      },
    },
  });
  return created;
}

/** @param {MessageEvent<{ module: WebAssembly.Module, name: string, texts: string[] }>} event */
async function handleCall({ data: { module, name, texts } }) {
  try {
    instance ??= instantiate(module);
    const { exports } = await instance;
    const exported = /** @type {(...lengths: number[]) => number} */ (exports[name]);

    callArguments = texts.map((text) => new TextEncoder().encode(text));
    const status = exported(...callArguments.map((bytes) => bytes.length));
    if (status) {
      postMessage({ error: new TextDecoder().decode(callResult) });
    } else {
      postMessage({ bytes: callResult });
    }
  } catch (cause) {
    // After a trap the instance's state is unknown, so the next call makes a new one.
    instance = undefined;
    postMessage({ error: `the work failed, perhaps for want of memory: try the command (${cause})` });
  }
}

addEventListener("message", handleCall);
