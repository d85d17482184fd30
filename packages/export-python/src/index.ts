export type { PythonOptions } from "./options.js";
export { toPython } from "./to-python.js";
