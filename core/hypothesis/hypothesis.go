// Package hypothesis represents the programs that the learner considers: literals, clauses and their cost.
package hypothesis

import (
	"iter"
	"math/bits"
	"slices"
)

// The limits keep a literal a small comparable value, and a set of variables one word.
const (
	MaxArity = 12
	MaxVars  = 32
)

// Pred numbers a predicate: a declared one by its place in the bias, an invented one from firstInvented.
type Pred uint16

// firstInvented is inv1.
const firstInvented Pred = 0xF000

// Invented returns the invented predicate with this index, from 0.
func Invented(index int) Pred { return firstInvented + Pred(index) }

// IsInvented reports whether no declaration names the predicate.
func (p Pred) IsInvented() bool { return p >= firstInvented }

// InventedIndex is the inverse of Invented.
func (p Pred) InventedIndex() int { return int(p - firstInvented) }

// Var numbers a variable within its clause. A head's variables are 0..N-1.
type Var uint8

// VarSet is a set of variables, or of argument positions.
type VarSet uint32

// FirstVars is the set of the variables 0..count-1.
func FirstVars(count int) VarSet { return VarSet(uint64(1)<<count - 1) }

// Has reports whether v is in the set.
func (s VarSet) Has(v Var) bool { return s>>v&1 != 0 }

// Len counts the variables in the set.
func (s VarSet) Len() int { return bits.OnesCount32(uint32(s)) }

// Literal is a predicate applied to variables. Args beyond Arity are zero, so that == compares literals.
type Literal struct {
	Pred  Pred
	Arity uint8
	Args  [MaxArity]Var
}

// NewLiteral applies pred to args.
func NewLiteral(pred Pred, args ...Var) Literal {
	literal := Literal{Pred: pred, Arity: uint8(len(args))}
	copy(literal.Args[:], args)
	return literal
}

// Head applies pred to the variables 0..arity-1.
func Head(pred Pred, arity int) Literal {
	literal := Literal{Pred: pred, Arity: uint8(arity)}
	for i := range arity {
		literal.Args[i] = Var(i)
	}
	return literal
}

// Vars returns the arguments.
func (l *Literal) Vars() []Var { return l.Args[:l.Arity] }

// VarSet returns the arguments as a set.
func (l *Literal) VarSet() VarSet { return l.VarsAt(^VarSet(0)) }

// VarsAt returns the arguments that stand at the given positions.
func (l *Literal) VarsAt(positions VarSet) (set VarSet) {
	for position, v := range l.Vars() {
		if positions.Has(Var(position)) {
			set |= 1 << v
		}
	}
	return set
}

// Clause is a definite clause. Its body stands in the order in which it runs.
type Clause struct {
	Head Literal
	Body []Literal
}

// Size counts the literals, the head included.
func (c Clause) Size() int { return 1 + len(c.Body) }

// VarSet returns the variables of the head and the body.
func (c Clause) VarSet() VarSet {
	set := c.Head.VarSet()
	for i := range c.Body {
		set |= c.Body[i].VarSet()
	}
	return set
}

// Width is one more than the highest variable.
func (c Clause) Width() int { return bits.Len32(uint32(c.VarSet())) }

// Calls counts the body literals of pred.
func (c Clause) Calls(pred Pred) (count int) {
	for i := range c.Body {
		if c.Body[i].Pred == pred {
			count++
		}
	}
	return count
}

// IsRecursive reports whether the clause calls its own head.
func (c Clause) IsRecursive() bool { return c.Calls(c.Head.Pred) > 0 }

// Clone returns a clause that shares no memory with c.
func (c Clause) Clone() Clause { return Clause{c.Head, slices.Clone(c.Body)} }

// Program is a hypothesis. Its clauses stand in the order in which they run.
type Program []Clause

// Size counts the literals, heads included: the paper's cost.
func (p Program) Size() (size int) {
	for _, clause := range p {
		size += clause.Size()
	}
	return size
}

// Clone returns a program that shares no memory with p.
func (p Program) Clone() Program {
	clone := make(Program, len(p))
	for i, clause := range p {
		clone[i] = clause.Clone()
	}
	return clone
}

// Literals yields every literal, heads included, for reading or changing in place.
func (p Program) Literals() iter.Seq[*Literal] {
	return func(yield func(*Literal) bool) {
		for i := range p {
			if !yield(&p[i].Head) {
				return
			}
			for j := range p[i].Body {
				if !yield(&p[i].Body[j]) {
					return
				}
			}
		}
	}
}

// Inventions is one more than the highest index of an invented predicate in the program.
func (p Program) Inventions() (count int) {
	for literal := range p.Literals() {
		if literal.Pred.IsInvented() {
			count = max(count, literal.Pred.InventedIndex()+1)
		}
	}
	return count
}

// Union joins independent programs, renumbering invented predicates so that each keeps its own.
func Union(parts ...Program) Program {
	var union Program
	for _, part := range parts {
		offset := Pred(union.Inventions())
		part = part.Clone()
		for literal := range part.Literals() {
			if literal.Pred.IsInvented() {
				literal.Pred += offset
			}
		}
		union = append(union, part...)
	}
	return union
}
