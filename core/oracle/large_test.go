package oracle

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"poppi/core/hypothesis"
	"poppi/core/search"
	"poppi/core/space"
	"poppi/core/test"
)

// These are too large to enumerate. Many rules only start to interact in long bodies.
var largeShapes = []shape{
	{name: "long clause", large: true, vars: [2]int{4, 5}, body: [2]int{4, 6}, clauses: [2]int{1, 1}, symbols: [2]int{3, 4}},
	{name: "long union", large: true, vars: [2]int{3, 5}, body: [2]int{3, 4}, clauses: [2]int{2, 3}, symbols: [2]int{3, 4}},
	{name: "long recursion", large: true, recursion: true, vars: [2]int{3, 4}, body: [2]int{3, 4}, clauses: [2]int{2, 3}, symbols: [2]int{2, 4}},
	{name: "long invention", large: true, invention: true, vars: [2]int{3, 4}, body: [2]int{2, 3}, clauses: [2]int{2, 3}, symbols: [2]int{2, 3}},
	{name: "long recursive invention", large: true, recursion: true, invention: true, vars: [2]int{3, 4}, body: [2]int{2, 3}, clauses: [2]int{3, 3}, symbols: [2]int{2, 3}},
}

// largePolls is where a large search is given up, and so claims nothing.
const largePolls = 1000

func TestNoProofOnALargeTaskIsRefuted(t *testing.T) {
	first, count, proved := setting(t, "ORACLE_SEED", 1), setting(t, "ORACLE_COUNT", 400), 0
	for seed := first; seed < first+count; seed++ {
		p, planted := drawLarge(seed)
		found, rules := learnWithin(p.load(p.files()), "fast", largePolls, nil)
		if found.stopped {
			continue
		}
		proved++
		if found.fault != "" || found.cost > planted.cost {
			p.report(t, seed, "fast", fmt.Sprintf("%s\nfound %vplanted: %v", found.fault, found.answer, planted))
		} else if plain, _ := learnWithin(p.load(p.files()), "fast", largePolls, rules); plain.cost < found.cost && !plain.lucky {
			p.report(t, seed, "fast", fmt.Sprintf("found %vbut with no pruning rules %v", found.answer, plain.answer))
		}
	}
	if t.Logf("%d of %d finished", proved, count); proved < count/2 {
		t.Error("too few searches finished to show anything")
	}
}

// drawLarge returns the task of a seed, and the planted program, which solves it.
func drawLarge(seed int) (*problem, answer) {
	d := dice{rand.New(rand.NewPCG(uint64(seed), 1))}
	for s := largeShapes[seed%len(largeShapes)]; ; {
		p := newProblem(d, s)
		if p == nil || p.longTests > 0 {
			continue
		}
		if loaded := p.load(p.files()); loaded != nil {
			solver := &solver{problem: p, tester: test.New(loaded), best: answer{cost: search.NoSolution}}
			if solver.try(p.planted); solver.best.cost != search.NoSolution {
				return p, solver.best
			}
		}
	}
}

// lengthen adds and replaces literals at random, and keeps each change that makes the program no easier.
func (p *problem) lengthen(program hypothesis.Program) hypothesis.Program {
	var invented arities
	for _, clause := range program {
		if head := clause.Head; head.Pred.IsInvented() {
			invented[head.Pred.InventedIndex()] = head.Arity
		}
	}
	best := p.hardness(program)
	for range 300 {
		changed := program.Clone()
		clause := &changed[p.IntN(len(changed))]
		if len(clause.Body) == p.bias.MaxBody || p.percent(40) {
			dropped := p.IntN(len(clause.Body))
			clause.Body = slices.Delete(clause.Body, dropped, dropped+1)
		}
		literals := p.enumerator.literals(clause.Head, invented)
		for more := p.between(1, 2); more > 0; more-- {
			if literal := pick(p.dice, literals...); !slices.Contains(clause.Body, literal) {
				clause.Body = append(clause.Body, literal)
			}
		}
		if renumber(clause); len(clause.Body) == 0 || !space.Contains(p.bias, changed) {
			continue
		}
		if score := p.hardness(changed); score >= best {
			program, best = changed, score
		}
	}
	return program
}

// renumber numbers the variables of a clause in order of appearance.
func renumber(clause *hypothesis.Clause) {
	seen := slices.Clone(clause.Head.Vars())
	for i := range clause.Body {
		for position, v := range clause.Body[i].Vars() {
			if !slices.Contains(seen, v) {
				seen = append(seen, v)
			}
			clause.Body[i].Args[position] = hypothesis.Var(slices.Index(seen, v))
		}
	}
}
