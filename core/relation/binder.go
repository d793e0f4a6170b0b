package relation

import (
	"math/bits"

	"poppi/core/hypothesis"
	"poppi/core/prolog"
)

// maxRowVars bounds the variables inside one row, so that a set of them is a word.
const maxRowVars = 63

// binder handles the uncommon case of terms with variables inside: it carries an answer over to the row that called.
type binder struct {
	machine *prolog.Machine
	// maxNodes bounds the part of a term that has variables, which is walked as a tree.
	maxNodes int
	// recursions counts those that are running. Outside them nothing grows for ever, so rows may be larger.
	recursions int
	varSets    []knownVars // by a hash of the term; a clash replaces the older

	// values binds the row's variables to parts of the answer. The two have separate numberings, which
	// rowNames and answerNames map to one.
	values, rowNames, answerNames [maxRowVars]Term
	bound, rowNamed, answerNamed  uint64
	names, nodes, rowNodes        int
	stack                         []Term
}

// varSet returns the numbers of the variables in a term. The top bit stands for all that are too high.
func (b *binder) varSet(term Term) uint64 {
	if term == Free || term.IsGround() {
		return 0
	}
	if n, ok := term.VarIndex(); ok {
		return 1 << min(n, maxRowVars)
	}
	if b.varSets == nil {
		b.varSets = make([]knownVars, 1<<varSetBits)
	}
	known := &b.varSets[uint64(term)*0x9E3779B97F4A7C15>>(64-varSetBits)]
	if known.term != term {
		nodes := b.nodes
		b.nodes = 0
		*known = knownVars{term, b.walkVars(term)}
		b.nodes = nodes
	}
	return known.set
}

func (b *binder) isTooLarge(term Term) bool { return b.varSet(term)>>maxRowVars != 0 }

const varSetBits = 13

type knownVars struct {
	term Term
	set  uint64
}

func (b *binder) walkVars(term Term) (set uint64) {
	if term.IsGround() {
		return 0
	}
	if n, ok := term.VarIndex(); ok {
		return 1 << min(n, maxRowVars)
	}
	if b.nodes++; b.nodes > b.maxNodes {
		return 1 << maxRowVars
	}
	for _, arg := range b.machine.Args(term) {
		set |= b.walkVars(arg)
	}
	return set
}

// nameFreeArguments copies a call for the engine, giving each Free argument a variable of its own.
func (b *binder) nameFreeArguments(call, args []Term) {
	var used uint64
	for _, arg := range args {
		used |= b.varSet(arg)
	}
	next := bits.Len64(used)
	if next > maxRowVars {
		next = 1 << 16
	}
	for i, arg := range args {
		if call[i] = arg; arg == Free {
			call[i] = prolog.Var(next)
			next++
		}
	}
}

// isPlain reports whether an answer can be copied into the calling row as it is: it leaves the bound arguments
// alone, and fills the free ones with no variable of its own.
func (b *binder) isPlain(args, answer []Term) bool {
	var given, returned uint64
	for i, arg := range args {
		switch {
		case arg == Free:
			returned |= b.varSet(answer[i])
		case arg != answer[i]:
			return false
		default:
			given |= b.varSet(arg)
		}
	}
	return returned&^given == 0 && returned>>maxRowVars == 0
}

// bind instantiates a row by an answer to the call on the given columns, and numbers its variables in order.
// It fails if the row grows past the limits.
func (b *binder) bind(row []Term, columns []hypothesis.Var, answer []Term) bool {
	b.bound, b.rowNamed, b.answerNamed, b.names, b.nodes = 0, 0, 0, 0, 0
	if b.rowNodes = b.maxNodes; b.recursions == 0 {
		b.rowNodes = mostOpenNodes
	}
	var answered hypothesis.VarSet
	for i, column := range columns {
		if answer[i] == Free {
			continue
		}
		if row[column] != Free && b.nodes <= b.rowNodes {
			b.nodes = 0
			b.match(row[column], answer[i])
		}
		row[column] = answer[i]
		answered |= 1 << column
	}
	for column, term := range row {
		if term == Free || term.IsGround() {
			continue
		}
		if b.nodes > b.rowNodes {
			return false
		}
		b.nodes = 0
		inAnswer := answered.Has(hypothesis.Var(column))
		if !b.keepsItsVariable(term, inAnswer) {
			row[column] = b.rebuild(term, inAnswer)
		}
	}
	return b.nodes <= b.rowNodes
}

// keepsItsVariable is a short cut for the common term that has one variable, which stays as it is.
func (b *binder) keepsItsVariable(term Term, inAnswer bool) bool {
	set := b.varSet(term)
	only := prolog.Var(bits.TrailingZeros64(set))
	if n, _ := only.VarIndex(); set&(set-1) != 0 || n == maxRowVars {
		return false
	}
	return b.rebuild(only, inAnswer) == only
}

// canonicalise numbers the variables of a row in order of first occurrence, so that variants become equal.
func (b *binder) canonicalise(row []Term) bool { return b.bind(row, nil, nil) }

func (b *binder) match(pattern, instance Term) {
	if pattern.IsGround() || b.nodes > b.rowNodes {
		return
	}
	if n, ok := pattern.VarIndex(); ok {
		if n < maxRowVars {
			b.values[n] = instance
			b.bound |= 1 << n
		}
		return
	}
	b.nodes++
	instances := b.machine.Args(instance)
	for i, arg := range b.machine.Args(pattern) {
		b.match(arg, instances[i])
	}
}

func (b *binder) rebuild(term Term, inAnswer bool) Term {
	if term.IsGround() || b.nodes > b.rowNodes {
		return term
	}
	if n, ok := term.VarIndex(); ok {
		switch {
		case n >= maxRowVars || b.names == maxRowVars:
			b.nodes = b.rowNodes + 1
			return term
		case inAnswer:
			return b.name(&b.answerNames, &b.answerNamed, n)
		case b.bound>>n&1 != 0:
			return b.rebuild(b.values[n], true)
		}
		return b.name(&b.rowNames, &b.rowNamed, n)
	}
	b.nodes++
	start, changed := len(b.stack), false
	b.stack = append(b.stack, b.machine.Args(term)...)
	for i, end := start, len(b.stack); i < end; i++ {
		if arg := b.stack[i]; !arg.IsGround() {
			rebuilt := b.rebuild(arg, inAnswer)
			b.stack[i], changed = rebuilt, changed || rebuilt != arg
		}
	}
	if changed {
		term = b.machine.WithArgs(term, b.stack[start:])
	}
	b.stack = b.stack[:start]
	return term
}

func (b *binder) name(names *[maxRowVars]Term, named *uint64, n int) Term {
	if *named>>n&1 == 0 {
		*named |= 1 << n
		names[n] = prolog.Var(b.names)
		b.names++
	}
	return names[n]
}
