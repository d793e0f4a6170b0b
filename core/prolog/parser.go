package prolog

import (
	"fmt"
	"slices"
)

// A parser reads interned terms by operator precedence. Its unfinished terms are on a stack, not in Go's.
type parser struct {
	lexer
	syntax    *syntax
	nests     []nest
	values    []Term
	names     []string // of the variables, by number
	numbers   map[string]int
	context   parseContext
	steps     int
	err       *parseError
	wantsRows bool
	// rowFunctor is set, instead of a term being returned, when wantsRows and the clause is name(values...).
	rowFunctor functor
}

// A parseContext says where the term being read must end.
type parseContext struct {
	priority   int
	comma, bar bool // end it, instead of being operators
}

type nestKind uint8

const (
	nestOperator nestKind = iota
	nestArguments
	nestList
	nestListTail
	nestRound
	nestCurly
)

var (
	nestContexts = [...]parseContext{
		nestArguments: {maxPriority, true, false}, nestList: {maxPriority, true, true}, nestListTail: {maxPriority, true, true},
		nestRound: {priority: maxPriority}, nestCurly: {priority: maxPriority},
	}
	nestClosers = [...]byte{nestArguments: ')', nestList: ']', nestListTail: ']', nestRound: ')', nestCurly: '}'}
)

// A nest is a term that waits for its last part.
type nest struct {
	kind     nestKind
	name     Term
	priority int
	first    int // of its values
	outer    parseContext
}

type parseError struct {
	offset int
	text   string
	fatal  bool // reading cannot go on
}

func (m *Machine) newParser(text string, syntax *syntax) *parser {
	p := &parser{lexer: lexer{m: m, source: text}, syntax: syntax, numbers: map[string]int{}}
	p.advance()
	return p
}

func (p *parser) fail(text string) {
	if p.token.kind == tokenInvalid {
		text = p.token.text
	}
	p.err = &parseError{offset: p.token.start, text: text}
}

func (p *parser) stop(text string) {
	p.err = &parseError{offset: p.token.start, text: text, fatal: true}
}

// poll stops the reading of an enormous text at a limit or an interruption.
func (p *parser) poll() {
	if limit := p.m.exceededStorage(); limit != "" {
		p.stop(limit.text())
	} else if len(p.values) > maxSolutions {
		p.stop(fmt.Sprintf("a term may have %d million items (the term size limit)", maxSolutions>>20))
	} else if p.wantsRows && p.m.interrupted() {
		p.stop("loading was interrupted")
	}
}

// read reads one term, and leaves the token after it current. It sets p.err if it cannot.
func (p *parser) read() Term {
	p.nests, p.values, p.err, p.rowFunctor = p.nests[:0], p.values[:0], nil, 0
	p.context = parseContext{priority: maxPriority}
	if len(p.names) > 0 {
		p.names = p.names[:0]
		clear(p.numbers)
	}
	var term Term // zero while an operand is wanted
	priority := 0
	for p.err == nil && p.rowFunctor == 0 {
		if p.steps++; p.steps&0x3fff == 0 {
			p.poll()
			continue
		}
		if term == 0 {
			term, priority = p.readOperand(), 0
		} else if op, fixity := p.followingOperator(priority); op.priority > 0 {
			term, priority = p.applyOperator(term, op, fixity), op.priority
		} else if len(p.nests) > 0 {
			term, priority = p.continueNest(term)
		} else {
			if p.token.kind != tokenEnd && p.token.kind != tokenEndOfText {
				p.failAfterTerm("an operator or a full stop")
			}
			break
		}
	}
	return term
}

func (p *parser) open(kind nestKind, name Term, priority int, inner parseContext) {
	if len(p.nests) >= maxNesting {
		p.stop(fmt.Sprintf("a term may be nested %d deep (the nesting limit)", maxNesting))
	}
	p.nests = append(p.nests, nest{kind: kind, name: name, priority: priority, first: len(p.values), outer: p.context})
	p.context = inner
}

