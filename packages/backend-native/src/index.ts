export { type NativeOptions, native } from "./native.js";
