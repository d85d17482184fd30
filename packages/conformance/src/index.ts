export { testBackend } from "./test-backend.js";
export type { BackendTraits, Feature } from "./traits.js";
