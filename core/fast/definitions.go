package fast

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/body"
	"poppi/core/hypothesis"
	"poppi/core/relation"
	"poppi/core/skeleton"
)

// definition is the clauses of an invented predicate, or some of them. It holds no relation, so it can be kept.
type definition struct {
	clauses hypothesis.Program
	types   []bias.Type
	inputs  hypothesis.VarSet
	// weight is the most background literals that a proof of it unfolds to.
	weight int
	// catalogue is that of the library which ends in this definition.
	catalogue *catalogue
}

func (d *definition) pred() hypothesis.Pred { return d.clauses[0].Head.Pred }

// symbolOf makes a definition callable by the clauses above a library.
func (s *searcher) symbolOf(lib *library, d *definition) body.Symbol {
	runnable := make([]relation.Clause, len(d.clauses))
	for i, clause := range d.clauses {
		runnable[i] = lib.runnable(clause)
	}
	symbol := body.Symbol{Pred: d.pred(), Arity: len(d.types), Inputs: d.inputs, Weight: d.weight}
	symbol.Relation = s.world.Define(symbol.Arity, runnable)
	if slices.Max(d.types) != bias.AnyType {
		symbol.Types = d.types
	}
	return symbol
}

func (lib *library) runnable(clause hypothesis.Clause) relation.Clause {
	steps := make([]relation.Step, len(clause.Body))
	for i, literal := range clause.Body {
		steps[i].Literal = literal
		if at := slices.IndexFunc(lib.symbols, func(s body.Symbol) bool { return s.Pred == literal.Pred }); at >= 0 {
			steps[i].Relation = lib.symbols[at].Relation
		}
	}
	return relation.Clause{Steps: steps, Width: clause.Width()}
}

// eachDefinition visits the definitions of a head, of a shape and size, over a library: one of each class of
// equivalent ones. The head's Weight is the least that they may have.
func (s *searcher) eachDefinition(lib *library, head body.Symbol, shape skeleton.Shape, size int, visit func(*definition)) {
	key := listKey{pred: head.Pred, shape: shape, size: size, whole: true, inputs: head.Inputs, weight: head.Weight}
	s.eachListed(lib, key, visit, func(emit func(*definition)) {
		classes := s.newClasses(lib, true)
		s.addClauses(lib, head, &definition{types: make([]bias.Type, shape.Arity), inputs: head.Inputs}, shape, size, func(d *definition) {
			if s.hasCanonicalHead(lib, d) && classes.isNew(d) && !s.recursesInVain(lib, d) {
				emit(d)
			}
		})
	})
}

// recursesInVain reports whether a definition's recursive clauses derive nothing new from its base clauses.
func (s *searcher) recursesInVain(lib *library, d *definition) bool {
	first := slices.IndexFunc(d.clauses, hypothesis.Clause.IsRecursive)
	if first < 0 || s.rules.equivalent.Off {
		return false
	}
	bases := s.symbolOf(lib, &definition{clauses: d.clauses[:first], types: d.types, inputs: d.inputs})
	once := s.symbolOf(&library{symbols: append(slices.Clip(lib.symbols), bases)}, &definition{clauses: d.clauses[first:], types: d.types})
	return once.Relation.IsWithin(bases.Relation) && prunes(s.rules.equivalent)
}

// argumentsAreFree reports whether the arguments of an invented predicate may be put in any order.
func (s *searcher) argumentsAreFree() bool { return s.namesAreFree() && len(s.bias.Metarules) == 0 }

// modes returns the sets of inputs that an invented predicate may have. It needs none if all that it can call
// runs in any mode.
func (s *searcher) modes(lib *library, arity int) (modes []hypothesis.VarSet) {
	if !slices.ContainsFunc(lib.symbols, func(symbol body.Symbol) bool { return !symbol.RunsAnywhere() }) {
		return []hypothesis.VarSet{0}
	}
	for inputs := range hypothesis.FirstVars(arity) + 1 {
		if !s.argumentsAreFree() || inputs == hypothesis.FirstVars(inputs.Len()) {
			modes = append(modes, inputs)
		}
	}
	return modes
}

