// Package ground is a small answer set programming system: it parses a subset
// of clingo's language, grounds it, and finds stable models one at a time on
// the gophersat SAT solver, with ground constraints appended between them.
//
// The pipeline is [Parse], [Ground], [Program.NewSolver], [Solver.Next].
// Whatever is stratified becomes facts while grounding, so a program without
// choices needs no solver: read its atoms off the [Program].
//
// The language has normal rules, constraints, choice rules with bounds,
// #count, #sum, #min and #max with guards on either side, conditional
// literals, not and not not, anonymous variables, tuples, pools, intervals,
// arithmetic, comparisons, strings, #const, #defined and #show. It lacks
// disjunction, classical negation, optimisation, #external, #include, scripts,
// and positive recursion through the condition of a conditional literal or
// through an aggregate with != or negative weights; each gets an error that
// names it.
package ground
