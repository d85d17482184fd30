import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

/** Colours code from the page's variables, so that it follows light and dark. */
export const highlighting: Extension = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, color: "var(--keyword)" },
    { tag: [tags.string, tags.regexp], color: "var(--string)" },
    { tag: [tags.number, tags.bool, tags.null], color: "var(--number)" },
    { tag: [tags.typeName, tags.className], color: "var(--type)" },
    { tag: [tags.variableName, tags.propertyName].map(tags.function), color: "var(--call)" },
    { tag: tags.comment, color: "var(--muted)" },
  ]),
);
