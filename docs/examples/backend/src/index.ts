export { closures } from "./closures.js";
