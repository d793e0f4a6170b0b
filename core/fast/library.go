package fast

import (
	"slices"

	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/skeleton"
)

// library is the invented predicates of a program, built from the last one up, which the clauses above them treat
// as background.
type library struct {
	definitions []*definition
	// symbols is the background's, then one for each definition.
	symbols       []body.Symbol
	size, clauses int
	recursive     bool
	catalogue     *catalogue
}

func (s *searcher) emptyLibrary() *library {
	return &library{symbols: s.background, catalogue: &catalogue{}}
}

// with returns the library and one more definition. Its relation's memo lives as long as the result.
func (s *searcher) with(lib *library, d *definition) *library {
	if d.catalogue == nil {
		d.catalogue = &catalogue{}
	}
	return &library{
		definitions: append(slices.Clip(lib.definitions), d),
		symbols:     append(slices.Clip(lib.symbols), s.symbolOf(lib, d)),
		size:        lib.size + d.clauses.Size(),
		clauses:     lib.clauses + len(d.clauses),
		recursive:   lib.recursive || slices.ContainsFunc(d.clauses, hypothesis.Clause.IsRecursive),
		catalogue:   d.catalogue,
	}
}

func (lib *library) maxWeight() int {
	weight := 1
	for _, d := range lib.definitions {
		weight = max(weight, d.weight)
	}
	return weight
}

// demand says what is wanted of the libraries of a skeleton.
type demand struct {
	size int // of the whole program
	// alone says that the program is of use only as the whole solution.
	alone bool
	// unfolds says that it is alone and has no recursion, and oneWay that it also has one clause for each predicate.
	unfolds, oneWay bool
}

// eachLibrary visits the libraries for a skeleton that leave its target a size that it can have.
func (s *searcher) eachLibrary(outline skeleton.Skeleton, wanted demand, visit func(*library)) {
	// shapes is in the order of building, the target last.
	shapes := append([]skeleton.Shape{outline.Target}, outline.Inventions...)
	slices.Reverse(shapes)
	if s.growth(shapes, wanted.size) > 0 {
		s.extendLibrary(s.library, shapes, wanted, visit)
	}
}

func (s *searcher) extendLibrary(lib *library, shapes []skeleton.Shape, wanted demand, visit func(*library)) {
	if len(shapes) == 1 {
		visit(lib)
		return
	}
	shape, left := shapes[0], wanted.size-lib.size
	for own := 2 * shape.Clauses(); own < left && s.longestBody(shape, own) > 0; own++ {
		growth := s.growth(shapes[1:], left-own)
		isTooShort := func(weight int) bool { return weight*growth < s.minWeight(wanted) && prunes(s.rules.tooShort) }
		if growth == 0 || isTooShort(lib.maxWeight()*s.longestBody(shape, own)) {
			continue
		}
		for _, inputs := range s.modes(lib, shape.Arity) {
			head := body.Symbol{Pred: hypothesis.Invented(len(shapes) - 2), Arity: shape.Arity, Inputs: inputs}
			if left-own == 2 && wanted.alone && s.isAlias(head, shape) {
				continue
			}
			if shape.Clauses() == 1 && lib.maxWeight() > 1 && isTooShort(lib.maxWeight()) {
				head.Weight = (s.minWeight(wanted) + growth - 1) / growth
			}
			s.eachDefinition(lib, head, shape, own, func(d *definition) {
				if s.isOutOfOrder(lib, d) || isTooShort(max(lib.maxWeight(), d.weight)) {
					return
				}
				if next := s.with(lib, d); len(shapes) == 2 || s.mayUnfoldToQuery(next, growth, wanted) {
					s.extendLibrary(next, shapes[1:], wanted, visit)
				}
			})
		}
	}
}

// isAlias reports whether a target that only calls an invention could take over its clauses, which saves two literals.
func (s *searcher) isAlias(head body.Symbol, shape skeleton.Shape) bool {
	target := s.targets[0]
	if head.Arity != target.symbol.Arity || s.bias.NonDatalog || !s.argumentsAreFree() || s.hasCounts() {
		return false
	}
	return (shape.Recursive == 0 || target.recursive && head.Inputs.Len() >= target.symbol.Inputs.Len()) && prunes(s.rules.unpaid)
}

// longestBody is the most literals that one clause has in a definition of a shape and size, or 0 if there is none.
func (s *searcher) longestBody(shape skeleton.Shape, size int) int {
	clauses := shape.Clauses()
	if size < 2*clauses || size > clauses*(s.bias.MaxBody+1) {
		return 0
	}
	return min(s.bias.MaxBody, size-2*(clauses-1)-1)
}

