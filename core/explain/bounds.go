package explain

import (
	"fmt"
	"strings"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/core/space"
	"poppi/core/task"
)

// A relaxation widens the space: it raises bounds by these amounts, or adds a declaration.
type relaxation struct {
	vars, body, clauses int
	declaration         string
}

// relaxations are tried from the mildest, and those that would change nothing are left out.
func (e *explainer) relaxations() []relaxation {
	b := e.task.Bias
	// The bounds that the bias states are likelier to be at fault, and cheaper to raise, than the generous defaults.
	list := []relaxation{{vars: 1}, {body: 1}}
	clauses := 0
	if b.MaxClauses > 0 {
		clauses = b.MaxClauses + 8
		list = []relaxation{{clauses: 1}, {vars: 1}, {body: 1}, {clauses: clauses}}
	} else if b.Invention {
		list = append(list, relaxation{clauses: space.MaxGroup + 1})
	}
	if !b.Recursion {
		list = append(list, relaxation{declaration: "enable_recursion."})
	}
	list = append(list, relaxation{vars: 1, body: 1, clauses: min(1, clauses)}, relaxation{vars: 2, body: 3, clauses: clauses})
	if !b.NonDatalog {
		list = append(list, relaxation{declaration: "non_datalog."})
	}
	if !b.Invention {
		list = append(list, relaxation{declaration: "enable_pi."})
	}
	return list
}

// findBound looks for a solution in slightly wider spaces, and names what stood in the way of the first that it finds.
func (e *explainer) findBound() bool {
	b := e.task.Bias
	for _, r := range e.relaxations() {
		if e.Expired() {
			break
		}
		relaxed := e.task.Relaxed(min(b.MaxVars+r.vars, hypothesis.MaxVars), b.MaxBody+r.body, b.MaxClauses+r.clauses, r.declaration)
		solution := e.ask(relaxed).solution
		if solution == nil {
			continue
		}
		if r.declaration != "" {
			e.add(diagnostic.Warning, diagnostic.Start(task.BiasFile), "a solution of %d literals exists with %s: add that to the bias",
				solution.Program.Size(), strings.TrimSuffix(r.declaration, "."))
			return true
		}
		if e.reportBounds(solution.Program, r) {
			return true
		}
	}
	return false
}

// reportBounds names the bounds that the solution exceeds.
func (e *explainer) reportBounds(solution hypothesis.Program, r relaxation) bool {
	b := e.task.Bias
	var vars, body, clauses int
	for _, clause := range solution {
		vars, body = max(vars, clause.VarSet().Len()), max(body, len(clause.Body))
	}
	if r.clauses > 0 {
		clauses = len(solution)
	}
	var at diagnostic.Position
	var blocking, raised []string
	for _, bound := range []struct {
		name          string
		value, needed int
		at            diagnostic.Position
	}{{"max_vars", b.MaxVars, vars, b.MaxVarsAt}, {"max_body", b.MaxBody, body, b.MaxBodyAt}, {"max_clauses", b.MaxClauses, clauses, b.MaxClausesAt}} {
		if bound.needed <= bound.value {
			continue
		}
		if blocking == nil {
			at = bound.at
		}
		current := fmt.Sprintf("%s(%d)", bound.name, bound.value)
		if bound.value == 0 {
			current = fmt.Sprintf("the default of %d clauses that share invented predicates", space.MaxGroup)
		}
		blocking, raised = append(blocking, current), append(raised, fmt.Sprintf("%s(%d)", bound.name, bound.needed))
	}
	if blocking == nil {
		return false
	}
	verb := "stands"
	if len(blocking) > 1 {
		verb = "stand"
	}
	e.add(diagnostic.Warning, at, "%s %s in the way: write %s, which admits a solution of %d literals",
		strings.Join(blocking, " and "), verb, strings.Join(raised, " and "), solution.Size())
	return true
}
