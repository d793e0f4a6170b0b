package prolog

import (
	"math"
	"math/big"
	"slices"
	"strings"
)

// termStore interns terms, so that identical terms have one handle.
type termStore struct {
	atoms     []atomEntry
	atomIndex symbolTable
	names     textArena
	functors  []functorEntry
	boxes     []box
	boxIndex  symbolTable

	store     []Term // compounds, each a functor and its arguments
	slots     []Term // open hash table of the compounds
	compounds int

	symbolBytes int
	// Compounds and boxes past these marks serve only the running proof, and go when it ends.
	keptCells, keptBoxes int
}

type atomEntry struct {
	name     string
	functors functor // the first of this name
}

type functorEntry struct {
	name    Term
	arity   int32
	sibling functor // the next of the same name
	// user and system cache the predicates of the two busiest modules.
	user, system *Pred
	evaluator    *evaluator
}

type boxKind uint8

const (
	boxInt boxKind = iota
	boxBig
	boxFloat
	boxString
	notBoxed
)

type boxKey struct {
	kind boxKind
	bits uint64
	text string
}

type box struct {
	boxKey
	big *big.Int
}

const (
	atomOverhead = 64
	boxOverhead  = 80
)

// Every store starts with these boxes.
const (
	minusInfinity Term = iota<<tagBits | tagBox
	plusInfinity
)

func newTermStore() termStore {
	s := termStore{
		atoms:     slices.Clone(knownAtoms),
		atomIndex: newSymbolTable(512),
		functors:  slices.Clone(knownFunctors),
		boxIndex:  newSymbolTable(16),
		store:     make([]Term, 1, 1024),
		slots:     make([]Term, 256),
		keptCells: 1,
	}
	for i, entry := range s.atoms {
		if atom := tagged(i, tagAtom); atom != atomNil { // the empty list is not the atom '[]'
			s.atomIndex.add(hashText(entry.name), atom)
		}
	}
	s.float(math.Inf(-1))
	s.float(math.Inf(1))
	s.keep()
	return s
}

func (s *termStore) atom(name string) Term {
	hash := hashText(name)
	for probe := hash; s.atomIndex.at(probe).symbol != 0; probe++ {
		if slot := s.atomIndex.at(probe); slot.hash == hash && s.atomName(slot.symbol) == name {
			return slot.symbol
		}
	}
	t := s.uniqueAtom(s.names.copy(name))
	s.atomIndex.add(hash, t)
	return t
}

// uniqueAtom makes an atom that no text can name.
func (s *termStore) uniqueAtom(name string) Term {
	s.atoms = append(withRoom(s.atoms, 1), atomEntry{name: name})
	s.symbolBytes += len(name) + atomOverhead
	return tagged(len(s.atoms)-1, tagAtom)
}

func (s *termStore) atomName(atom Term) string { return s.atoms[atom>>tagBits].name }

func (s *termStore) functor(name Term, arity int) functor {
	entry := &s.atoms[name>>tagBits]
	for f := entry.functors; f != 0; f = s.functors[f].sibling {
		if int(s.functors[f].arity) == arity {
			return f
		}
	}
	s.functors = append(s.functors, functorEntry{name: name, arity: int32(arity), sibling: entry.functors})
	s.symbolBytes += atomOverhead
	entry.functors = functor(len(s.functors) - 1)
	return entry.functors
}

func (s *termStore) boxed(key boxKey, large *big.Int) Term {
	hash := key.hash()
	for probe := hash; s.boxIndex.at(probe).symbol != 0; probe++ {
		if slot := s.boxIndex.at(probe); slot.hash == hash && s.boxes[slot.symbol.index()].boxKey == key {
			return slot.symbol
		}
	}
	key.text = strings.Clone(key.text)
	t := tagged(len(s.boxes), tagBox)
	s.boxes = append(withRoom(s.boxes, 1), box{key, large})
	s.boxIndex.add(hash, t)
	s.symbolBytes += key.size()
	return t
}

func (key boxKey) hash() uint32 {
	return mix(mix(hashText(key.text), Term(key.bits>>32)), Term(key.bits))
}

