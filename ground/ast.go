package ground

// Source is a parsed file. [Ground] never changes it, so it may be ground many times.
type Source struct {
	Rules     []Rule
	Constants []Constant  // #const name = term.
	Defined   []Signature // #defined p/n.
	Shown     []Signature // #show p/n.
	// ShownTerms holds each "#show term : body." as a rule whose head is the term.
	ShownTerms []Rule
	// HidesAtoms is set by "#show." and "#show p/n.": only what is named is shown.
	HidesAtoms bool
}

// Signature names a predicate.
type Signature struct {
	Name  string
	Arity int
}

// Constant is a #const directive.
type Constant struct {
	Name  string
	Value Term
}

// Rule is a fact, a normal rule, a choice rule or, with neither Head nor Choice, a constraint.
type Rule struct {
	Position
	Head   *Term      // a FunctionTerm, or a PoolTerm of them
	Choice *Aggregate // a Set whose elements each begin with an atom
	Body   []Condition
}

// TermKind tells the forms of [Term] apart.
type TermKind uint8

// The forms of a term.
const (
	NumberTerm   TermKind = iota // Number
	StringTerm                   // Name, unquoted
	VariableTerm                 // Name; "_" is anonymous
	FunctionTerm                 // Name(Args); a constant has no Args, a tuple no Name
	UnaryTerm                    // Name is "-", "~" or "|" (absolute value); one argument
	BinaryTerm                   // Name is one of + - * / \ ** & ? ^; two arguments
	IntervalTerm                 // Args[0]..Args[1]
	PoolTerm                     // any one of Args; p(a;b) is the pool of p(a) and p(b)
	InfimumTerm                  // #inf
	SupremumTerm                 // #sup
)

// Term is a term or an atom as written.
type Term struct {
	Position
	Kind   TermKind
	Name   string
	Number int
	Args   []Term
}

// Relation is a comparison in clingo's order of terms.
type Relation uint8

// The relations. "=" and "==" are both Equal.
const (
	Equal Relation = iota
	NotEqual
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
)

// negated returns the relation that holds exactly when r does not.
func (r Relation) negated() Relation {
	return [...]Relation{NotEqual, Equal, GreaterOrEqual, Greater, LessOrEqual, Less}[r]
}

// Mirrored returns the relation that holds with the two sides swapped.
func (r Relation) Mirrored() Relation {
	return [...]Relation{Equal, NotEqual, Greater, GreaterOrEqual, Less, LessOrEqual}[r]
}

// holds reports whether r holds between two values, given the sign of their difference.
func (r Relation) holds(order int) bool {
	switch r {
	case Equal:
		return order == 0
	case NotEqual:
		return order != 0
	case Less:
		return order < 0
	case LessOrEqual:
		return order <= 0
	case Greater:
		return order > 0
	default:
		return order >= 0
	}
}

// ConditionKind tells the forms of [Condition] apart.
type ConditionKind uint8

// The forms of a condition. #true and #false are parsed as 0=0 and 0!=0.
const (
	AtomCondition       ConditionKind = iota // Term
	ComparisonCondition                      // Term Relation Right
	AggregateCondition                       // Aggregate
)

// Condition is a literal of a rule's body, as written.
type Condition struct {
	Position
	Kind ConditionKind
	// Negations is 0, 1 or 2. A comparison has 0: its relation is negated instead.
	Negations int
	Term      Term
	Relation  Relation
	Right     Term
	Aggregate *Aggregate
	// Given makes an atom or a comparison a conditional literal, "this : Given".
	Given []Condition
}

// AggregateFunction is what an [Aggregate] computes.
type AggregateFunction uint8

// The aggregate functions.
const (
	Count       AggregateFunction = iota // #count
	Sum                                  // #sum
	SumPositive                          // #sum+
	Min                                  // #min
	Max                                  // #max
	Set                                  // bare braces, which count literals
)

// Aggregate is an aggregate in a body, or the head of a choice rule.
type Aggregate struct {
	Function AggregateFunction
	Elements []Element
	Guards   []Guard
}

// Element is "Tuple : Conditions". In a Set, Tuple is empty and the first
// condition is the literal that is counted or chosen.
type Element struct {
	Tuple      []Term
	Conditions []Condition
}

// Guard says "the aggregate's value Relation Bound", on whichever side it was written.
type Guard struct {
	Relation Relation
	Bound    Term
}
