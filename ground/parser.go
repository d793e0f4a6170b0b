package ground

import "strings"

// Parse reads a program. file names it in positions. The error is an [*Error].
func Parse(file, text string) (source *Source, err error) {
	defer catch(&err)
	p := parser{scanner: scanner{text: strings.TrimPrefix(text, "\ufeff"), at: Position{file, 1, 1}}}
	p.advance()
	for p.token.kind != endToken {
		p.statement()
	}
	return &p.source, nil
}

type parser struct {
	scanner scanner
	token   token
	source  Source
	depth   int
	terms   []Term // a stack of the argument lists being read
}

func (p *parser) advance() { p.token = p.scanner.next() }

func (p *parser) accept(text string) bool {
	if p.token.text != text {
		return false
	}
	p.advance()
	return true
}

func (p *parser) expect(text, wanted string) {
	if !p.accept(text) {
		p.unexpected(wanted)
	}
}

func (p *parser) unexpected(wanted string) {
	if p.token.kind == endToken {
		fail(p.token.Position, "syntax error: expected %s, but the file ends", wanted)
	}
	fail(p.token.Position, "syntax error: expected %s, but found '%.40s'", wanted, p.token.text)
}

func (p *parser) statement() {
	if p.token.kind == directiveToken && p.directive() {
		p.expect(".", "a full stop")
		return
	}
	rule := Rule{Position: p.token.Position}
	if p.token.text != ":-" && !p.accept("#false") {
		p.head(&rule)
	}
	if p.accept(":-") {
		rule.Body = p.body()
		p.expect(".", "a comma or a full stop")
	} else {
		p.expect(".", "a full stop or ':-'")
	}
	p.source.Rules = append(roomFor(p.source.Rules, 1), rule)
}

func (p *parser) head(rule *Rule) {
	head := p.literal(true)
	switch {
	case head.Negations > 0 || head.Kind == ComparisonCondition:
		fail(head.Position, "the head of a rule must be an atom or a choice: move this to the body of a constraint")
	case head.Kind == AggregateCondition:
		if head.Aggregate.Function != Set {
			fail(head.Position, "an aggregate is not supported in a head: write a choice, such as 1 { p(X) : q(X) } 2")
		}
		for _, element := range head.Aggregate.Elements {
			if chosen := element.Conditions[0]; chosen.Negations > 0 {
				fail(chosen.Position, "only atoms can be chosen: remove the not")
			}
		}
		rule.Choice = head.Aggregate
	case p.token.text == ";" || p.token.text == "|" || p.token.text == ":" || p.token.text == ",":
		fail(p.token.Position, "found '%s' after a head, and disjunction is not supported: end a fact with a full stop, or write a choice, such as 1 { a; b } 1", p.token.text)
	default:
		atom := head.Term
		rule.Head = &atom
	}
}

// directive reads a directive up to its full stop. It reports false if the token begins a rule instead.
func (p *parser) directive() bool {
	switch p.token.text {
	case "#const":
		p.advance()
		name := p.name()
		p.expect("=", "'='")
		p.source.Constants = append(p.source.Constants, Constant{name, p.term()})
	case "#defined":
		p.advance()
		term := p.term()
		signature, ok := asSignature(term)
		if !ok {
			fail(term.Position, "#defined needs a name and an arity, such as p/2")
		}
		p.source.Defined = append(p.source.Defined, signature)
	case "#show":
		p.show()
	case "#program":
		p.advance()
		p.expect("base", "base, the only program part that is supported")
	case "#script":
		fail(p.token.Position, "#script is not supported: write what the script computes as facts or rules")
	case "#false", "#count", "#sum", "#sum+", "#min", "#max":
		return false
	default:
		fail(p.token.Position, "%.40s is not supported: remove it (the directives are #const, #defined and #show)", p.token.text)
	}
	return true
}

func (p *parser) name() string {
	name := p.token.text
	if p.token.kind != nameToken {
		p.unexpected("a name")
	}
	p.advance()
	return name
}

func (p *parser) show() {
	at := p.token.Position
	p.advance()
	if p.token.text == "." {
		p.source.HidesAtoms = true
		return
	}
	term := p.term()
	if signature, ok := asSignature(term); ok && p.token.text == "." {
		p.source.HidesAtoms = true
		p.source.Shown = append(p.source.Shown, signature)
		return
	}
	rule := Rule{Position: at, Head: &term}
	if p.accept(":") {
		rule.Body = p.body()
	}
	p.source.ShownTerms = append(p.source.ShownTerms, rule)
}

func asSignature(term Term) (Signature, bool) {
	if term.Kind != BinaryTerm || term.Name != "/" {
		return Signature{}, false
	}
	name, arity := term.Args[0], term.Args[1]
	return Signature{name.Name, arity.Number}, name.Kind == FunctionTerm && len(name.Args) == 0 && arity.Kind == NumberTerm
}