// hasCanonicalHead reports whether a definition needs all its inputs, and has its arguments in order of type.
// If not, another does the same.
func (s *searcher) hasCanonicalHead(lib *library, d *definition) bool {
	for position := 1; position < len(d.types) && s.argumentsAreFree(); position++ {
		v := hypothesis.Var(position)
		if d.inputs.Has(v-1) == d.inputs.Has(v) && d.types[v-1] > d.types[v] {
			return false
		}
	}
	needed := hypothesis.VarSet(0)
	for _, clause := range d.clauses {
		var seen hypothesis.VarSet
		for _, literal := range clause.Body {
			inputs := literal.VarSet()
			at := slices.IndexFunc(lib.symbols, func(s body.Symbol) bool { return s.Pred == literal.Pred })
			if at >= 0 && (lib.symbols[at].Inputs != 0 || lib.symbols[at].Relation.Finite) {
				inputs = literal.VarsAt(lib.symbols[at].Inputs)
			}
			needed |= inputs &^ seen
			seen |= literal.VarSet()
		}
	}
	return d.inputs&^needed == 0
}

// addClauses completes a definition with the clauses that a shape still lacks, of a total size. Base clauses come
// first, and clauses of one kind in rising order, so that each set is met once.
func (s *searcher) addClauses(lib *library, head body.Symbol, begun *definition, lacking skeleton.Shape, size int, visit func(*definition)) {
	if lacking.Clauses() == 0 {
		visit(begun)
		return
	}
	rest, recursive := lacking, lacking.Bases == 0
	if recursive {
		rest.Recursive--
		if slices.Max(begun.types) != bias.AnyType {
			head.Types = begun.types
		}
	} else {
		rest.Bases--
	}
	var previous []hypothesis.Literal
	if last := len(begun.clauses) - 1; last >= 0 && begun.clauses[last].IsRecursive() == recursive {
		previous = begun.clauses[last].Body
	}
	for length := max(1, len(previous)); length <= s.bias.MaxBody && length < size; length++ {
		if left := size - length - 1; left < 2*rest.Clauses() || left > rest.Clauses()*(s.bias.MaxBody+1) {
			continue
		}
		s.eachClause(lib, head, length, recursive, func(next *definition) {
			if length == len(previous) && slices.CompareFunc(previous, next.clauses[0].Body, compareLiterals) >= 0 {
				return
			}
			if joined := begun.join(next); joined != nil {
				s.addClauses(lib, head, joined, rest, size-length-1, visit)
			}
		})
	}
}

func compareLiterals(a, b hypothesis.Literal) int {
	if a.Pred != b.Pred {
		return int(a.Pred) - int(b.Pred)
	}
	return slices.Compare(a.Vars(), b.Vars())
}

// join returns the definition with the clauses of both, or nil if their types clash.
func (d *definition) join(other *definition) *definition {
	for i, t := range other.types {
		if t != bias.AnyType && d.types[i] != bias.AnyType && t != d.types[i] {
			return nil
		}
	}
	types := slices.Clone(d.types)
	for i, t := range other.types {
		types[i] = max(types[i], t)
	}
	return &definition{clauses: slices.Concat(d.clauses, other.clauses), types: types, inputs: d.inputs, weight: max(d.weight, other.weight)}
}

// eachClause visits the clauses of a length for an invented head, as definitions of one clause.
func (s *searcher) eachClause(lib *library, head body.Symbol, length int, recursive bool, visit func(*definition)) {
	key := listKey{pred: head.Pred, shape: skeleton.Shape{Arity: head.Arity, Bases: 1}, size: length + 1, inputs: head.Inputs, weight: head.Weight}
	if copy(key.types[:], head.Types); recursive {
		key.shape.Bases, key.shape.Recursive = 0, 1
	}
	s.eachListed(lib, key, visit, func(emit func(*definition)) {
		classes := s.newClasses(lib, false)
		s.each(&body.Problem{
			Head: head, Bound: head.Inputs, Length: length, Symbols: lib.symbols, Recursive: recursive, MinWeight: head.Weight,
			Exclude: relation.GeneralTable(head.Arity),
			OnEmpty: func() {
				s.sawEmptyDefinition = s.sawEmptyDefinition || !recursive && lib.clauses == len(lib.definitions)
			},
			Yield: func(found *body.Found) {
				d := &definition{clauses: hypothesis.Program{found.Clause.Clone()}, types: slices.Clone(found.Types), inputs: head.Inputs, weight: found.Weight}
				if classes.isNew(d) {
					emit(d)
				}
			},
		})
	})
}
