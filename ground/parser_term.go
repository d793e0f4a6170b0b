package ground

import (
	"slices"
	"strconv"
	"strings"
)

// maxWrittenDepth bounds the depth of a syntax tree, and so every recursion over one.
const maxWrittenDepth = 200

const powerPrecedence = 7

func precedence(operator string) int {
	switch operator {
	case "..":
		return 1
	case "^":
		return 2
	case "?":
		return 3
	case "&":
		return 4
	case "+", "-":
		return 5
	case "*", "/", `\`:
		return 6
	case "**":
		return powerPrecedence
	}
	return 0
}

func (p *parser) atTerm() bool {
	switch p.token.text {
	case "(", "-", "~", "|", "#inf", "#sup":
		return true
	}
	return p.token.kind != endToken && p.token.kind != punctuationToken && p.token.kind != directiveToken
}

func (p *parser) term() Term { return p.operation(1) }

func (p *parser) descend() {
	if p.depth++; p.depth > maxWrittenDepth {
		fail(p.token.Position, "this term is nested more than %d deep: split it up", maxWrittenDepth)
	}
}

// operation reads a term whose operators bind at least as tightly as lowest.
func (p *parser) operation(lowest int) Term {
	outerDepth := p.depth
	p.descend()
	left := p.operand()
	for level := precedence(p.token.text); level >= lowest; level = precedence(p.token.text) {
		operation := Term{Position: left.Position, Kind: BinaryTerm, Name: p.token.text}
		if operation.Name == ".." {
			operation.Kind, operation.Name = IntervalTerm, ""
		}
		p.descend()
		p.advance()
		operation.Args = []Term{left, p.operation(min(level+1, powerPrecedence))}
		left = operation
	}
	p.depth = outerDepth
	return left
}

var stringUnescaper = strings.NewReplacer(`\\`, `\`, `\"`, `"`, `\n`, "\n")

func (p *parser) operand() Term {
	first := p.token
	if !p.atTerm() || first.text == "not" {
		p.unexpected("a term")
	}
	p.advance()
	term := Term{Position: first.Position, Name: first.text}
	switch {
	case first.kind == nameToken:
		term.Kind = FunctionTerm
		if p.accept("(") {
			return p.parenthesised(term)
		}
	case first.kind == variableToken:
		term.Kind = VariableTerm
	case first.kind == numberToken:
		return Term{Position: first.Position, Number: parseNumber(first)}
	case first.kind == stringToken:
		term.Kind, term.Name = StringTerm, stringUnescaper.Replace(first.text[1:len(first.text)-1])
	case first.text == "(":
		return p.parenthesised(Term{Position: first.Position, Kind: FunctionTerm})
	case first.text == "#inf":
		term.Kind = InfimumTerm
	case first.text == "#sup":
		term.Kind = SupremumTerm
	case first.text == "|":
		term.Kind, term.Args = UnaryTerm, []Term{p.term()}
		p.expect("|", "'|'")
	default:
		term.Kind, term.Args = UnaryTerm, []Term{p.operation(powerPrecedence + 1)}
	}
	return term
}

func parseNumber(number token) int {
	base := 10
	if len(number.text) > 2 && number.text[0] == '0' && isLower(number.text[1]) {
		base = 0
	}
	value, err := strconv.ParseInt(number.text, base, 32)
	if err != nil {
		fail(number.Position, "%.40s is not an integer up to 2147483647 (and a name must begin with a lower-case letter)", number.text)
	}
	return int(value)
}

// parenthesised reads the arguments of a function or a tuple, after the opening parenthesis.
func (p *parser) parenthesised(function Term) Term {
	term := p.arguments(function)
	if p.token.text == ";" {
		term = Term{Position: function.Position, Kind: PoolTerm, Args: []Term{term}}
		for p.accept(";") {
			term.Args = append(term.Args, p.arguments(function))
		}
	}
	p.expect(")", "a comma or ')'")
	return term
}

func (p *parser) arguments(function Term) Term {
	start := len(p.terms)
	isTuple, afterComma := function.Name == "", false
	for p.token.text != ")" && p.token.text != ";" || afterComma && !isTuple {
		argument := p.term()
		p.terms = append(p.terms, argument)
		if afterComma = p.accept(","); !afterComma {
			break
		}
	}
	arguments := p.terms[start:]
	p.terms = p.terms[:start]
	if isTuple && len(arguments) == 1 && !afterComma {
		return arguments[0]
	}
	if len(arguments) > 0 {
		function.Args = slices.Clone(arguments)
	}
	return function
}
