/** The base of every error that Ein reports about a program or its inputs. */
export class EinError extends Error {
  override readonly name: string = "EinError";

  /** Names the kind of fault. It stays the same between releases, unlike the message. */
  readonly code: string;

  constructor(code: string, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A value has the wrong dtype, rank or record shape, or is used where it has no meaning. */
export class EinTypeError extends EinError {
  override readonly name: string = "EinTypeError";
}

/** Sizes disagree, are negative, or cannot be inferred. */
export class ShapeError extends EinError {
  override readonly name: string = "ShapeError";
}

/** The backend or format cannot express this program. */
export class UnsupportedError extends EinError {
  override readonly name: string = "UnsupportedError";
}

/** The program or its data is past a stated limit. */
export class LimitError extends EinError {
  override readonly name: string = "LimitError";
}

/** Saved data is damaged or comes from a newer release. */
export class FormatError extends EinError {
  override readonly name: string = "FormatError";
}

/** A fault in Ein itself, never in the user's program. It is not an `EinError`. */
export class InternalError extends Error {
  override readonly name: string = "InternalError";

  constructor(message: string, options?: ErrorOptions) {
    super(`${message}\nThis is a bug in Ein. Please report it with the program.`, options);
  }
}
