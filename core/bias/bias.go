// Package bias reads bias.pl, an ASP program, into the declarations and constraints that bound the hypothesis space.
package bias

import (
	"strconv"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
)

// Contract of the functions in this package (delete each line once it is implemented and documented):
//
//	type Options struct { MaxVars, MaxBody, MaxClauses int /* override the file if > 0 */; Interrupted func() bool }
//	func Read(text string, options Options) (*Bias, diagnostic.List) // nil if there is an error
//	func (b *Bias) AllowsLiteral(head, literal hypothesis.Literal) bool
//	    // Cheap. False only if no numbering of the non-head variables lets literal stand in a clause with this head.
//	    // Whatever this, TypeCounts and LiteralCounts do not capture exactly is declared in Residual.
//	func (b *Bias) AllowsClause(clause hypothesis.Clause) bool
//	    // Exact for every constraint that is about one clause (compiled or not; functional, irreflexive, bad_body and
//	    // metarules too), over all numberings of its non-head variables. Cached. Ignores constraints that span clauses.
//	    // lower, head_aux and body_aux are static, so Popper 1's metarules in ASP are about one clause.
//	func (b *Bias) AllowsProgram(program hypothesis.Program) bool
//	    // Exact for everything in the file: some numbering of the clauses and variables satisfies it all.
//	func (b *Bias) CouldMatchMetarule(prefix hypothesis.Clause) bool // some extension of the body may match one
//	Something that hands the paper strategy's generator the parsed ASP of the user's file, to ground with its own.

// Bias is what bias.pl declares.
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
	// Monotone says that a clause which breaks a PerClause constraint still breaks it with more body literals.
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
		if b.NameInUse != nil && b.NameInUse(name) {
			continue
		}
		if wanted == 0 {
			return name
		}
		wanted--
	}
}
