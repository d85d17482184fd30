import { InternalError, LimitError, UnsupportedError } from "@ein/core";

/** A compiled module, with a number that no other has. */
export interface Module {
  readonly id: number;
  readonly code: WebAssembly.Module;
}

interface Entry extends Module {
  readonly bytes: Uint8Array;
}

const MAX_ENTRIES = 128;
const MAX_BYTES = 8 * 2 ** 20;
/** The largest function that engines have agreed to accept. */
const MAX_FUNCTION_BYTES = 7_654_321;

/** By the hash of their bytes, with the least recently used first. */
const entries = new Map<number, Entry>();
let heldBytes = 0;
let lastId = 0;

/** Compiles a module, or finds it with whatever optimised code the engine has made for it since. */
export function compileModule(bytes: Uint8Array<ArrayBuffer>): Module {
  const key = hashOf(bytes);
  const found = entries.get(key);
  const entry =
    found && isEqual(found.bytes, bytes) ? found : { id: ++lastId, code: compile(bytes), bytes };
  forget(key);
  entries.set(key, entry);
  heldBytes += bytes.length;
  for (const oldest of entries.keys()) {
    if (entries.size <= MAX_ENTRIES && heldBytes <= MAX_BYTES) break;
    forget(oldest);
  }
  return entry;
}

function forget(key: number): void {
  heldBytes -= entries.get(key)?.bytes.length ?? 0;
  entries.delete(key);
}

/** FNV-1a. */
function hashOf(bytes: Uint8Array): number {
  let hash = 0x811c9dc5 | 0;
  for (let position = 0; position < bytes.length; position++) {
    hash = Math.imul(hash ^ bytes[position], 0x01000193);
  }
  return hash;
}

function isEqual(left: Uint8Array, right: Uint8Array): boolean {
  let position = 0;
  while (position < left.length && left[position] === right[position]) position++;
  return position === left.length && position === right.length;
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
