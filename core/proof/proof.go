// Package proof shows how a program proves a goal. The engine keeps no proofs, so one is rebuilt from the top:
// the engine says which instances of a clause hold, and that works for tabled programs as for any other.
package proof

import (
	"slices"

	"poppi/core/prolog"
)

// A Clause is a clause of the program to explain.
type Clause struct {
	Pred       *prolog.Pred
	Head, Body prolog.Term
}

// A Step is a goal as it was proved: by a clause, from the goals of its body, or else by the background.
type Step struct {
	Goal     prolog.Term
	ByClause bool
	Children []*Step
}

// ClausesOf returns the clauses that were loaded from a file.
func ClausesOf(machine *prolog.Machine, file string) (clauses []Clause) {
	for _, pred := range machine.UserPreds() {
		// They are their predicate's last, so a large table of facts costs one look.
		first := pred.NumClauses()
		for ; first > 0; first-- {
			if from, _, _ := pred.ClausePosition(first - 1); from != file {
				break
			}
		}
		for i := first; i < pred.NumClauses(); i++ {
			head, body := pred.Clause(i)
			clauses = append(clauses, Clause{pred, head, body})
		}
	}
	return clauses
}

// Conjuncts returns the goals of a body.
func Conjuncts(machine *prolog.Machine, body prolog.Term) (goals []prolog.Term) {
	for pending := []prolog.Term{body}; len(pending) > 0; {
		body, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if name, arity, _ := machine.Functor(body); name == "," && arity == 2 {
			pending = append(pending, machine.Arg(body, 1), machine.Arg(body, 0))
		} else if name != "true" || arity != 0 {
			goals = append(goals, body)
		}
	}
	return goals
}

// helper finds the instances of a clause that prove a goal. The three arguments each number their variables from 0,
// so it copies two before it binds the third.
const helper = `instance(job(Clause, Goal, Found)) :- copy_term(Clause, (Head :- Body)), copy_term(Goal, Head), call(Body), Found = Body.`

const (
	// Below maxDepth, a step is shown without its children.
	maxDepth = 500
	// budgetsInAll bounds the whole rebuilding, in budgets of one proof.
	budgetsInAll = 30
)

type finder struct {
	machine  *prolog.Machine
	clauses  []Clause
	instance *prolog.Pred
	// budget is for one call of the engine, and left for all.
	budget, left int
	proved       map[prolog.Term]*Step
	// visited holds the goals entered in this pass. Not entering one twice keeps a proof from resting on itself.
	visited map[prolog.Term]bool
}

// Find returns a proof of the goal's first answer, or nil if there is none within the budget.
func Find(machine *prolog.Machine, clauses []Clause, goal prolog.Term, budget int) *Step {
	var answer prolog.Term
	machine.Solve(machine.Pred("call", 1), []prolog.Term{goal}, nil, budget, func(row []prolog.Term) bool {
		answer = row[0]
		return false
	})
	if answer == 0 {
		return nil
	}
	helpers, _ := machine.ConsultApart("proof.pl", helper, "instance")
	f := finder{machine: machine, clauses: clauses, instance: helpers[0], budget: budget, left: budgetsInAll * budget, proved: map[prolog.Term]*Step{}}
	// A goal that was given up because it led back to an ancestor may be provable from what the pass proved later.
	for known := -1; known < len(f.proved); {
		known, f.visited = len(f.proved), map[prolog.Term]bool{}
		if step := f.prove(answer, 0); step != nil {
			return step
		}
	}
	return &Step{Goal: answer, ByClause: true}
}

// prove explains a goal that is known to hold.
func (f *finder) prove(goal prolog.Term, depth int) *Step {
	pred := f.machine.PredOf(goal)
	own := slices.DeleteFunc(slices.Clone(f.clauses), func(clause Clause) bool { return clause.Pred != pred })
	switch {
	case len(own) == 0 || depth == maxDepth:
		return &Step{Goal: goal, ByClause: len(own) > 0}
	case f.proved[goal] != nil || f.visited[goal]:
		return f.proved[goal]
	}
	f.visited[goal] = true
	// Without tabling the first instance is the engine's own proof, and looking for more might not end.
	for wanted, hasMore := 1, true; hasMore && f.left > 0; wanted *= 8 {
		hasMore = false
		for _, clause := range own {
			bodies := f.instances(clause, goal, wanted)
			hasMore = hasMore || len(bodies) == wanted
			for _, body := range bodies[min(len(bodies), wanted/8):] {
				if children, ok := f.proveAll(body, depth+1); ok {
					f.proved[goal] = &Step{goal, true, children}
					return f.proved[goal]
				}
			}
		}
	}
	if f.byBackground(pred, len(own), goal) {
		return &Step{Goal: goal}
	}
	return nil
}

// byBackground reports whether one of the clauses that come before the program's own proves the goal.
func (f *finder) byBackground(pred *prolog.Pred, own int, goal prolog.Term) bool {
	for i := 0; i < pred.NumClauses()-own && f.left > 0; i++ {
		head, body := pred.Clause(i)
		mayMatch := head == goal || !head.IsGround() || !goal.IsGround()
		if mayMatch && len(f.instances(Clause{pred, head, body}, goal, 1)) > 0 {
			return true
		}
	}
	return false
}

func (f *finder) proveAll(body prolog.Term, depth int) (steps []*Step, ok bool) {
	for _, goal := range Conjuncts(f.machine, body) {
		step := f.prove(goal, depth)
		if step == nil {
			return nil, false
		}
		steps = append(steps, step)
	}
	return steps, true
}

// instances returns the first bodies with which the clause proves the goal.
func (f *finder) instances(clause Clause, goal prolog.Term, wanted int) (bodies []prolog.Term) {
	m := f.machine
	job := m.Compound("job", m.Compound(":-", clause.Head, clause.Body), goal, prolog.Var(0))
	outcome := m.Solve(f.instance, []prolog.Term{job}, nil, min(f.budget, f.left), func(row []prolog.Term) bool {
		bodies = append(bodies, m.Arg(row[0], 2))
		return len(bodies) < wanted
	})
	if f.left -= 1 + outcome.Inferences; outcome.End == prolog.Interrupted {
		f.left = 0
	}
	return bodies
}
