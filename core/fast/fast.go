// Package fast is the default strategy: a search of the whole space that tests few programs.
//
// The space falls into families: single clauses, parts with invented predicates, and recursive programs. Each
// family rises through the sizes by itself, and they share the processor. The first two yield parts, whose
// cheapest union is a solution. They run on a sample of the examples, which grows whenever it misleads them.
//
// The families search a relaxation of the task, so what they rule out is ruled out. If the task refuses a program
// that the relaxation accepts, the proof is in doubt from that size on, and the paper strategy takes it over.
package fast

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/relation"
	"poppi/core/search"
	"poppi/core/skeleton"
)

// searcher is the state of one search.
type searcher struct {
	run   *search.Run
	bias  *bias.Bias
	world *relation.World
	rules rules

	*examples
	// background holds the predicates of the background that a body may call.
	background []body.Symbol
	skeletons  *skeleton.Generator
	library    *library // with no invention
	parts      *parts
	shortest   shortestQueries
	cores      cores
	scheduler  scheduler

	// doubt is the least cost at which the families may have missed a solution, or search.NoSolution.
	doubt       int
	enumerators []*body.Enumerator // those not in use
	catalogued  int                // the definitions and classes in all catalogues
	// sawEmptyDefinition says that some clause for an invention was left out as it can never hold.
	sawEmptyDefinition bool
	err                error
}

// rules are the ways in which whole programs are pruned. Package body has those for clauses.
type rules struct {
	// A part whose positives are covered by known parts of no greater size: they can take its place in any union.
	dominated *search.Rule
	// A part that leaves positives which cannot be covered within the cost of the best solution.
	bounded *search.Rule
	// A definition with the same most general answers as one that is no larger: that one can take its place.
	equivalent *search.Rule
	// An invention of one clause that is called once, where unfolding it keeps the bounds and saves two literals.
	unpaid *search.Rule
	// A program that unfolds to shorter queries than any that separates the examples.
	tooShort *search.Rule
	// A program that proves a negative within a few steps of a recursion that would be dear to finish.
	shallow *search.Rule
	// A program of which no choice of one base clause for each predicate could be consistent.
	core *search.Rule
	// Not a rule but a short cut: searching all remaining sizes of single clauses in one pass.
	onePass *search.Rule
	// Not a rule but a relaxation: running on a sample of the examples.
	sampling *search.Rule
}

// Search looks for the cheapest solution, and reports whether it ruled out all that is cheaper than run.Bound.
func Search(run *search.Run) (complete bool, err error) {
	s := &searcher{run: run, bias: run.Task.Bias, world: relation.NewWorld(run.Task.Machine), doubt: search.NoSolution}
	s.rules = rules{
		dominated:  run.Rule("dominated-part"),
		bounded:    run.Rule("cost-bound"),
		equivalent: run.Rule("equivalent-invention"),
		unpaid:     run.Rule("unpaid-invention"),
		tooShort:   run.Rule("unfolds-too-short"),
		shallow:    run.Rule("shallow-refutation"),
		core:       run.Rule("inconsistent-core"),
		onePass:    run.Rule("merged-sizes"),
		sampling:   run.Rule("sampled-examples"),
	}
	s.world.OnUndecided, s.world.Stopped = run.NoteUndecided, run.Stopped
	s.world.OnDropped = func() { s.doubt = 0 }
	s.readTask()
	s.library = s.emptyLibrary()
	s.skeletons = skeleton.NewGenerator(s.skeletonRules())
	s.parts = newParts(s)
	complete = s.runFamilies()
	return complete && s.err == nil, s.err
}

