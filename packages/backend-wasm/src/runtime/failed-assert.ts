/** Unwinds a call whose `Assert` failed. It is plain numbers, so that it can come from a worker. */
export class FailedAssert {
  constructor(
    readonly position: number,
    readonly first: number,
    readonly last: number,
  ) {}
}
