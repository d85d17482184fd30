import { callHost, type loops } from "@ein/compiler";
import { type Scalar, sizeError } from "@ein/core";
import { allocate, copy } from "./buffers.js";
import { compileControl, sequence } from "./control.js";
import type { Content, Frame, Layout, Step } from "./frame.js";
import { compileOperation } from "./operations.js";

/** One closure for a list of statements. */
export function compileBlock(block: loops.Block, layout: Layout): Step {
  return sequence(block.map((statement) => compileStatement(statement, layout)));
}

function compileStatement(statement: loops.Statement, layout: Layout): Step {
  switch (statement.kind) {
    case "compute":
      return assign(layout.slotOf(statement.result), compileOperation(statement, layout));
    case "load": {
      const [buffer, index] = [layout.slotOf(statement.buffer), layout.slotOf(statement.index)];
      const { result, offset } = statement;
      return assign(layout.slotOf(result), (frame) => {
        const element = frame.buffer(buffer)[(frame.number(index) + offset) | 0];
        return result.dtype === "bool" ? element !== 0 : element;
      });
    }
    case "store": {
      const [buffer, index] = [layout.slotOf(statement.buffer), layout.slotOf(statement.index)];
      const value = layout.slotOf(statement.value);
      return (frame) => {
        // A typed array turns a boolean into 0 or 1 by itself.
        const elements: Record<number, Scalar> = frame.buffer(buffer);
        elements[(frame.number(index) + statement.offset) | 0] = frame.scalar(value);
      };
    }
    case "allocate": {
      const { result } = statement;
      const length = layout.slotOf(statement.length);
      return assign(layout.slotOf(result), (frame) => allocate(result.dtype, frame.number(length)));
    }
    case "free":
      return () => {}; // The garbage collector does this.
    case "for":
    case "repeat":
    case "if":
      return compileControl(statement, layout, (block) => compileBlock(block, layout));
    case "assert": {
      const condition = layout.slotOf(statement.condition);
      const sizes = statement.sizes.map((size) => layout.slotOf(size));
      return (frame) => {
        if (frame.scalar(condition)) return;
        const found = sizes.map((size) => frame.number(size));
        throw sizeError(statement.rule, statement.site, found);
      };
    }
    case "callHost": {
      const args = statement.args.map((arg) => layout.placeOf(arg));
      const results = statement.results.map((result) => layout.placeOf(result));
      return (frame) =>
        frame.unpack(results, callHost(statement.host, frame.pack(args).map(copy)).map(copy));
    }
    case "return": {
      const results = statement.results.map((result) => layout.placeOf(result));
      return (frame) => {
        frame.results = frame.pack(results);
      };
    }
    case "launch":
      throw new Error("a target with no threads gets no kernels");
  }
}

function assign(slot: number, value: (frame: Frame) => Content): Step {
  return (frame) => {
    frame.slots[slot] = value(frame);
  };
}