// readTask finds the symbols and the targets, and puts the proof in doubt if head predicates depend on more than
// the relaxation knows of: the background's state, its calls of them, or one another.
func (s *searcher) readTask() {
	task := s.run.Task
	s.examples = readExamples(task, s.world)
	// If the background proves every positive, any consistent program will do, and the families look for none such.
	entangled := s.hasStrayExample || len(s.pos) == 0 && !s.run.Noisy
	for id, pred := range s.bias.Preds {
		if pred.Head {
			entangled = entangled || task.Preds[id].NumClauses() > 0 && (pred.Body || !isFacts(task.Preds[id]))
			entangled = entangled || len(s.targets) > 1 && (pred.Body || s.bias.Invention)
		} else if s.reachesTarget(id) {
			entangled = true
		} else if symbol, usable := s.backgroundSymbol(id); usable {
			s.background = append(s.background, symbol)
			entangled = entangled || s.isUnpredictable(id)
		}
	}
	if entangled {
		s.doubt = 0
	}
}

// isUnpredictable reports whether a predicate keeps state, or calls goals that might turn out to be targets.
func (s *searcher) isUnpredictable(id int) bool {
	task := s.run.Task
	if isFacts(task.Preds[id]) {
		return false
	}
	traits := task.Machine.Traits(task.Preds[id])
	return traits.Stateful || traits.Opaque
}

func (s *searcher) reachesTarget(id int) bool {
	task := s.run.Task
	if isFacts(task.Preds[id]) {
		return false
	}
	reaches := task.Machine.Traits(task.Preds[id]).Reaches
	return slices.ContainsFunc(s.targets, func(t *target) bool { return slices.Contains(reaches, task.Preds[t.symbol.Pred]) })
}

func (s *searcher) backgroundSymbol(id int) (symbol body.Symbol, usable bool) {
	symbol = declaredSymbol(s.bias, id)
	if !isCallable(s.run.Task.Preds[id]) {
		return symbol, false
	}
	symbol.Relation = s.world.Background(s.run.Task.Preds[id])
	return symbol, true
}

func declaredSymbol(b *bias.Bias, id int) body.Symbol {
	pred := &b.Preds[id]
	return body.Symbol{Pred: hypothesis.Pred(id), Arity: pred.Arity, Types: pred.Types, Inputs: pred.Inputs, Weight: 1}
}

func (s *searcher) skeletonRules() skeleton.Rules {
	rules := skeleton.Rules{RecursiveTarget: s.hasRecursiveTarget(), RecursiveInventions: s.bias.Recursion, Interrupted: s.run.Stopped}
	if s.bias.MaxClauses == 0 {
		rules.InventionClauses = maxPartClauses - 1
	}
	for arity := 1; s.bias.Invention && arity <= min(s.bias.MaxArity(), s.bias.MaxVars); arity++ {
		heads := func(m bias.Metarule) bool { return int(m.Shape.Head.Arity) == arity }
		if len(s.bias.Metarules) == 0 || slices.ContainsFunc(s.bias.Metarules, heads) {
			rules.Arities = append(rules.Arities, arity)
		}
	}
	return rules
}

func (s *searcher) hasRecursiveTarget() bool {
	return slices.ContainsFunc(s.targets, func(t *target) bool { return t.recursive })
}

// each enumerates the clauses that answer a problem. It may be called again from within the problem's callbacks.
func (s *searcher) each(problem *body.Problem) {
	if s.halted() {
		return
	}
	var enumerator *body.Enumerator
	if last := len(s.enumerators) - 1; last >= 0 {
		enumerator, s.enumerators = s.enumerators[last], s.enumerators[:last]
	} else {
		enumerator = body.New(s.run, s.world, s.pause)
	}
	enumerator.Each(problem)
	s.enumerators = append(s.enumerators, enumerator)
}

// offer submits what the relaxation takes for a solution of some cost. If the task disagrees, any solution that
// the rules dropped in its favour is lost, and those cost at least floor.
func (s *searcher) offer(program hypothesis.Program, expected, floor int) (accepted bool) {
	cost, ok := s.run.Offer(program)
	if accepted = ok && cost <= expected; !accepted {
		s.doubt = min(s.doubt, floor)
	}
	return accepted
}

// prunes counts a use of the rule, and reports whether it is switched on.
func prunes(rule *search.Rule) bool {
	if !rule.Off {
		rule.Pruned++
	}
	return !rule.Off
}
