/** What `@ein/syntax` needs of the frontend. It may change in any release. */
export { embed } from "../api/embed.js";
