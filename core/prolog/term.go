package prolog

// Term is the handle of an interned term: equal handles mean identical terms.
// The zero Term is never valid, and handles stay below 1<<31.
//
// Inside the engine a Term is also a cell, which may point into the heap of the running proof.
// Ground interned terms are valid cells, so a proof uses them without copying.
type Term uint32

// The low three bits of a Term are its tag. Odd tags are ground and interned.
const (
	tagOpen     = 0 // interned compound that holds numbered variables
	tagAtom     = 1
	tagNumbered = 2 // Var(n)
	tagInt      = 3 // small integer, biased so that handles sort as values do
	tagRef      = 4 // heap variable; unbound when its cell points at itself
	tagGround   = 5 // interned ground compound
	tagStruct   = 6 // heap compound
	tagBox      = 7 // interned float, string or large integer

	tagBits = 3
	tagMask = 7
	intBias = 1 << 27
)

// Var returns numbered variable n. It may occur inside interned compounds.
func Var(n int) Term { return Term(n)<<tagBits | tagNumbered }

// IsGround reports whether t holds no variable.
func (t Term) IsGround() bool { return t&1 != 0 }

// VarIndex returns n if t is Var(n).
func (t Term) VarIndex() (n int, ok bool) { return int(t >> tagBits), t&tagMask == tagNumbered }

func (t Term) index() int       { return int(t >> tagBits) }
func (t Term) isAtom() bool     { return t&tagMask == tagAtom }
func (t Term) isRef() bool      { return t&tagMask == tagRef }
func (t Term) isSmall() bool    { return t&tagMask == tagInt }
func (t Term) isVariable() bool { return (1<<tagRef|1<<tagNumbered)>>(t&tagMask)&1 != 0 }
func (t Term) isCompound() bool { return (1<<tagOpen|1<<tagGround|1<<tagStruct)>>(t&tagMask)&1 != 0 }
func (t Term) isAtomic() bool   { return (1<<tagAtom|1<<tagInt|1<<tagBox)>>(t&tagMask)&1 != 0 }
func (t Term) isCallable() bool { return t.isAtom() || t.isCompound() }
func (t Term) smallValue() int  { return int(t>>tagBits) - intBias }

func tagged(index int, tag Term) Term { return Term(index)<<tagBits | tag }
func small(n int) Term                { return tagged(n+intBias, tagInt) }
func fitsSmall(n int64) bool          { return uint64(n+intBias) < 2*intBias }

// A functor numbers a name and an arity. It is the first cell of a compound, and is never zero.
type functor = Term

// deref follows bindings to a value or an unbound variable.
func (m *Machine) deref(t Term) Term {
	for t&tagMask == tagRef {
		next := m.heap[t>>tagBits]
		if next == t {
			break
		}
		t = next
	}
	return t
}

// cells returns memory that starts with a compound's functor, which its arguments follow.
func (m *Machine) cells(compound Term) []Term {
	if compound&tagMask == tagStruct {
		return m.heap[compound>>tagBits:]
	}
	return m.store[compound>>tagBits:]
}

// args returns the arguments of t, not dereferenced; none if it is not a compound.
func (m *Machine) args(t Term) []Term {
	if !t.isCompound() {
		return nil
	}
	cells := m.cells(t)
	return cells[1 : 1+m.functors[cells[0]].arity]
}

func (m *Machine) arg(compound Term, i int) Term { return m.deref(m.cells(compound)[i+1]) }

func (m *Machine) is(t Term, f functor) bool { return t.isCompound() && m.cells(t)[0] == f }

// functorOf returns the functor of an atom or a compound.
func (m *Machine) functorOf(callable Term) functor {
	if callable.isAtom() {
		return m.functor(callable, 0)
	}
	return m.cells(callable)[0]
}

func (m *Machine) functorName(f functor) string { return m.atomName(m.functors[f].name) }

// allocate reserves heap cells and returns the address of the first.
func (m *Machine) allocate(n int) int {
	at := len(m.heap)
	if at+n > cap(m.heap) {
		m.growHeap(n)
	}
	m.heap = m.heap[:at+n]
	return at
}

func (m *Machine) newVar() Term {
	at := m.allocate(1)
	m.heap[at] = tagged(at, tagRef)
	return m.heap[at]
}

// build makes a compound on the heap.
func (m *Machine) build(f functor, args ...Term) Term {
	at := m.allocate(1 + len(args))
	m.heap[at] = f
	copy(m.heap[at+1:], args)
	return tagged(at, tagStruct)
}

// buildNamed makes a compound on the heap, or an atom if there are no arguments.
func (m *Machine) buildNamed(name string, args ...Term) Term {
	if len(args) == 0 {
		return m.atom(name)
	}
	return m.build(m.functor(m.atom(name), len(args)), args...)
}

// buildList makes a list of items that ends in tail.
func (m *Machine) buildList(items []Term, tail Term) Term {
	m.charge(len(items))
	at := m.allocate(3 * len(items))
	for i := len(items) - 1; i >= 0; i-- {
		cell := at + 3*i
		m.heap[cell], m.heap[cell+1], m.heap[cell+2] = functorList, items[i], tail
		tail = tagged(cell, tagStruct)
	}
	return tail
}

// skipList returns the length of the list prefix of t and what follows it, which is a list cell if t is cyclic.
func (m *Machine) skipList(t Term) (length int, tail Term) {
	t = m.deref(t)
	for landmark := Term(0); m.is(t, functorList) && t != landmark; t = m.arg(t, 1) {
		if length&(length-1) == 0 {
			landmark = t
		}
		length++
	}
	m.charge(length)
	return length, t
}

// listItems returns the dereferenced items of a proper list, and throws for anything else.
func (m *Machine) listItems(list Term) []Term {
	length, tail := m.skipList(list)
	if tail.isRef() {
		m.throw(m.instantiationError())
	} else if tail != atomNil {
		m.throw(m.typeError("list", list))
	}
	items := make([]Term, length)
	list = m.deref(list)
	for i := range items {
		items[i], list = m.arg(list, 0), m.arg(list, 1)
	}
	return items
}

// withRoom returns s with capacity for n more items. It doubles where append would grow by a quarter,
// because WebAssembly never gives the abandoned arrays back to the host.
func withRoom[T any](s []T, n int) []T {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make([]T, 0, max(2*cap(s), len(s)+n)), s...)
}

// withRoomUpTo is withRoom for a slice that is soon stopped once it passes a limit, so its last growth goes just past that.
func withRoomUpTo[T any](s []T, n, limit int) []T {
	if last := limit + limit/4; len(s)+n > cap(s) && 2*cap(s) > limit*3/4 && len(s)+n <= last {
		return append(make([]T, 0, last), s...)
	}
	return withRoom(s, n)
}

// SmallInt returns the value of an integer that is small enough to be its own handle.
func (t Term) SmallInt() (n int, ok bool) { return t.smallValue(), t.isSmall() }
