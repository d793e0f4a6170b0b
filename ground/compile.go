package ground

import "slices"

// maxGoals bounds a body, and so the depth of a join.
const maxGoals = 1000

type goalKind uint8

const (
	atomGoal       goalKind = iota
	comparisonGoal          // left relation right
	rangeGoal               // left is in right..upper
	valueGoal               // left is a value that the aggregate may take
)

// goal is a body literal in normal form: atoms hold no arithmetic, and no term holds a pool or an interval.
type goal struct {
	kind               goalKind
	negations          int
	relation           Relation
	left, right, upper pattern
	predicate          *predicate
	aggregate          *aggregate
}

// conjunction is a list of goals, with the order in which to join them.
type conjunction struct {
	goals []goal
	steps []step // a rule has plans instead
}

type element struct {
	conjunction
	tuple pattern
}

type guard struct {
	relation Relation
	bound    pattern
}

type aggregate struct {
	at        Position
	function  AggregateFunction
	negations int
	elements  []element
	guards    []guard
	globals   pattern // a tuple of the rule's variables that the elements mention
	recursive bool    // it depends positively on its rule's head
	sets      map[Symbol]*groundSet
}

// conditional is "options : given": for each instance of given, one of the options holds.
type conditional struct {
	at      Position
	given   conjunction
	options []conjunction
}

// rule is a compiled rule. A choice rule becomes one rule for each element, and a constraint for its bounds.
type rule struct {
	conjunction
	at           Position
	predicate    *predicate // nil in a constraint
	head         pattern
	isChoice     bool
	aggregates   []*aggregate
	conditionals []*conditional
	variables    []variable // by slot
	plans        [][]step   // by the goal that reads new atoms, plus one
}

type variable struct {
	at   Position
	name string // empty for one that the compiler introduced
}

// compiler compiles one rule without pools.
type compiler struct {
	*grounder
	rule     *rule
	globals  map[string]int32
	locals   map[string]int32 // nil outside an element or a conditional literal
	goals    *[]goal          // where the goals that a term needs are put
	expanded []string         // the constants being replaced
}

func (g *grounder) compileRule(source *Rule) {
	g.at = source.Position
	if source.Head != nil && len(source.Body) == 0 && isPlain(source.Head) && len(g.constants) == 0 {
		g.addFact(g.internPlain(source.Head))
		return
	}
	for _, body := range combinations(g, source.Body, g.unpoolLiteral) {
		switch {
		case source.Head != nil:
			for _, head := range g.unpoolTerm(*source.Head) {
				c := g.newCompiler(body, &head, nil)
				c.finish(&head)
			}
		case source.Choice != nil:
			g.compileChoice(source.Choice, body)
		default:
			g.newCompiler(body, nil, nil).finish(nil)
		}
	}
}

func (g *grounder) compileChoice(choice *Aggregate, body []Condition) {
	for _, element := range g.unpoolElements(choice.Elements) {
		c := g.newCompiler(body, nil, nil)
		c.rule.isChoice = true
		c.locals = map[string]int32{}
		c.literals(element.Conditions[1:])
		c.finish(&element.Conditions[0].Term)
	}
	if len(choice.Guards) == 0 {
		return
	}
	outOfBounds := Condition{Position: g.at, Kind: AggregateCondition, Negations: 1, Aggregate: choice}
	for _, literal := range g.unpoolLiteral(outOfBounds) {
		g.newCompiler(body, nil, &literal).finish(nil)
	}
}

// newCompiler compiles a body, with an extra literal if there is one.
func (g *grounder) newCompiler(body []Condition, head *Term, extra *Condition) *compiler {
	c := &compiler{grounder: g, rule: &rule{at: g.at}, globals: map[string]int32{}}
	c.goals = &c.rule.goals
	if extra != nil {
		body = append(slices.Clip(body), *extra)
	}
	if head != nil {
		c.declare(head)
	}
	for i := range body {
		if literal := &body[i]; literal.Kind == AggregateCondition {
			for j := range literal.Aggregate.Guards {
				c.declare(&literal.Aggregate.Guards[j].Bound)
			}
		} else if len(literal.Given) == 0 {
			c.declare(&literal.Term)
			c.declare(&literal.Right)
		}
	}
	c.literals(body)
	return c
}

// declare makes the variables of a term global.
func (c *compiler) declare(term *Term) {
	if term.Kind == VariableTerm && term.Name != "_" {
		c.variable(term)
	}
	for i := range term.Args {
		c.declare(&term.Args[i])
	}
}