func (p *parser) openOperator(name Term, priority, operand int) {
	p.open(nestOperator, name, priority, parseContext{operand, p.context.comma, p.context.bar})
}

// readOperand returns a complete operand, or opens a nest and returns zero.
func (p *parser) readOperand() Term {
	t := &p.token
	var term Term
	switch t.kind {
	case tokenName:
		return p.readName(t.text)
	case tokenNumber:
		term = t.value
	case tokenVariable:
		if t.opens {
			p.fail("a name cannot start with a capital or an underscore; use lower case, quote it, or use call/N")
		}
		term = p.variable(t.text)
	case tokenString:
		term = p.text(t.text, p.syntax.doubleQuotes)
	case tokenBackquoted:
		term = p.text(t.text, "codes")
	default:
		return p.readBracket()
	}
	p.advance()
	return term
}

func (p *parser) readBracket() Term {
	kind, empty := nestRound, ""
	switch p.token.mark {
	case '(':
	case '[':
		kind, empty = nestList, "[]"
	case '{':
		kind, empty = nestCurly, "{}"
	default:
		p.fail("a term is missing before " + p.describeToken())
		return 0
	}
	if p.advance(); empty != "" && p.token.mark == empty[1] {
		return p.readName(empty)
	}
	p.open(kind, 0, 0, nestContexts[kind])
	return 0
}

func (p *parser) readName(text string) Term {
	name, opens, quoted, start, end := p.m.atom(text), p.token.opens, p.token.quoted, p.token.start, p.offset
	if text == "[]" && !quoted {
		name = atomNil
	}
	if opens {
		p.offset++
		if p.advance(); p.token.mark == ')' { // SWI-Prolog calls and defines name() as name
			p.advance()
			return name
		}
		p.open(nestArguments, name, 0, nestContexts[nestArguments])
		return 0
	}
	p.advance()
	next := &p.token
	if name == atomMinus && !quoted && next.kind == tokenNumber && next.start == end {
		value := p.m.numberTerm(negate(p.m.numberOf(next.value)))
		p.advance()
		return value
	}
	if !p.startsOperand() || quoted {
		return name
	}
	op := p.syntax.operators[text][prefix]
	if op.priority == 0 {
		return name
	}
	if next.kind == tokenName && !next.opens && !next.quoted {
		if following := p.syntax.operators[next.text]; following[infix].priority > 0 && following[prefix].priority == 0 && p.operandAfterNext() {
			return name
		}
	}
	if op.priority > p.context.priority {
		p.err = &parseError{offset: start, text: "the priority of `" + abbreviate(text, 30) + "` clashes with another operator's; add brackets"}
	}
	p.openOperator(name, op.priority, op.right())
	return 0
}

func (p *parser) startsOperand() bool {
	t := &p.token
	return t.kind > tokenEnd && (t.mark == 0 || t.mark == '(' || t.mark == '[' || t.mark == '{')
}

func (p *parser) operandAfterNext() bool {
	saved := p.lexer
	p.advance()
	starts := p.startsOperand()
	p.lexer = saved
	return starts
}

func (p *parser) variable(name string) Term {
	number, seen := p.numbers[name]
	if !seen {
		number = len(p.names)
		p.names = append(p.names, name)
		if name != "_" {
			p.numbers[name] = number
		}
	}
	return Var(number)
}

// text returns quoted text in the form that the double_quotes flag names.
func (p *parser) text(text, form string) Term {
	switch form {
	case "string":
		return p.m.str(text)
	case "atom":
		return p.m.atom(text)
	}
	return p.list(p.m.characters(text, form == "codes"), atomNil)
}

func (p *parser) list(items []Term, tail Term) Term {
	for _, item := range slices.Backward(items) {
		tail = p.m.compound(functorList, item, tail)
	}
	return tail
}