// growth is the most by which definitions of some shapes and total size multiply the length of an unfolded proof,
// or 0 if they cannot have that size.
func (s *searcher) growth(shapes []skeleton.Shape, size int) (most int) {
	if len(shapes) == 1 {
		return s.longestBody(shapes[0], size)
	}
	const plenty = 1 << 10
	for own := 2 * shapes[0].Clauses(); own < size && most < plenty && s.longestBody(shapes[0], own) > 0; own++ {
		most = max(most, s.longestBody(shapes[0], own)*s.growth(shapes[1:], size-own))
	}
	return min(most, plenty)
}

// isOutOfOrder reports whether a definition could swap names with the one before, which it does not call, and is
// the smaller. Only one of the two libraries is needed.
func (s *searcher) isOutOfOrder(lib *library, d *definition) bool {
	if len(lib.definitions) == 0 || !s.namesAreFree() {
		return false
	}
	before := lib.definitions[len(lib.definitions)-1]
	return d.clauses.Size() < before.clauses.Size() && calls(d.clauses, before.pred()) == 0
}

// namesAreFree reports whether no constraint of the user's could tell one invented predicate from another.
func (s *searcher) namesAreFree() bool {
	return !s.bias.RestrictsClauses() && !s.bias.RestrictsLiterals()
}

// hasCounts reports whether the user bounds what one clause holds, which an invention may be a way around.
func (s *searcher) hasCounts() bool { return len(s.bias.TypeCounts)+len(s.bias.LiteralCounts) > 0 }

// calls counts the body literals of pred, outside its own definition.
func calls(clauses []hypothesis.Clause, pred hypothesis.Pred) (count int) {
	for _, clause := range clauses {
		if clause.Head.Pred != pred {
			count += clause.Calls(pred)
		}
	}
	return count
}

// needs says how often the last clause of a program, of a length, must call each invention: once if nothing else
// does, and enough that unfolding does not make the program smaller.
func (s *searcher) needs(lib *library, others []hypothesis.Clause, length int) (needs []body.Need) {
	if len(lib.definitions) == 0 {
		return nil
	}
	others = slices.Clip(others)
	for _, d := range lib.definitions {
		others = append(others, d.clauses...)
	}
	for _, d := range lib.definitions {
		need := body.Need{Pred: d.pred(), Calls: 1}
		switch calls(others, need.Pred) {
		case 0:
			if locals, ok := s.unfolds(d, length); ok {
				need.Calls, need.FewerFromVars = 2, s.bias.MaxVars-locals+1
			}
		case 1:
			caller := others[slices.IndexFunc(others, func(c hypothesis.Clause) bool { return c.Head.Pred != need.Pred && c.Calls(need.Pred) > 0 })]
			if locals, ok := s.unfolds(d, len(caller.Body)); !ok || caller.Width()+locals > s.bias.MaxVars {
				continue
			}
			s.rules.unpaid.Pruned++
		default:
			continue
		}
		needs = append(needs, need)
	}
	return needs
}

// unfolds reports whether a definition can replace a call in a body of a length, given room for its local variables.
func (s *searcher) unfolds(d *definition, length int) (locals int, ok bool) {
	clause := d.clauses[0]
	if s.rules.unpaid.Off || len(d.clauses) > 1 || length-1+len(clause.Body) > s.bias.MaxBody {
		return 0, false
	}
	if s.bias.Residual.PerClause || s.bias.RestrictsLiterals() || s.hasCounts() {
		return 0, false
	}
	var mentioned hypothesis.VarSet
	for i := range clause.Body {
		mentioned |= clause.Body[i].VarSet()
	}
	return clause.Width() - int(clause.Head.Arity), clause.Head.VarSet()&^mentioned == 0
}

// assemble returns the program of some clauses of the target and the definitions that they reach.
func (lib *library) assemble(clauses ...hypothesis.Clause) hypothesis.Program {
	program := hypothesis.Program(slices.Clone(clauses))
	names := map[hypothesis.Pred]hypothesis.Pred{}
	for _, d := range slices.Backward(lib.definitions) {
		if calls(program, d.pred()) > 0 {
			names[d.pred()] = hypothesis.Invented(len(names))
			program = append(program, d.clauses...)
		}
	}
	program = program.Clone()
	for literal := range program.Literals() {
		if literal.Pred.IsInvented() {
			literal.Pred = names[literal.Pred]
		}
	}
	return program
}
