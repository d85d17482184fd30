/** `node --import @ein/syntax/register main.js` transforms marked code as it is loaded. */
import { register } from "node:module";
import process from "node:process";

process.setSourceMapsEnabled(true);
register("./loader.js", import.meta.url);
