import { InternalError, LimitError, UnsupportedError } from "@ein/core";

/** A compiled module, with a number that no other has. */
export interface Module {
  readonly id: number;
  readonly code: WebAssembly.Module;
}

const MAX_ENTRIES = 128;
const MAX_BYTES = 8 * 2 ** 20;
/** The largest function that engines have agreed to accept. */
const MAX_FUNCTION_BYTES = 7_654_321;

/** By their bytes as text, with the least recently used first. */
const entries = new Map<string, Module>();
let heldBytes = 0;
let lastId = 0;

/** Compiles a module, or finds it with whatever optimised code the engine has made for it since. */
export function compileModule(bytes: Uint8Array<ArrayBuffer>): Module {
  let key = "";
  // In pieces, since a call takes only so many arguments.
  for (let start = 0; start < bytes.length; start += 4096) {
    key += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 4096));
  }
  const entry = entries.get(key) ?? { id: ++lastId, code: compile(bytes) };
  forget(key);
  entries.set(key, entry);
  heldBytes += bytes.length;
  for (const oldest of entries.keys()) {
    if (entries.size <= MAX_ENTRIES && heldBytes <= MAX_BYTES) break;
    forget(oldest);
  }
  return entry;
}

function forget(key: string): void {
  if (entries.delete(key)) heldBytes -= key.length;
}

function compile(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    if (WebAssembly.validate(bytes) && !(cause instanceof RangeError)) {
      throw new UnsupportedError(
        "code-generation-forbidden",
        "wasm() compiles WebAssembly, which the content security policy here forbids\n" +
          "Allow 'wasm-unsafe-eval' in script-src, or use interpreter() from @ein/core.",
        { cause },
      );
    }
    if (cause instanceof RangeError || bytes.length > MAX_FUNCTION_BYTES) {
      throw new LimitError(
        "program-too-large",
        `a program of ${bytes.length} bytes of WebAssembly is more than the engine compiles\n` +
          "Write repeated steps as a fold, not as a JavaScript loop, or use cpu().",
        { cause },
      );
    }
    throw new InternalError(`the generated WebAssembly is not valid: ${cause}`, { cause });
  }
}
