package explain

import (
	"fmt"
	"strings"

	"poppi/core/bias"
	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/core/space"
	"poppi/core/task"
	"poppi/core/test"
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
// It returns that solution, or nil.
func (e *explainer) findBound() hypothesis.Program {
	b := e.task.Bias
	for _, r := range e.relaxations() {
		if e.Expired() {
			break
		}
		bounds := bias.Options{MaxVars: min(b.MaxVars+r.vars, hypothesis.MaxVars), MaxBody: b.MaxBody + r.body, MaxClauses: b.MaxClauses + r.clauses}
		solution := e.ask(e.task.Relaxed(bounds, r.declaration)).solution
		if solution == nil {
			continue
		}
		if r.declaration != "" {
			e.add(diagnostic.Warning, diagnostic.Start(task.BiasFile), "a solution of %d literals exists with %s: add that to the bias",
				solution.Program.Size(), strings.TrimSuffix(r.declaration, "."))
			return solution.Program
		}
		if e.reportBounds(solution.Program, r) {
			return solution.Program
		}
	}
	return nil
}

// findRestriction looks for a solution without each kind of restriction in turn, and shows the first that it finds.
// It returns that solution, or nil.
func (e *explainer) findRestriction() hypothesis.Program {
	b := e.task.Bias
	for _, part := range []bias.Part{bias.Constraints, bias.Metarules, bias.Directions, bias.Types} {
		if !b.Has(part) || e.Expired() {
			continue
		}
		relaxed := e.task.Relaxed(bias.Options{MaxVars: b.MaxVars, MaxBody: b.MaxBody, MaxClauses: b.MaxClauses, Without: part}, "")
		if solution := e.ask(relaxed).solution; solution != nil {
			e.add(diagnostic.Warning, diagnostic.Start(task.BiasFile), "the %s rule out this solution: if it is what you meant, change them to admit it\n%s",
				part, strings.TrimSuffix(test.New(relaxed).Format(*solution), "\n"))
			return solution.Program
		}
	}
	return nil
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
