package prolog

// Every machine starts with these atoms and functors, so their handles are the same in all.
var (
	knownAtoms    []atomEntry
	knownFunctors = make([]functorEntry, 1)
)

var (
	atomNil       = knownAtom("[]")
	atomTrue      = knownAtom("true")
	atomFalse     = knownAtom("false")
	atomFail      = knownAtom("fail")
	atomCut       = knownAtom("!")
	atomComma     = knownAtom(",")
	atomMinus     = knownAtom("-")
	atomLess      = knownAtom("<")
	atomEqual     = knownAtom("=")
	atomGreater   = knownAtom(">")
	atomUser      = knownAtom("user")
	atomEndOfFile = knownAtom("end_of_file")

	functorList      = knownFunctor("[|]", 2)
	functorAnd       = knownFunctor(",", 2)
	functorOr        = knownFunctor(";", 2)
	functorBar       = knownFunctor("|", 2)
	functorIf        = knownFunctor("->", 2)
	functorSoftIf    = knownFunctor("*->", 2)
	functorNot       = knownFunctor(`\+`, 1)
	functorCall      = knownFunctor("call", 1)
	functorRule      = knownFunctor(":-", 2)
	functorDirective = knownFunctor(":-", 1)
	functorQuery     = knownFunctor("?-", 1)
	functorGrammar   = knownFunctor("-->", 2)
	functorMatch     = knownFunctor("=>", 2)
	functorModule    = knownFunctor(":", 2)
	functorCurly     = knownFunctor("{}", 1)
	functorUnify     = knownFunctor("=", 2)
	functorIs        = knownFunctor("is", 2)
	functorPlus      = knownFunctor("+", 2)
	functorMinus     = knownFunctor("-", 2)
	functorTimes     = knownFunctor("*", 2)
	functorSlash     = knownFunctor("/", 2)
	functorSlashes   = knownFunctor("//", 2)
	functorMod       = knownFunctor("mod", 2)
	functorCaret     = knownFunctor("^", 2)
	functorError     = knownFunctor("error", 2)
	functorContext   = knownFunctor("context", 2)
	functorVarName   = knownFunctor("$VAR", 1)
	functorExpansion = knownFunctor("term_expansion", 2)

	functorLess     = knownFunctor("<", 2)
	functorGreater  = knownFunctor(">", 2)
	functorAtMost   = knownFunctor("=<", 2)
	functorAtLeast  = knownFunctor(">=", 2)
	functorSame     = knownFunctor("=:=", 2)
	functorDiffer   = knownFunctor(`=\=`, 2)
	functorWake     = knownFunctor("$wake", 1)
	functorControl  = knownFunctor("$control", 2)
	functorTabled   = knownFunctor("$tabled", 2)
	functorFDBound  = knownFunctor("$fd_bound", 2)
	functorDomain   = knownFunctor("domain", 2)
	functorFDPost   = knownFunctor("$fd_post", 3)
	functorSuspends = knownFunctor("$suspension", 2)
)

func knownAtom(name string) Term {
	for i, entry := range knownAtoms {
		if entry.name == name {
			return tagged(i, tagAtom)
		}
	}
	knownAtoms = append(knownAtoms, atomEntry{name: name})
	return tagged(len(knownAtoms)-1, tagAtom)
}

func knownFunctor(name string, arity int) functor {
	atom := knownAtom(name)
	entry := &knownAtoms[atom.index()]
	knownFunctors = append(knownFunctors, functorEntry{name: atom, arity: int32(arity), sibling: entry.functors})
	entry.functors = functor(len(knownFunctors) - 1)
	return entry.functors
}
