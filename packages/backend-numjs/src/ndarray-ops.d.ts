declare module "ndarray-ops" {
  /** Each writes to its first argument. All the arguments are `ndarray`s of one shape. */
  const ops: Readonly<Record<string, (...arrays: object[]) => unknown>>;
  export default ops;
}
