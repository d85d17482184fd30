export { withOperators } from "./workloads.js";
