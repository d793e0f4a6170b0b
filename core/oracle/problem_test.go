package oracle

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"strings"

	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/core/task"
)

// A problem is a random task, with what the oracle knows of it.
type problem struct {
	*world
	heads []*symbol
	// observed are the predicates that the examples are about.
	observed []*symbol
	// caller is a background predicate that calls the first head, and denied says that it does so under negation.
	caller *symbol
	denied bool
	// planted is the program that labels the examples, and clauses bounds it.
	planted hypothesis.Program
	clauses int
	// calls is how often its first clause should call an invented predicate.
	calls int
	noisy bool

	biasText, extraBackground string
	pos, neg                  []example

	bias       *bias.Bias
	enumerator *enumerator
	model      *model
}

type example struct {
	of    *symbol
	tuple tuple
}

// draw returns the task of a seed, with its answer. Tasks that are too large to enumerate are drawn again, and so
// are most of those that a short clause solves.
func draw(seed int) (*problem, answer) {
	d := dice{rand.New(rand.NewPCG(uint64(seed), 0))}
	for s := shapes[seed%len(shapes)]; ; {
		if p := newProblem(d, s); p != nil {
			if expected, ok := p.solve(); ok && (expected.cost > 3 || d.percent(40)) {
				return p, expected
			}
		}
	}
}

func newProblem(d dice, s shape) *problem {
	p := &problem{world: newWorld(d, d.between(s.symbols[0], s.symbols[1]))}
	p.note(s.name)
	p.addHeads()
	p.writeBias(s)
	if p.bias, _ = bias.Read(p.biasText, bias.Options{}); p.bias == nil {
		return nil
	}
	p.enumerator = newEnumerator(p.bias)
	p.buildModel()
	if p.planted = p.plant(s); p.planted == nil {
		return nil
	}
	// With noise, each proof that loops gets the full budget, which would make a few tasks take most of the time.
	mayLoop := p.longTests > 0 || p.fidelity != exact && (s.recursion || p.caller != nil)
	p.noisy = p.percent(18) && !mayLoop
	p.chooseExamples()
	if len(p.pos) == 0 {
		return nil
	}
	return p
}

func (p *problem) addHeads() {
	names := []string{"f"}
	if p.percent(8) {
		p.note("several heads")
		names = append(names, "t")
	}
	for _, name := range names {
		sorts := p.randomSorts(pick(p.dice, 1, 2, 2))
		sorts[0] = 0
		p.heads = append(p.heads, &symbol{name: name, sorts: sorts, mode: pick(p.dice, "io", "io", "ii")[:len(sorts)], relation: &relation{}})
	}
	p.observed = p.heads
	switch f, kind := p.heads[0], p.IntN(100); {
	case kind < 3:
		p.note("facts of the target")
		f.add(pick(p.dice, p.tuples(f.sorts)...))
		p.extraBackground = p.facts(f)
	case kind < 9:
		p.addCaller(f)
	case kind < 14 && len(f.sorts) == 2:
		p.note("functional test")
		p.extraBackground = "non_functional(f(A,B)) :- f(A,C), C \\== B.\n"
	}
}

// addCaller defines a predicate that takes a step and then calls the target. Examples or bodies use it.
func (p *problem) addCaller(f *symbol) {
	p.note("background calls the target")
	p.caller = &symbol{name: "via", sorts: f.sorts, mode: f.mode, relation: &relation{}}
	rest, negation := ",B"[:2*len(f.sorts)-2], ""
	switch kind := p.IntN(3); {
	case kind == 0 && len(f.sorts) == 1:
		p.note("negation of the target")
		p.denied, p.fidelity, negation = true, unmodelled, "\\+ "
		fallthrough
	case kind < 2:
		p.observed = append([]*symbol{p.caller}, p.heads[1:]...)
	default:
		p.symbols = append(p.symbols, p.caller)
	}
	p.caller.source = "via(A" + rest + ") :- " + p.symbols[0].name + "(A,C), " + negation + "f(C" + rest + ").\n"
	if !slices.Contains(p.symbols, p.caller) {
		p.extraBackground = p.caller.source
	}
}

func (p *problem) buildModel() {
	p.model = &model{values: len(p.values)}
	number := map[*symbol]hypothesis.Pred{}
	add := func(s *symbol) {
		if _, known := number[s]; !known {
			number[s] = hypothesis.Pred(len(p.model.declared))
			p.model.declared, p.model.facts = append(p.model.declared, s.relation), append(p.model.facts, len(s.tuples))
		}
	}
	all := slices.Concat(p.heads, p.symbols)
	for _, pred := range p.bias.Preds {
		add(all[slices.IndexFunc(all, func(s *symbol) bool { return s.name == pred.Name })])
	}
	if p.caller != nil {
		add(p.caller)
		arity := len(p.caller.sorts)
		p.model.rules = hypothesis.Program{{Head: hypothesis.Head(number[p.caller], arity), Body: []hypothesis.Literal{
			hypothesis.NewLiteral(number[p.symbols[0]], 0, 2), hypothesis.NewLiteral(number[p.heads[0]], []hypothesis.Var{2, 1}[:arity]...),
		}}}
	}
}

func (p *problem) files() task.Files {
	var background, examples strings.Builder
	for _, s := range p.symbols {
		background.WriteString(cmp.Or(s.source, p.facts(s)))
	}
	for _, e := range p.pos {
		examples.WriteString("pos(" + p.atom(e.of, e.tuple) + ").\n")
	}
	for _, e := range p.neg {
		examples.WriteString("neg(" + p.atom(e.of, e.tuple) + ").\n")
	}
	return task.Files{Background: []byte(background.String() + p.extraBackground), Examples: []byte(examples.String()), Bias: []byte(p.biasText)}
}

// load returns nil if the learner refuses the task.
func (p *problem) load(files task.Files) *task.Task {
	loaded, _ := task.Load(files, task.Options{Noisy: p.noisy})
	return loaded
}
