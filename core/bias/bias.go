// Package bias reads bias.pl, an ASP program, into the declarations and constraints that bound the hypothesis space.
package bias

import (
	"slices"
	"strconv"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
)

// Bias is what bias.pl declares. Its Allows methods keep caches, so it is for one goroutine at a time.
type Bias struct {
	// Preds holds each predicate declared as a head or a body once. A hypothesis.Pred indexes it.
	Preds []Pred
	// TypeNames is indexed by Type; entry 0 stands for AnyType.
	TypeNames []string

	// MaxVars and MaxBody bound a clause. MaxClauses bounds the program, and is 0 if nothing does.
	MaxVars, MaxBody, MaxClauses int
	// Where each bound is declared, or the start of the file.
	MaxVarsAt, MaxBodyAt, MaxClausesAt diagnostic.Position

	// Recursion, Invention and NonDatalog are enable_recursion, enable_pi and non_datalog.
	Recursion, Invention, NonDatalog bool

	// Metarules, if there are any, are the only shapes that a clause may have.
	Metarules []Metarule

	// TypeCounts and LiteralCounts are the common constraints in compiled form. They hold in every clause.
	TypeCounts    []TypeCount
	LiteralCounts []LiteralCount
	// Residual describes the constraints that the compiled forms and AllowsLiteral do not capture.
	Residual Residual

	// NameInUse, if set, reports the names that an invented predicate must skip.
	NameInUse func(name string) bool

	// constraints is nil in a Bias that was not read from a file.
	constraints *constraints
}

// Pred is a declared predicate.
type Pred struct {
	Name  string
	Arity int
	// Head and Body say where it may stand. enable_recursion makes every head predicate a body predicate too.
	Head, Body bool
	// Types has an entry for each argument, or is nil if the predicate takes any types.
	Types []Type
	// Directed says that it has a direction, and Inputs holds the positions that are `in`.
	Directed bool
	Inputs   hypothesis.VarSet
	// At is the declaration, or the rule that derives it.
	At diagnostic.Position
}

// Type numbers a type name.
type Type uint16

// AnyType is the type of a variable that no typed predicate mentions.
const AnyType Type = 0

// Unbounded is the Max of a count with no upper bound.
const Unbounded = 1 << 30

// TypeCount says that a clause has between Min and Max variables of a type.
type TypeCount struct {
	Type     Type
	Min, Max int
}

// LiteralCount says that a clause has at most Max body literals of a predicate.
type LiteralCount struct {
	Pred hypothesis.Pred
	Max  int
}

// Residual describes constraints that only AllowsClause or AllowsProgram can decide. Metarules count as PerClause.
type Residual struct {
	PerClause, PerProgram bool
	// Monotone says that a clause which AllowsClause rejects is still rejected with more body literals.
	// So AllowsClause may be asked of a prefix, and dropping a literal from an allowed clause is safe.
	Monotone bool
}

// Metarule is a clause shape. The Pred of each literal numbers a predicate variable, unless Fixed maps it to a predicate.
type Metarule struct {
	Shape hypothesis.Clause
	Fixed map[hypothesis.Pred]hypothesis.Pred
}

// MaxArity is the largest declared arity, and so the largest of an invented predicate.
func (b *Bias) MaxArity() (arity int) {
	for _, pred := range b.Preds {
		arity = max(arity, pred.Arity)
	}
	return arity
}

// Name returns the name of a declared or invented predicate, unquoted.
func (b *Bias) Name(pred hypothesis.Pred) string {
	if !pred.IsInvented() {
		return b.Preds[pred].Name
	}
	for number, wanted := 1, pred.InventedIndex(); ; number++ {
		name := "inv" + strconv.Itoa(number)
		if b.declares(name) || b.NameInUse != nil && b.NameInUse(name) {
			continue
		}
		if wanted == 0 {
			return name
		}
		wanted--
	}
}

func (b *Bias) declares(name string) bool {
	return slices.ContainsFunc(b.Preds, func(pred Pred) bool { return pred.Name == name })
}