// followingOperator returns the infix or postfix operator at the current token, if it can take a left operand of that priority here.
func (p *parser) followingOperator(left int) (operator, int) {
	t := &p.token
	if t.kind != tokenName && (t.mark != ',' || p.context.comma) && (t.mark != '|' || p.context.bar) {
		return operator{}, 0
	}
	set := p.syntax.operators[t.text]
	fixity := infix
	if set[postfix].priority > 0 && (set[infix].priority == 0 || !p.operandAfterNext()) {
		fixity = postfix
	}
	if op := set[fixity]; op.priority > 0 && op.priority <= p.context.priority && left <= op.left() {
		return op, fixity
	}
	return operator{}, 0
}

func (p *parser) applyOperator(left Term, op operator, fixity int) Term {
	name := p.m.atom(p.token.text)
	p.advance()
	if fixity == postfix {
		return p.m.compound(p.m.functor(name, 1), left)
	}
	p.openOperator(name, op.priority, op.right())
	p.values = append(p.values, left)
	return 0
}

// continueNest gives a term to the innermost nest. It returns the nest's term if that is now complete, or else zero.
func (p *parser) continueNest(term Term) (Term, int) {
	n := &p.nests[len(p.nests)-1]
	p.values = append(p.values, term)
	if n.kind != nestOperator {
		switch mark := p.token.mark; {
		case mark == '|' && n.kind == nestList:
			n.kind = nestListTail
			fallthrough
		case mark == ',' && (n.kind == nestArguments || n.kind == nestList):
			p.advance()
			return 0, 0
		case mark != nestClosers[n.kind]:
			p.failAfterTerm("an operator, a comma or " + string(nestClosers[n.kind]))
			return 0, 0
		}
		p.advance()
	}
	parts := p.values[n.first:]
	switch n.kind {
	case nestOperator, nestArguments:
		f := p.m.functor(n.name, len(parts))
		if p.wantsRows && len(p.nests) == 1 && p.token.kind == tokenEnd {
			p.rowFunctor = f
			return 0, 0
		}
		term = p.m.compound(f, parts...)
	case nestList:
		term = p.list(parts, atomNil)
	case nestListTail:
		term = p.list(parts[:len(parts)-1], term)
	case nestCurly:
		term = p.m.compound(functorCurly, term)
	}
	p.values, p.context, p.nests = p.values[:n.first], n.outer, p.nests[:len(p.nests)-1]
	return term, n.priority
}

func (p *parser) failAfterTerm(expected string) {
	if t := &p.token; t.kind == tokenName && p.syntax.operators[t.text][infix].priority > 0 {
		p.fail("the priority of " + p.describeToken() + " clashes with another operator's; add brackets")
	} else if t.kind == tokenName && hasWord(`#= #\= #< #> #=< #>=`, t.text) {
		p.fail(p.describeToken() + " is not an operator yet; add :- use_module(library(clpfd)). above")
	} else {
		p.fail("expected " + expected + " before " + p.describeToken())
	}
}

func (p *parser) describeToken() string {
	switch p.token.kind {
	case tokenEndOfText:
		return "the end of the text"
	case tokenEnd:
		return "the full stop"
	}
	return "`" + abbreviate(p.source[p.token.start:p.offset], 30) + "`"
}

// ParseTerm reads one term, with or without a full stop. Var(n) in it is named varNames[n].
func (m *Machine) ParseTerm(text string) (t Term, varNames []string, err error) {
	p := m.newParser(text, &m.syntax)
	if t = p.read(); p.err == nil && p.token.kind == tokenEnd {
		if p.advance(); p.token.kind != tokenEndOfText {
			p.fail("text follows the full stop")
		}
	}
	m.keep()
	if p.err != nil {
		line, column := (&locator{source: text}).locate(p.err.offset)
		return 0, nil, fmt.Errorf("syntax error at line %d, column %d: %s", line, column, p.err.text)
	}
	return t, p.names, nil
}
