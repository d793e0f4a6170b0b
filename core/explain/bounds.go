package explain

import (
	"fmt"
	"slices"
	"strings"

	"poppi/core/bias"
	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/core/search"
	"poppi/core/space"
	"poppi/core/task"
	"poppi/core/test"
)

// A raise widens the space by adding these amounts to its bounds.
type raise struct{ vars, body, clauses int }

// raises are tried from the mildest, and those that would change nothing are left out.
func (e *explainer) raises() []raise {
	b := e.task.Bias
	list, clauses := []raise{{vars: 1}, {body: 1}}, 0
	if b.MaxClauses > 0 {
		clauses = b.MaxClauses + 8
		list = []raise{{clauses: 1}, {vars: 1}, {body: 1}, {clauses: clauses}}
	} else if b.Invention {
		list = append(list, raise{clauses: space.MaxGroup + 1})
	}
	return append(list, raise{vars: 1, body: 1, clauses: min(1, clauses)}, raise{vars: 2, body: 3, clauses: clauses})
}

func (e *explainer) boundsAfter(r raise) bias.Options {
	b := e.task.Bias
	return bias.Options{MaxVars: min(b.MaxVars+r.vars, hypothesis.MaxVars), MaxBody: b.MaxBody + r.body, MaxClauses: b.MaxClauses + r.clauses}
}

// findBound looks for a solution under slightly higher bounds, and names what stood in the way of the first that it
// finds. It returns that solution, or nil.
func (e *explainer) findBound() hypothesis.Program {
	for _, r := range e.raises() {
		if e.Expired() {
			break
		}
		solution := e.ask(e.task.Relaxed(e.boundsAfter(r), ""), search.NoSolution).solution
		if solution != nil && e.reportBounds(solution.Program, r) {
			return solution.Program
		}
	}
	return nil
}

// An edit widens the space by adding a declaration to the bias, or by leaving out a part of it.
type edit struct {
	declaration string
	without     bias.Part
}

func (e *explainer) edits() (list []edit) {
	b := e.task.Bias
	if !b.Recursion {
		list = append(list, edit{declaration: "enable_recursion"})
	}
	for _, part := range []bias.Part{bias.Constraints, bias.Metarules, bias.Directions, bias.Types} {
		if b.Has(part) {
			list = append(list, edit{without: part})
		}
	}
	if !b.NonDatalog {
		list = append(list, edit{declaration: "non_datalog"})
	}
	if !b.Invention {
		list = append(list, edit{declaration: "enable_pi"})
	}
	return list
}

// findEdit names the edit that admits the smallest solution, if that is smaller than the known one, which may be nil.
// It returns the smaller of the two.
func (e *explainer) findEdit(known hypothesis.Program) hypothesis.Program {
	var message string
	for _, change := range e.edits() {
		if e.Expired() {
			break
		}
		options, addition, below := e.boundsAfter(raise{}), "", search.NoSolution
		if options.Without = change.without; change.without == "" {
			addition = change.declaration + "."
		}
		if known != nil {
			below = known.Size()
		}
		relaxed := e.task.Relaxed(options, addition)
		solution := e.ask(relaxed, below).solution
		if solution == nil || solution.Program.Size() >= below {
			continue
		}
		if known = solution.Program; change.without == "" {
			message = fmt.Sprintf("a solution of %d literals exists with %s: add that to the bias", known.Size(), change.declaration)
		} else {
			message = fmt.Sprintf("the %s rule out this solution: if it is what you meant, change them to admit it\n%s",
				change.without, strings.TrimSuffix(test.New(relaxed).Format(*solution), "\n"))
		}
	}
	if message != "" {
		e.diagnostics.Add(diagnostic.Warning, diagnostic.Start(task.BiasFile), "%s", message)
	}
	return known
}

// salvage offers the run as many clauses of a solution beyond its bounds as fit. A search that knows that it has too
// few clauses to cover the positives need not have met a consistent program.
func (e *explainer) salvage(beyond hypothesis.Program) {
	var kept hypothesis.Program
	for range beyond {
		for _, clause := range beyond {
			e.run.Offer(append(slices.Clone(kept), clause))
		}
		if best := e.run.Best(); best == nil || len(best.Program) <= len(kept) {
			return
		}
		kept = e.run.Best().Program
	}
}

// reportBounds names the bounds that the solution exceeds.
func (e *explainer) reportBounds(solution hypothesis.Program, r raise) bool {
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
	e.diagnostics.Add(diagnostic.Warning, at, "%s %s in the way: write %s, which admits a solution of %d literals",
		strings.Join(blocking, " and "), verb, strings.Join(raised, " and "), solution.Size())
	return true
}