func (p *parser) body() []Condition {
	if p.token.text == "." {
		return nil
	}
	var body []Condition
	for {
		literal := p.literal(true)
		if literal.Kind != AggregateCondition && p.accept(":") {
			literal.Given = p.conditions()
		}
		body = append(body, literal)
		if !p.accept(",") && !p.accept(";") {
			return body
		}
	}
}

// conditions reads what follows a colon.
func (p *parser) conditions() []Condition {
	if p.token.text == ";" || p.token.text == "}" || p.token.text == "." {
		return nil
	}
	conditions := []Condition{p.literal(false)}
	for p.accept(",") {
		conditions = append(conditions, p.literal(false))
	}
	return conditions
}

func (p *parser) literal(aggregateAllowed bool) Condition {
	literal := Condition{Position: p.token.Position}
	for literal.Negations < 2 && p.accept("not") {
		literal.Negations++
	}
	p.positiveLiteral(&literal, aggregateAllowed)
	if literal.Kind == ComparisonCondition {
		if literal.Negations == 1 {
			literal.Relation = literal.Relation.negated()
		}
		literal.Negations = 0
	}
	return literal
}

func (p *parser) positiveLiteral(literal *Condition, aggregateAllowed bool) {
	if p.token.text == "#true" || p.token.text == "#false" {
		literal.Kind = ComparisonCondition
		if p.token.text == "#false" {
			literal.Relation = NotEqual
		}
		p.advance()
		return
	}
	var guards []Guard
	if _, ok := p.aggregateFunction(); !ok {
		left := p.term()
		relation, related := p.relation()
		if _, ok := p.aggregateFunction(); !ok {
			literal.Term = left
			if related {
				literal.Kind, literal.Relation, literal.Right = ComparisonCondition, relation, p.term()
			} else {
				checkAtom(&left)
			}
			return
		}
		guards = []Guard{{relation.Mirrored(), left}}
	}
	if !aggregateAllowed {
		fail(p.token.Position, "an aggregate cannot stand inside a condition: give it a rule of its own")
	}
	literal.Kind, literal.Aggregate = AggregateCondition, p.aggregate(guards)
}

func checkAtom(term *Term) {
	switch {
	case term.Kind == PoolTerm:
		for i := range term.Args {
			checkAtom(&term.Args[i])
		}
	case term.Kind == UnaryTerm && term.Name == "-" && term.Args[0].Kind == FunctionTerm:
		fail(term.Position, "classical negation (-p) is not supported: use not, or a predicate of another name")
	case term.Kind != FunctionTerm || term.Name == "":
		fail(term.Position, "syntax error: expected an atom such as p(a), whose name begins with a lower-case letter")
	}
}

// relation reads a relation if there is one. A guard without one means <=.
func (p *parser) relation() (Relation, bool) {
	relation := LessOrEqual
	switch p.token.text {
	case "=", "==":
		relation = Equal
	case "!=", "<>":
		relation = NotEqual
	case "<":
		relation = Less
	case ">":
		relation = Greater
	case ">=":
		relation = GreaterOrEqual
	case "<=":
	default:
		return relation, false
	}
	p.advance()
	return relation, true
}

func (p *parser) aggregateFunction() (AggregateFunction, bool) {
	switch p.token.text {
	case "#count":
		return Count, true
	case "#sum":
		return Sum, true
	case "#sum+":
		return SumPositive, true
	case "#min":
		return Min, true
	case "#max":
		return Max, true
	}
	return Set, p.token.text == "{"
}

func (p *parser) aggregate(guards []Guard) *Aggregate {
	function, _ := p.aggregateFunction()
	if function != Set {
		p.advance()
	}
	aggregate := &Aggregate{Function: function, Guards: guards}
	p.expect("{", "'{'")
	for more := p.token.text != "}"; more; more = p.accept(";") {
		aggregate.Elements = append(aggregate.Elements, p.element(function))
	}
	p.expect("}", "';' or '}'")
	if relation, related := p.relation(); related || p.atTerm() {
		aggregate.Guards = append(aggregate.Guards, Guard{relation, p.term()})
	}
	return aggregate
}

func (p *parser) element(function AggregateFunction) Element {
	var element Element
	if function == Set {
		counted := p.literal(false)
		if counted.Kind != AtomCondition {
			fail(counted.Position, "bare braces hold atoms: put this comparison after a colon")
		}
		element.Conditions = []Condition{counted}
	} else {
		for more := p.token.text != ":"; more; more = p.accept(",") {
			element.Tuple = append(element.Tuple, p.term())
		}
	}
	if p.accept(":") {
		element.Conditions = append(element.Conditions, p.conditions()...)
	}
	return element
}