func (c *compiler) finish(head *Term) {
	r := c.rule
	if head != nil {
		r.predicate, r.head = c.predicateFor(head.Name, len(head.Args)), c.function(head, false)
	}
	if head != nil && r.head.kind == symbolPattern && !r.isChoice && len(r.goals)+len(r.aggregates)+len(r.conditionals) == 0 {
		if Symbol(r.head.value) != noSymbol {
			c.addFact(Symbol(r.head.value))
		}
		return
	}
	c.rules = append(c.rules, r)
}

func (c *compiler) literals(literals []Condition) {
	for i := range literals {
		switch literal := &literals[i]; {
		case len(literal.Given) > 0:
			c.conditional(*literal)
		case literal.Kind == AggregateCondition:
			c.aggregate(literal)
		case literal.Kind == ComparisonCondition:
			isEquation := literal.Relation == Equal
			c.add(goal{kind: comparisonGoal, relation: literal.Relation,
				left: c.term(&literal.Term, isEquation), right: c.term(&literal.Right, isEquation)})
		default:
			atom := &literal.Term
			c.add(goal{negations: literal.Negations, left: c.function(atom, true), predicate: c.predicateFor(atom.Name, len(atom.Args))})
		}
	}
}

func (c *compiler) add(next goal) {
	c.spendOnSyntax(1)
	if len(*c.goals) >= maxGoals {
		fail(c.at, "this rule has more than %d literals: split it up", maxGoals)
	}
	*c.goals = append(*c.goals, next)
}

func (c *compiler) leaveScope() { c.locals, c.goals = nil, &c.rule.goals }

func (c *compiler) conditional(literal Condition) {
	given := literal.Given
	literal.Given = nil
	for _, conditions := range combinations(c.grounder, given, c.unpoolLiteral) {
		result := &conditional{at: literal.Position}
		c.locals, c.goals = map[string]int32{}, &result.given.goals
		c.literals(conditions)
		for _, option := range c.unpoolLiteral(literal) {
			var goals []goal
			c.goals = &goals
			c.literals([]Condition{option})
			result.options = append(result.options, conjunction{goals: goals})
		}
		c.rule.conditionals = append(c.rule.conditionals, result)
	}
	c.leaveScope()
}

func (c *compiler) aggregate(literal *Condition) {
	source := literal.Aggregate
	result := &aggregate{at: literal.Position, function: source.Function, negations: literal.Negations}
	var slots []int32
	for _, written := range c.unpoolElements(source.Elements) {
		compiled := c.element(written, source.Function)
		result.elements = append(result.elements, compiled)
		slots = compiled.tuple.appendSlots(slots)
		for i := range compiled.goals {
			slots = compiled.goals[i].appendSlots(slots)
		}
	}
	c.leaveScope()
	slices.Sort(slots)
	result.globals.kind = functionPattern
	for _, slot := range slices.Compact(slots) {
		if global, ok := c.globals[c.rule.variables[slot].name]; ok && global == slot {
			result.globals.args = append(result.globals.args, pattern{kind: variablePattern, value: slot})
		}
	}
	for i := range source.Guards {
		relation := source.Guards[i].Relation
		bound := c.term(&source.Guards[i].Bound, relation == Equal)
		result.guards = append(result.guards, guard{relation, bound})
		if relation == Equal && literal.Negations == 0 && bound.kind != symbolPattern {
			c.add(goal{kind: valueGoal, left: bound, aggregate: result})
		}
	}
	c.rule.aggregates = append(c.rule.aggregates, result)
}

func (c *compiler) element(source Element, function AggregateFunction) element {
	result := element{tuple: pattern{kind: functionPattern}}
	c.locals, c.goals = map[string]int32{}, &result.goals
	if function == Set {
		c.literals(source.Conditions[:1])
		counted := result.goals[len(result.goals)-1]
		result.tuple.args = []pattern{symbolAsPattern(c.symbols.Number(counted.negations)), counted.left}
		source.Conditions = source.Conditions[1:]
	}
	c.literals(source.Conditions)
	for i := range source.Tuple {
		result.tuple.args = append(result.tuple.args, c.term(&source.Tuple[i], false))
	}
	return result
}

func (g *goal) appendSlots(slots []int32) []int32 {
	return g.upper.appendSlots(g.right.appendSlots(g.left.appendSlots(slots)))
}