func (key boxKey) size() int { return boxOverhead + 2*len(key.text) }

func (s *termStore) boxKind(t Term) boxKind {
	if t&tagMask != tagBox {
		return notBoxed
	}
	return s.boxes[t>>tagBits].kind
}

func (s *termStore) isInteger(t Term) bool { return t.isSmall() || s.boxKind(t) <= boxBig }
func (s *termStore) isNumber(t Term) bool  { return t.isSmall() || s.boxKind(t) <= boxFloat }
func (s *termStore) isString(t Term) bool  { return s.boxKind(t) == boxString }

func (s *termStore) integer(n int64) Term {
	if fitsSmall(n) {
		return small(int(n))
	}
	return s.boxed(boxKey{kind: boxInt, bits: uint64(n)}, nil)
}

func (s *termStore) bigInteger(n *big.Int) Term {
	if n.IsInt64() {
		return s.integer(n.Int64())
	}
	return s.boxed(boxKey{kind: boxBig, bits: uint64(n.Sign()), text: string(n.Bytes())}, n)
}

func (s *termStore) float(f float64) Term {
	return s.boxed(boxKey{kind: boxFloat, bits: math.Float64bits(f)}, nil)
}

func (s *termStore) str(text string) Term { return s.boxed(boxKey{kind: boxString, text: text}, nil) }

func mix(hash uint32, t Term) uint32 {
	hash = (hash ^ uint32(t)) * 0x9E3779B1
	return hash ^ hash>>15
}

// hashCompound also returns the tag that the compound's handle has.
func hashCompound(f functor, args []Term) (hash uint32, tag Term) {
	hash, ground := mix(0, f), Term(1)
	for _, arg := range args {
		hash = mix(hash, arg)
		ground &= arg
	}
	return hash, ground * tagGround
}

// compound interns a compound whose arguments are interned.
func (s *termStore) compound(f functor, args ...Term) Term {
	hash, tag := hashCompound(f, args)
	mask := uint32(len(s.slots) - 1)
	slot := hash & mask
probe:
	for ; s.slots[slot] != 0; slot = (slot + 1) & mask {
		cells := s.store[s.slots[slot]>>tagBits:]
		if cells[0] != f {
			continue
		}
		for i, arg := range args {
			if cells[i+1] != arg {
				continue probe
			}
		}
		return s.slots[slot]
	}
	t := tagged(len(s.store), tag)
	if len(s.store)+1+len(args) > cap(s.store) {
		s.store = withRoomUpTo(s.store, 1+len(args), maxStoreCells)
	}
	s.store = append(append(s.store, f), args...)
	s.slots[slot] = t
	if s.compounds++; 2*s.compounds > len(s.slots) {
		s.slots = make([]Term, 2*len(s.slots))
		s.moveSlots(1, true)
	}
	return t
}

// moveSlots enters the compounds from an address on into the hash table, or takes them out.
// Taking out the latest entries leaves no gap in the probe sequence of an earlier one.
func (s *termStore) moveSlots(from int, enter bool) {
	mask := uint32(len(s.slots) - 1)
	for at := from; at < len(s.store); {
		end := at + 1 + int(s.functors[s.store[at]].arity)
		hash, tag := hashCompound(s.store[at], s.store[at+1:end])
		before, after := Term(0), tagged(at, tag)
		if !enter {
			before, after = after, before
			s.compounds--
		}
		for s.slots[hash&mask] != before {
			hash++
		}
		s.slots[hash&mask] = after
		at = end
	}
}

// keep makes everything interned so far permanent.
func (s *termStore) keep() { s.keptCells, s.keptBoxes = len(s.store), len(s.boxes) }

// dropTemporaries forgets what was interned since the last keep.
func (s *termStore) dropTemporaries() {
	s.moveSlots(s.keptCells, false)
	s.store = s.store[:s.keptCells]
	for i, dropped := range s.boxes[s.keptBoxes:] {
		s.boxIndex.remove(dropped.hash(), tagged(s.keptBoxes+i, tagBox))
		s.symbolBytes -= dropped.size()
	}
	clear(s.boxes[s.keptBoxes:])
	s.boxes = s.boxes[:s.keptBoxes]
}
