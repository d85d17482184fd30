import { fileURLToPath } from "node:url";

/** The package's folder, whether this runs from `src` or from `dist`. */
const PACKAGE: URL = new URL("../../", import.meta.url);

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, PACKAGE));

/** Makes one measurement in Node. */
export const CHILD_SCRIPT: string = pathOf("dist/child/main.js");
/** Makes one measurement of NumPy or C. */
export const PYTHON_SCRIPT: string = pathOf("peers/measure.py");
/** The peer libraries, which have an install of their own. */
export const LIBRARIES_FOLDER: string = pathOf("peers/libraries");
/** Where a full run writes its report. */
export const DOCS_FOLDER: string = pathOf("../../docs");

/** The URL of the compiled workloads of one peer library. */
export function libraryModule(library: string): string {
  return new URL(`peers/libraries/dist/${library}/load.js`, PACKAGE).href;
}
