package ground

import (
	"fmt"
	"sync"

	"github.com/crillab/gophersat/solver"
)

// This file is all that touches gophersat, and keeps clear of its faults:
//   - Assume gives wrong answers, so fixed literals are unit clauses of a new solver.
//   - An appended clause must not bring a new variable, so it is told of all at the start.
//   - A clause must not repeat a variable, which clauseList sees to.
//   - Its own simplification is quadratic or worse, so it gets a propagated problem.
//   - Conflict analysis uses a package-level buffer, so one solver runs at a time.

var gophersatLock sync.Mutex

// sat is a gophersat solver over the variables that propagation left open.
type sat struct {
	solver *solver.Solver // nil once it is known to be unsatisfiable
	forced []bool         // by literal
	number []int32        // by variable: gophersat's number for it, from 1
	model  []bool
	// counts are the cardinality constraints, against which each model is checked.
	counts clauseList
}

// newSAT loads the lists. Appended clauses may use any of the variables.
func newSAT(variables int, lists ...*clauseList) *sat {
	forced, ok := propagate(variables, lists...)
	if !ok {
		return &sat{}
	}
	s := &sat{forced: forced, number: make([]int32, variables)}
	open := int32(0)
	for variable := range Atom(variables) {
		if !forced[variable.True()] && !forced[variable.False()] {
			open++
			s.number[variable] = open
		}
	}
	problem := solver.ParseSliceNb(nil, max(1, int(open)))
	problem.Status = solver.Indet
	var arena []solver.Lit
	for _, list := range lists {
		for i := range list.clauses {
			bound, literals := list.at(i)
			if len(arena) < len(literals) {
				arena = make([]solver.Lit, max(len(literals), min(len(list.literals), 1<<14)))
			}
			if lits, needed := s.convert(arena[:0], bound, literals); needed > 0 {
				arena = arena[len(lits):]
				problem.Clauses = append(roomFor(problem.Clauses, 1), solver.NewCardClause(lits[:len(lits):len(lits)], needed))
			}
		}
	}
	s.solver = solver.New(problem)
	return s
}

// convert appends the open literals of a constraint to lits, and returns how many of them must hold.
func (s *sat) convert(lits []solver.Lit, bound int, literals []Literal) ([]solver.Lit, int) {
	needed := bound
	for _, literal := range literals {
		if number := s.number[literal.atom()]; number != 0 {
			lits = append(lits, solver.IntToVar(number).SignedLit(literal.isNegative()))
		} else if s.forced[literal] {
			needed--
		}
	}
	if needed > 1 {
		s.counts.add(bound, literals)
	}
	return lits, needed
}

// append adds the clause that one of the literals holds.
func (s *sat) append(literals []Literal) {
	if s.solver == nil {
		return
	}
	lits, needed := s.convert(make([]solver.Lit, 0, len(literals)), 1, literals)
	if needed > len(lits) {
		s.solver = nil
	} else if needed > 0 {
		s.solver.AppendClause(solver.NewCardClause(lits, needed))
	}
}

func (s *sat) solve() (found bool, err error) {
	gophersatLock.Lock()
	defer gophersatLock.Unlock()
	defer func() {
		if cause := recover(); cause != nil {
			s.solver = nil
			found, err = false, fmt.Errorf("the SAT solver failed: %v", cause)
		}
	}()
	for s.solver != nil && s.solver.Solve() == solver.Sat {
		s.model = s.solver.Model()
		if !s.repairCounts() {
			return true, nil
		}
	}
	s.solver = nil
	return false, nil
}

// repairCounts rules out a model that breaks a cardinality constraint, and reports whether it did.
// gophersat is not trusted with them: it can force their literals without checking that each is still free.
func (s *sat) repairCounts() bool {
	var failing []Literal
	for i := range s.counts.clauses {
		bound, literals := s.counts.at(i)
		failing = failing[:0]
		for _, literal := range literals {
			if !s.holds(literal) {
				failing = append(failing, literal)
			}
		}
		if len(literals)-len(failing) < bound {
			s.append(failing)
			return true
		}
	}
	return false
}

// holds reads the last model.
func (s *sat) holds(literal Literal) bool {
	if number := s.number[literal.atom()]; number != 0 {
		return s.model[number-1] != literal.isNegative()
	}
	return s.forced[literal]
}
