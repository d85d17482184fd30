export { type TfjsArray, type TfjsOptions, tfjs } from "./tfjs.js";
