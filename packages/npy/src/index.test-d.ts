import type { Tensor } from "@ein/core";
import { expectTypeOf, test } from "vitest";
import { readNpy, readNpz, writeNpy, writeNpz } from "./index.js";

declare const bytes: Uint8Array;

test("a result is a Tensor unless the caller says more", () => {
  expectTypeOf(readNpy(bytes)).toEqualTypeOf<Tensor>();
  expectTypeOf(readNpy<bigint>(bytes)).toEqualTypeOf<bigint>();
  const { x } = readNpz(bytes);
  expectTypeOf(x).toEqualTypeOf<Tensor>();
});

test("an interface describes an archive", () => {
  interface Run {
    x: Tensor<"f32", 2>;
    steps: bigint;
  }
  expectTypeOf(readNpz<Run>(bytes)).toEqualTypeOf<Run>();
  // @ts-expect-error: no entry is a string.
  readNpz<{ name: string }>(bytes);
});

test("written bytes can go into a Blob", () => {
  expectTypeOf(writeNpy(1)).toExtend<BlobPart>();
  expectTypeOf(writeNpz({})).toExtend<BlobPart>();
});
