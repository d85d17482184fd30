export { numjs } from "./numjs.js";
