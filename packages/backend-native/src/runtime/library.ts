import koffi from "koffi";
import { openCached } from "../toolchain/cache.js";
import type { Compiler } from "../toolchain/compiler.js";
import { unitOf } from "../toolchain/unit.js";
import { ALLOCATOR_SOURCE } from "./allocator-source.js";
import { INTERFACE_SOURCE } from "./interface.js";
import { POOL_SOURCE } from "./pool-source.js";

/** A C pointer, which is `null` for none. */
export type Pointer = bigint;

/** The functions of the runtime library, which all programs share. */
export interface Library {
  open(path: string): Pointer | null;
  lastError(): string;
  entry(handle: Pointer): Pointer | null;
  close(handle: Pointer): void;
  /** Gives a `STATUS`. */
  run(call: Pointer, entry: Pointer, host: Pointer, makeResult: Pointer): number;
  /** Frees all that the call has allocated. */
  finish(call: Pointer): void;
  allocate(call: Pointer, length: number, dtype: number, zeroed: 0, asResult: 0): Pointer | null;
  copy(to: Pointer | ArrayBufferView, from: Pointer | ArrayBufferView, bytes: number): void;
  /** How many tasks a thread has run, for tests. */
  tasksRun(thread: number): number;
}

const HEADERS = ["dlfcn", "pthread", "signal", "stdatomic", "stdlib", "string", "sys/mman"];

const SOURCE = `#define _GNU_SOURCE
${HEADERS.map((name) => `#include <${name}.h>`).join("\n")}
${INTERFACE_SOURCE}
${ALLOCATOR_SOURCE}
${POOL_SOURCE}
static const Services services = { ein_allocate, release, launch };

int ein_run(Call *call, int (*entry)(Call *, Failure *), void *host, void *make_result) {
  call->services = &services;
  call->host = host;
  call->make_result = make_result;
  return entry(call, &call->failure);
}

/* Workers run this library's code, so it must outlive the Node thread that loaded it. */
void ein_pin(const char *path) { dlopen(path, RTLD_NOW | RTLD_NODELETE); }
void *ein_open(const char *path) { return dlopen(path, RTLD_NOW | RTLD_LOCAL); }
const char *ein_last_error(void) { return dlerror(); }
void *ein_entry(void *handle) { return dlsym(handle, "ein_main"); }
void ein_close(void *handle) { dlclose(handle); }
void ein_copy(void *to, const void *from, size_t bytes) { memcpy(to, from, bytes); }
`;

/** Builds and loads the runtime library. */
export function loadLibrary(compiler: Compiler): Library {
  const flags = ["-O2", "-pthread", ...(process.platform === "linux" ? ["-ldl"] : [])];
  const library = openCached(unitOf(compiler, SOURCE, flags), (path) => {
    const loaded = koffi.load(path);
    loaded.func("void ein_pin(const char *)")(path);
    return loaded;
  });
  return {
    open: library.func("void *ein_open(const char *)"),
    lastError: library.func("const char *ein_last_error()"),
    entry: library.func("void *ein_entry(void *)"),
    close: library.func("void ein_close(void *)"),
    run: library.func("int ein_run(void *, void *, void *, void *)"),
    finish: library.func("void ein_finish(void *)"),
    allocate: library.func("void *ein_allocate(void *, double, int, int, int)"),
    copy: library.func("void ein_copy(void *, void *, size_t)"),
    tasksRun: library.func("uint32_t ein_tasks_run(int)"),
  };
}
