import {
  add,
  all,
  argmin,
  array,
  type Bool,
  concat,
  div,
  ext,
  type Float,
  fold,
  type Int,
  int,
  jit,
  type Mat,
  mean,
  scatter,
  sum,
  t,
  tensor,
  type Vec,
  where,
} from "@ein/frontend";

declare const x: Float;
declare const n: Int;
declare const c: Bool;
declare const v: Vec<Float>;
declare const ids: Vec<Int>;
declare const m: Mat<Float>;
declare function nothing(): void;
const take = jit((u: Vec<Float>, count: Int) => u.slice(0, count));

// @ts-expect-error Argument of type 'Int' is not assignable to parameter of type 'number | Float'
x.add(n);
// @ts-expect-error 'Float32' is not assignable
x.mul(x.float32());
// @ts-expect-error Property 'div' does not exist on type 'Int'
n.div(2);
// @ts-expect-error Property 'shl' does not exist on type 'Float'
x.shl(1);
// @ts-expect-error Property 'add' does not exist on type 'Bool'
c.add(1);
// @ts-expect-error Operator '+' cannot be applied
x + 1;
// @ts-expect-error No overload matches
add(x, n);
// @ts-expect-error No overload matches
div(1, n);

// @ts-expect-error there are more indices than the array has axes
v.get(n, n);
// @ts-expect-error there are more indices than the array has axes
m.get(0, ":", 0);
// @ts-expect-error 'Float' is not assignable
v.get(x);
// @ts-expect-error 'Float' is not assignable
ids.with(0, x);
// @ts-expect-error 'this' context
m.sort();
// @ts-expect-error 'Vec<Int>' is not assignable
concat(v, ids);
// @ts-expect-error 'Vec<Float>' is not assignable
scatter(v, v, v);

// @ts-expect-error 'void' is not assignable
array(() => nothing(), 3);
// @ts-expect-error 'string' is not assignable
array(() => "text", 3);
// @ts-expect-error No overload matches
array((i, j) => i.add(j), 3);
// @ts-expect-error No overload matches
array((i) => i, [2, 3]);
// @ts-expect-error No overload matches
array((i) => i, x);
// @ts-expect-error 'Int' is not assignable
fold(0, (i, acc) => acc.add(i), 3);
// @ts-expect-error 'Int' is not assignable
fold(0, (i) => i, 3);
// @ts-expect-error No overload matches
fold({ a: x, b: x }, ({ a }) => ({ a }), 3);
// @ts-expect-error the two branches of where have different types
where(c, x, n);
// @ts-expect-error No overload matches
where(c, { a: x }, { a: n });
// @ts-expect-error No overload matches
where(c, [x, x], [x]);
// @ts-expect-error No overload matches
where(c, v, 0);
// @ts-expect-error No overload matches
where(c, 1, true);
// @ts-expect-error 'Float' is not assignable
where(x, 1, 0);
// @ts-expect-error 'Bool' is not assignable
sum((i) => v.get(i).gt(0));
// @ts-expect-error 'Vec<Float>' is not assignable
sum((i) => m.get(i));
// @ts-expect-error 'Int' is not assignable
mean((i) => ids.get(i));
// @ts-expect-error 'Float' is not assignable
all((i) => v.get(i));
// @ts-expect-error too few arguments
argmin((i: Int, j: Int) => m.get(i, j));

// @ts-expect-error a number is a Float: pass int(3)
take([1, 2], 1);
// @ts-expect-error No overload matches
take([[1, 2]], int(1));
// @ts-expect-error No overload matches
take(tensor([[1, 2]]), int(1));
// @ts-expect-error No overload matches
take(new Int32Array(2), int(1));
// @ts-expect-error Expected 2 arguments, but got 1
take([1, 2]);
// @ts-expect-error Expected 2 arguments, but got 1
m.eval().get(0);
// @ts-expect-error 'string' is not assignable
ext([t.float], t.float, (y) => y.toFixed());
// @ts-expect-error 'Int' is not assignable
ext([t.float], t.float, Math.abs)(n);
