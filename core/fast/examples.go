package fast

import (
	"slices"

	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/prolog"
	"poppi/core/relation"
	"poppi/core/task"
)

// target is a head predicate.
type target struct {
	symbol body.Symbol
	// bound is the variables that its direction binds at the start.
	bound     hypothesis.VarSet
	recursive bool
}

// example is an example of a target.
type example struct {
	goal   prolog.Term
	target int32
}

// examples are those that a program can do something about.
type examples struct {
	machine  *prolog.Machine
	targets  []*target
	pos, neg []example
	// hasStrayExample says that some example is of a predicate that is no target.
	hasStrayExample bool
	// settledErrors counts the negatives that the background's own facts for a target prove.
	settledErrors int
}

func isFacts(pred *prolog.Pred) bool {
	_, ok := pred.Facts()
	return ok
}

func isCallable(pred *prolog.Pred) bool {
	return pred.Origin() != prolog.Undefined && pred.Origin() != prolog.Unsupported
}

func readExamples(t *task.Task, world *relation.World) *examples {
	e := &examples{machine: t.Machine}
	var preds []*prolog.Pred
	var given []*relation.Relation
	for id, pred := range t.Bias.Preds {
		if !pred.Head {
			continue
		}
		head := &target{symbol: declaredSymbol(t.Bias, id), bound: hypothesis.FirstVars(pred.Arity), recursive: pred.Body}
		if pred.Directed {
			head.bound = pred.Inputs
		}
		e.targets, preds, given = append(e.targets, head), append(preds, t.Preds[id]), append(given, nil)
		if t.Preds[id].NumClauses() > 0 && isFacts(t.Preds[id]) {
			given[len(given)-1] = world.Background(t.Preds[id])
		}
	}
	read := func(all []task.Example) (open []example, proved int) {
		open = make([]example, 0, len(all))
		for _, one := range all {
			index := slices.Index(preds, one.Pred)
			if index < 0 {
				e.hasStrayExample = true
				continue
			}
			if given[index] != nil {
				if answers, _ := given[index].Call(t.Machine.Args(one.Goal)); len(answers) > 0 {
					proved++
					continue
				}
			}
			open = append(open, example{one.Goal, int32(index)})
		}
		return open, proved
	}
	e.pos, _ = read(t.Pos)
	e.neg, e.settledErrors = read(t.Neg)
	for _, one := range e.pos {
		world.Accommodate(one.goal)
	}
	return e
}

func (e *examples) args(one example) []prolog.Term { return e.machine.Args(one.goal) }

// sample is the examples that a family runs on, as indexes into pos and neg. Fewer examples admit more programs,
// so a program that is the cheapest for a sample and right on all examples is the cheapest.
type sample struct {
	*examples
	pos, neg []int
	// tables caches each target's examples as rows. A table is replaced, never changed, as a search may be reading it.
	covers, excludes []*relation.Table
}

// newSample takes so many positives and negatives, evenly spread.
func (e *examples) newSample(positives, negatives int) *sample {
	spread := func(total, wanted int) (chosen []int) {
		wanted = min(wanted, total)
		for i := range wanted {
			chosen = append(chosen, (2*i+1)*total/(2*wanted))
		}
		return chosen
	}
	s := &sample{
		examples: e, neg: spread(len(e.neg), negatives),
		covers: make([]*relation.Table, len(e.targets)), excludes: make([]*relation.Table, len(e.targets)),
	}
	for _, index := range spread(len(e.pos), positives) {
		s.addPositive(index)
	}
	return s
}

// maxNearMisses bounds the positives of a sample that bring their nearest negative along.
const maxNearMisses = 64

func (s *sample) addPositive(index int) {
	s.pos = append(s.pos, index)
	clear(s.covers)
	if len(s.pos) <= maxNearMisses && len(s.neg) < len(s.examples.neg) {
		s.addNearMiss(s.examples.pos[index])
	}
}

// addNearMiss adds the negative that shares most arguments with a positive, unless the sample has one as near.
func (s *sample) addNearMiss(positive example) {
	args := s.args(positive)
	shared := func(index int) (count int) {
		if other := s.examples.neg[index]; other.target == positive.target {
			for i, arg := range s.args(other) {
				if arg == args[i] {
					count += 2*len(args) - i // the first argument is most often the one that names a state
				}
			}
		}
		return count
	}
	nearest, most := -1, 0
	for _, index := range s.neg {
		most = max(most, shared(index))
	}
	for index := range s.examples.neg {
		if count := shared(index); count > most {
			nearest, most = index, count
		}
	}
	if nearest >= 0 {
		s.addNegative(nearest)
	}
}

func (s *sample) addNegative(index int) {
	s.neg = append(s.neg, index)
	clear(s.excludes)
}

func (s *sample) table(cache []*relation.Table, target int, all []example, chosen []int) *relation.Table {
	if cache[target] == nil {
		table := &relation.Table{Width: s.targets[target].symbol.Arity}
		for owner, index := range chosen {
			if int(all[index].target) == target {
				table.Add(owner, s.args(all[index]))
			}
		}
		cache[target] = table
	}
	return cache[target]
}

// problem asks for the clauses of a target that cover some of the sample's positives and none of its negatives.
func (s *sample) problem(target, length int, symbols []body.Symbol) *body.Problem {
	return &body.Problem{
		Head: s.targets[target].symbol, Bound: s.targets[target].bound, Length: length, Symbols: symbols,
		Cover: s.table(s.covers, target, s.examples.pos, s.pos), Positives: len(s.pos),
		Exclude: s.table(s.excludes, target, s.examples.neg, s.neg), Negatives: len(s.neg),
	}
}

// admitsNegative reports whether proves holds of any negative of a target, and if so sees that the sample has one.
func (s *sample) admitsNegative(target int, proves func(args []prolog.Term) bool) bool {
	all := s.examples.neg
	for _, index := range slices.Backward(s.neg) {
		if int(all[index].target) == target && proves(s.args(all[index])) {
			return true
		}
	}
	for index := 0; len(s.neg) < len(all) && index < len(all); index++ {
		if int(all[index].target) == target && proves(s.args(all[index])) {
			s.addNegative(index)
			return true
		}
	}
	return false
}
