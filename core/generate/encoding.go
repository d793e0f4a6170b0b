package generate

import (
	_ "embed"
	"slices"

	"poppi/ground"
)

var (
	//go:embed generator.lp
	generatorText string
	//go:embed vocabulary.lp
	vocabularyText string
)

// hiddenPrefix marks the generator's own predicates. No bias can spell it, so none can redefine one by accident.
const hiddenPrefix = "#"

// decided are the predicates that the generator shares with the bias, which reads them and never derives them.
var decided = []string{"clause", "body_size", "head_literal", "body_literal"}

func hidden(name string) string {
	if slices.Contains(decided, name) {
		return name
	}
	return hiddenPrefix + name
}

// encoding is the ASP that is ground for every size: the generator, the vocabulary and the bias.
type encoding struct {
	sources []*ground.Source
	// biasReads holds the names of the predicates that the rules of the bias read.
	biasReads map[string]bool
}

func newEncoding(bias *ground.Source) (*encoding, error) {
	generator, err := ground.Parse("generator.lp", generatorText)
	if err != nil {
		return nil, err
	}
	biasReads := namesRead(bias.Rules)
	generatorReads := namesRead(generator.Rules)
	delete(generatorReads, "invented") // the generator chooses it
	own, err := vocabulary(generatorReads)
	if err != nil {
		return nil, err
	}
	public, err := vocabulary(biasReads)
	if err != nil {
		return nil, err
	}
	hide := func(atom *ground.Term) { atom.Name = hidden(atom.Name) }
	rules := slices.Concat(generator.Rules, own)
	for i := range rules {
		eachHead(&rules[i], hide)
		eachPremise(&rules[i], hide)
	}
	for i := range public {
		eachPremise(&public[i], hide)
	}
	return &encoding{[]*ground.Source{{Rules: slices.Concat(rules, public)}, bias}, biasReads}, nil
}

// vocabulary returns a fresh copy of the rules that define the wanted names. None of them reads another.
func vocabulary(wanted map[string]bool) ([]ground.Rule, error) {
	source, err := ground.Parse("vocabulary.lp", vocabularyText)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(source.Rules, func(rule ground.Rule) bool { return !wanted[rule.Head.Name] }), nil
}

func namesRead(rules []ground.Rule) map[string]bool {
	names := map[string]bool{}
	for i := range rules {
		eachPremise(&rules[i], func(atom *ground.Term) { names[atom.Name] = true })
	}
	return names
}

func eachHead(rule *ground.Rule, visit func(*ground.Term)) {
	if rule.Head != nil {
		eachInPool(rule.Head, visit)
	}
	if rule.Choice != nil {
		for _, element := range rule.Choice.Elements {
			eachAtom(element.Conditions[:1], visit)
		}
	}
}

func eachPremise(rule *ground.Rule, visit func(*ground.Term)) {
	eachAtom(rule.Body, visit)
	if rule.Choice != nil {
		for _, element := range rule.Choice.Elements {
			eachAtom(element.Conditions[1:], visit)
		}
	}
}

func eachAtom(conditions []ground.Condition, visit func(*ground.Term)) {
	for i := range conditions {
		switch condition := &conditions[i]; condition.Kind {
		case ground.AtomCondition:
			eachInPool(&condition.Term, visit)
		case ground.AggregateCondition:
			for _, element := range condition.Aggregate.Elements {
				eachAtom(element.Conditions, visit)
			}
		}
		eachAtom(conditions[i].Given, visit)
	}
}

func eachInPool(atom *ground.Term, visit func(*ground.Term)) {
	if atom.Kind != ground.PoolTerm {
		visit(atom)
		return
	}
	for i := range atom.Args {
		eachInPool(&atom.Args[i], visit)
	}
}
