// The script of a worker. It gets the compiled module first, and then one request at a time. `src/host.rs` is the
// other side of these calls.

/** @type {{ memory: WebAssembly.Memory, answer: (requestLength: number, fileLength: number) => void }} */
let module;
/** The request that is being answered. */
let current = { request: new Uint8Array(), file: new Uint8Array() };
/** The message of a panic, which is known just before the module traps. */
let panic = "";

/** @param {WorkerMessage} message */
function tell(message) {
  postMessage(message);
}

/**
 * A part of the module's memory. An address comes as a signed number, and memory can pass 2 GiB.
 * @param {number} address
 * @param {number} length
 */
function bytes(address, length) {
  return new Uint8Array(module.memory.buffer, address >>> 0, length);
}

const host = {
  /** @type {(request: number, file: number) => void} */
  fill(request, file) {
    bytes(request, current.request.length).set(current.request);
    bytes(file, current.file.length).set(current.file);
  },
  /** @type {(json: number, jsonLength: number, file: number, fileLength: number) => void} */
  reply(json, jsonLength, file, fileLength) {
    const text = new TextDecoder().decode(bytes(json, jsonLength));
    tell({ kind: "reply", json: text, file: bytes(file, fileLength).slice() });
  },
  /** @type {(message: number, length: number) => void} */
  panicked(message, length) {
    panic = new TextDecoder().decode(bytes(message, length));
  },
  /** @param {number} share */
  progress(share) {
    tell({ kind: "progress", share });
  },
};

/**
 * What the module imports. The workbook libraries also name a clock and random numbers, which they need only to change
 * a workbook in place. A call to one of those would end the job with a message.
 * @param {WebAssembly.Module} compiled
 */
function importsOf(compiled) {
  /** @type {Record<string, WebAssembly.ModuleImports>} */
  const imports = {};
  for (const { module: group, name } of WebAssembly.Module.imports(compiled)) {
    imports[group] ??= {};
    imports[group][name] = () => {
      throw new Error(`the page doesn't provide ${name}`);
    };
  }
  return { ...imports, host };
}

addEventListener("message", ({ data }) => {
  try {
    if (data instanceof WebAssembly.Module) {
      module = /** @type {typeof module} */ (new WebAssembly.Instance(data, importsOf(data)).exports);
    } else {
      current = { request: new TextEncoder().encode(data.request), file: data.file };
      module.answer(current.request.length, current.file.length);
    }
  } catch (error) {
    tell({ kind: "crash", cause: panic || String(error) });
  }
});
