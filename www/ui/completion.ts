// Completion of the declarations in bias.pl.
import { snippetCompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";

const declarations: [template: string, meaning: string][] = [
  ["head_pred(${name}, ${arity}).", "a predicate to learn"],
  ["body_pred(${name}, ${arity}).", "a predicate that a body may call"],
  ["type(${name}, (${first}, ${second})).", "the types of the arguments"],
  ["direction(${name}, (${in}, ${out})).", "which arguments are bound before a call"],
  ["max_vars(${n}).", "variables in a clause"],
  ["max_body(${n}).", "literals in a body"],
  ["max_clauses(${n}).", "clauses in the program"],
  ["enable_recursion.", "a predicate may call itself"],
  ["enable_pi.", "invent predicates"],
  ["non_datalog.", "a head variable need not be in the body"],
  ["allow_singletons.", "always on; accepted for Popper's sake"],
  ["functional(${name}, ${arity}).", "the inputs fix the outputs"],
  ["irreflexive(${name}, 2).", "never both ways round"],
  ["bad_body(${name}, (${variables})).", "forbid one literal"],
  ["metarule(${variables}, ${head}, ${body}).", "a shape that clauses may take"],
];

const options = declarations.map(([template, detail]) =>
  snippetCompletion(template, { label: template.replace(/[(.].*/, ""), detail }),
);

export function completeDeclaration(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/\w*/);
  if (!word || (word.from === word.to && !context.explicit)) return null;
  if (syntaxTree(context.state).resolveInner(context.pos, -1).name === "comment") return null;
  const before = context.state.sliceDoc(context.state.doc.lineAt(word.from).from, word.from);
  const startsStatement = /(^|\.)\s*$/.test(before);
  return startsStatement ? { from: word.from, options, validFor: /^\w*$/ } : null;
}
