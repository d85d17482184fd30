import { jit, sum } from "@ein/syntax";

interface Named {
  readonly name: string;
}

const dot = jit((u: number[], v: number[]): number => {
  "use ein";
  return sum((k: number) => u[k] * (v[k] as number));
});

console.log(dot([1, 2], [3, 4]));
try {
  dot([1, 2], [3]);
} catch (error) {
  console.log((error as Named).name, (error as Error).message);
}
