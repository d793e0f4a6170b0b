// Highlighting for Prolog and ASP, in the editors and in printed programs.
import { StreamLanguage, type StringStream } from "@codemirror/language";
import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { html } from "./dom.js";

interface Dialect {
  name: string;
  blockComment: { open: string; close: string };
  keyword: RegExp;
}

function define({ name, blockComment, keyword }: Dialect): StreamLanguage<{ inComment: boolean }> {
  const token = (stream: StringStream, state: { inComment: boolean }): string | null => {
    if (state.inComment || stream.match(blockComment.open)) {
      state.inComment = !stream.skipTo(blockComment.close);
      if (state.inComment) stream.skipToEnd();
      else stream.match(blockComment.close);
      return "comment";
    }
    if (stream.eatSpace()) return null;
    if (stream.match(/^%.*/)) return "comment";
    if (stream.match(/^(0'(\\.|''|.)|0x[\da-f]+|\d+(\.\d+)?(e[+-]?\d+)?)/i)) return "number";
    if (stream.match(/^(['"`])(\\.|(?!\1)[^\\])*\1?/)) return "string";
    if (stream.match(keyword)) return "keyword";
    if (stream.match(/^[\p{Lu}_][\p{L}\p{N}_]*/u)) return "variableName";
    if (stream.match(/^\p{L}[\p{L}\p{N}_]*/u)) return stream.peek() === "(" ? "propertyName" : null;
    if (stream.match(/^([-+*/\\^<>=~:?@#&$]+|[!;|])/)) return "operator";
    stream.next();
    return null;
  };
  return StreamLanguage.define({
    name,
    startState: () => ({ inComment: false }),
    token,
    languageData: { commentTokens: { line: "%" }, closeBrackets: { brackets: ["(", "[", "{"] } },
  });
}

export const prolog = define({
  name: "prolog",
  blockComment: { open: "/*", close: "*/" },
  keyword: /^(is|mod|rem|table|dynamic|discontiguous)\b(?!\()/,
});

export const asp = define({
  name: "asp",
  blockComment: { open: "%*", close: "*%" },
  keyword: /^(#[a-z]+|not|enable_pi|enable_recursion|non_datalog|allow_singletons)\b/,
});

/** The classes are styled in syntax.css. */
export const highlighter = tagHighlighter([
  { tag: tags.comment, class: "syntax-comment" },
  { tag: [tags.number, tags.string], class: "syntax-literal" },
  { tag: [tags.keyword, tags.operator], class: "syntax-keyword" },
  { tag: tags.variableName, class: "syntax-variable" },
  { tag: tags.propertyName, class: "syntax-predicate" },
]);

const maxHighlightedLength = 50_000;

export function highlight(text: string, language = prolog): HTMLElement {
  if (text.length > maxHighlightedLength) return html("code", {}, text);
  const code = html("code");
  const put = (piece: string, classes: string): void =>
    code.append(classes ? html("span", { class: classes }, piece) : piece);
  highlightCode(text, language.parser.parse(text), highlighter, put, () => code.append("\n"));
  return code;
}
