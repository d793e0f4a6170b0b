package bias

import (
	"fmt"
	"slices"

	"poppi/core/diagnostic"
	"poppi/ground"
)

var (
	badBody = ground.Signature{Name: "bad_body", Arity: 2}
	// constant has no meaning of its own, but files share rules that read it.
	constant = ground.Signature{Name: "constant", Arity: 2}

	bounds = []ground.Signature{{Name: "max_vars", Arity: 1}, {Name: "max_body", Arity: 1}, {Name: "max_clauses", Arity: 1}}

	// declarationNames are the predicates that Read itself reads.
	declarationNames = append([]ground.Signature{
		{Name: "head_pred", Arity: 2}, {Name: "body_pred", Arity: 2}, {Name: "type", Arity: 2}, {Name: "direction", Arity: 2},
		{Name: "enable_recursion"}, {Name: "enable_pi"}, {Name: "non_datalog"}, {Name: "allow_singletons"},
		{Name: "functional", Arity: 2}, {Name: "irreflexive", Arity: 2}, badBody,
	}, bounds...)
)

// nameSet holds predicates in the order of their first mention.
type nameSet struct {
	order []ground.Signature
	at    map[ground.Signature]ground.Position
}

func (s *nameSet) add(signature ground.Signature, at ground.Position) {
	if s.at == nil {
		s.at = map[ground.Signature]ground.Position{}
	}
	if !s.has(signature) {
		s.order, s.at[signature] = append(s.order, signature), at
	}
}

func (s *nameSet) addAtom(atom *ground.Term) { s.add(signatureOf(atom), atom.Position) }

func (s *nameSet) has(signature ground.Signature) bool {
	_, known := s.at[signature]
	return known
}

// checkNames warns of predicates that are defined and never read, or read and never defined.
func (r *reader) checkNames(source *ground.Source) {
	var defined, read nameSet
	for _, signature := range declarationNames {
		read.add(signature, ground.Position{})
	}
	for i := range source.Rules {
		eachHead(&source.Rules[i], defined.addAtom)
		eachPremise(&source.Rules[i], read.addAtom)
	}
	for i := range source.ShownTerms {
		eachPremise(&source.ShownTerms[i], read.addAtom)
	}
	for _, signature := range defined.order {
		isUsed := read.has(signature) || slices.Contains(source.Shown, signature) || slices.Contains(decided, signature)
		if !isUsed && r.counts[diagnostic.Warning] < maxMessages {
			r.warn(place(defined.at[signature]), "nothing reads %s/%d, so it has no effect: %s", signature.Name, signature.Arity, adviceOnUnread(signature, read.order))
		}
	}
	provided := slices.Concat(defined.order, source.Defined, declarationNames, hypothesisVocabulary, staticVocabulary, []ground.Signature{constant})
	for _, signature := range read.order {
		if !defined.has(signature) && r.counts[diagnostic.Warning] < maxMessages && !slices.Contains(provided, signature) {
			advice, ok := nearestSignature(signature, provided)
			if !ok {
				advice = fmt.Sprintf("define it, or write #defined %s/%d.", signature.Name, signature.Arity)
			}
			r.warn(place(read.at[signature]), "nothing defines %s/%d, so it is always false: %s", signature.Name, signature.Arity, advice)
		}
	}
}

func adviceOnUnread(signature ground.Signature, read []ground.Signature) string {
	if advice, ok := nearestSignature(signature, read); ok {
		return advice
	}
	switch {
	case signature == constant:
		return "add body_pred(C,1) :- constant(C,_). and type(C,(T,)) :- constant(C,T)."
	case signature.Name == "metarule":
		return "write it with lists, as in metarule([P,Q],[P,A,B],[[Q,A,B]])."
	case signature.Name == "max_rules":
		return "did you mean max_clauses/1?"
	}
	if nearest, ok := diagnostic.Nearest(signature.Name, []string{"metarule"}); ok {
		return "did you mean " + nearest + "/3?"
	}
	return "remove it, or use it in a rule"
}

func nearestSignature(signature ground.Signature, candidates []ground.Signature) (advice string, ok bool) {
	names := make([]string, len(candidates))
	for i, candidate := range candidates {
		names[i] = candidate.Name
	}
	name := signature.Name
	if !slices.Contains(names, name) {
		if name, ok = diagnostic.Nearest(name, names); !ok {
			return "", false
		}
	}
	return fmt.Sprintf("did you mean %s/%d?", name, candidates[slices.Index(names, name)].Arity), true
}
