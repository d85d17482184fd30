/** What Ein's other packages need of the core. It may change in any release. */

export { describeValue, TYPE_NAMES } from "../describe.js";
export { naturalDType, toElement } from "../inputs/elements.js";
export { isArrayInput } from "../inputs/forms.js";
export { LibraryInput } from "../inputs/library-array.js";
export { toValue, toValueOfType } from "../inputs/to-value.js";
export { mapChildren } from "../ir/children.js";
export { scalarText } from "../scalars.js";
export { lengthOf } from "../shape.js";
