package ground

import "strings"

type patternKind uint8

const (
	symbolPattern patternKind = iota
	variablePattern
	functionPattern
	operationPattern
)

// pattern is a compiled term: its ground parts are symbols and its variables are slots.
type pattern struct {
	kind     patternKind
	operator byte  // as written, with 'p' for **
	value    int32 // a symbol, a slot or a function's name
	args     []pattern
}

func symbolAsPattern(symbol Symbol) pattern { return pattern{value: int32(symbol)} }

// appendSlots adds the pattern's variables to slots.
func (p *pattern) appendSlots(slots []int32) []int32 {
	if p.kind == variablePattern {
		return append(slots, p.value)
	}
	for i := range p.args {
		slots = p.args[i].appendSlots(slots)
	}
	return slots
}

func (p *pattern) isBound(bound []bool) bool {
	if p.kind == variablePattern {
		return bound[p.value]
	}
	for i := range p.args {
		if !p.args[i].isBound(bound) {
			return false
		}
	}
	return true
}

// canMatch reports whether matching against a symbol determines the pattern's unbound variables.
func (p *pattern) canMatch(bound []bool) bool {
	if p.kind != operationPattern {
		return true
	}
	if len(p.args) == 1 {
		return p.operator == '-' && p.args[0].canMatch(bound)
	}
	known, unknown := p.operands()
	isInvertible := p.operator == '+' || p.operator == '-' || p.operator == '*' && Symbol(known.value) != firstSmallNumber
	return known.kind == symbolPattern && isInvertible && unknown.kind != functionPattern && unknown.canMatch(bound)
}

// operands returns the operands of a binary operation, with a ground one first.
func (p *pattern) operands() (known, unknown *pattern) {
	if p.args[0].kind == symbolPattern {
		return &p.args[0], &p.args[1]
	}
	return &p.args[1], &p.args[0]
}

// evaluate returns the value of a bound pattern, or noSymbol if it is undefined
// (as 1/0 is) or if it is a function term that is new and create is not set.
func (g *grounder) evaluate(p *pattern, create bool) Symbol {
	switch p.kind {
	case symbolPattern:
		return Symbol(p.value)
	case variablePattern:
		return g.binding[p.value]
	case operationPattern:
		return g.operate(p)
	}
	start := len(g.scratch)
	for i := range p.args {
		var argument Symbol
		if child := &p.args[i]; child.kind == variablePattern {
			argument = g.binding[child.value]
		} else if argument = g.evaluate(child, create); argument == noSymbol {
			g.scratch = g.scratch[:start]
			return noSymbol
		}
		g.scratch = append(g.scratch, argument)
	}
	symbol := g.symbols.intern(FunctionSymbol, p.value, g.scratch[start:], create)
	g.scratch = g.scratch[:start]
	if int(g.symbols.entries[symbol].depth) > g.limits.Nesting {
		g.exceed("Nesting", g.limits.Nesting, "levels of nesting in a term")
	}
	return symbol
}

func (g *grounder) operate(p *pattern) Symbol {
	operand := g.evaluate(&p.args[0], true)
	if len(p.args) == 1 && p.operator == '-' {
		return g.minus(operand)
	}
	left, ok := g.symbols.Int(operand)
	if !ok {
		return noSymbol
	}
	if len(p.args) == 1 {
		if p.operator == '~' {
			return g.symbols.Number(^left)
		}
		return g.symbols.Number(max(left, -left))
	}
	right, ok := g.symbols.Int(g.evaluate(&p.args[1], true))
	if !ok {
		return noSymbol
	}
	result, ok := arithmetic(p.operator, left, right)
	if !ok {
		return noSymbol
	}
	return g.symbols.Number(result)
}

// minus negates a number, or flips the sign of a function term, which is kept in its name.
func (g *grounder) minus(symbol Symbol) Symbol {
	if number, ok := g.symbols.Int(symbol); ok {
		return g.symbols.Number(-number)
	}
	if g.symbols.Kind(symbol) != FunctionSymbol {
		return noSymbol
	}
	name, wasNegative := strings.CutPrefix(g.symbols.Name(symbol), "-")
	if !wasNegative {
		name = "-" + name
	}
	return g.symbols.Function(name, g.symbols.Args(symbol)...)
}

func arithmetic(operator byte, left, right int) (int, bool) {
	switch operator {
	case '+':
		return left + right, true
	case '-':
		return left - right, true
	case '*':
		return left * right, true
	case '&':
		return left & right, true
	case '?':
		return left | right, true
	case '^':
		return left ^ right, true
	case 'p':
		return power(left, right), left != 0 || right >= 0
	}
	if right == 0 {
		return 0, false
	}
	if operator == '/' {
		return left / right, true
	}
	return left % right, true
}

func power(base, exponent int) int {
	if exponent < 0 {
		return 0
	}
	result := 1
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 == 1 {
			result *= base
		}
		base *= base
	}
	return result
}

// match binds the pattern's unbound variables, those whose slots hold noSymbol, so that it equals symbol.
func (g *grounder) match(p *pattern, symbol Symbol) bool {
	switch p.kind {
	case symbolPattern:
		return Symbol(p.value) == symbol
	case variablePattern:
		if g.binding[p.value] == noSymbol {
			g.binding[p.value] = symbol
		}
		return g.binding[p.value] == symbol
	case operationPattern:
		return g.solveFor(p, symbol)
	}
	entry := &g.symbols.entries[symbol]
	if entry.kind != FunctionSymbol || entry.value != p.value || int(entry.arity) != len(p.args) {
		return false
	}
	for i, argument := range g.symbols.arguments[entry.first : entry.first+entry.arity] {
		if !g.match(&p.args[i], argument) {
			return false
		}
	}
	return true
}

// solveFor matches an operation that canMatch accepted, such as 2*X+1, by undoing it.
func (g *grounder) solveFor(p *pattern, symbol Symbol) bool {
	if len(p.args) == 1 {
		negated := g.minus(symbol)
		return negated != noSymbol && g.match(&p.args[0], negated)
	}
	known, unknown := p.operands()
	result, resultIsNumber := g.symbols.Int(symbol)
	operand, operandIsNumber := g.symbols.Int(Symbol(known.value))
	switch {
	case !resultIsNumber || !operandIsNumber || p.operator == '*' && result%operand != 0:
		return false
	case p.operator == '*':
		result /= operand
	case p.operator == '+':
		result -= operand
	case known == &p.args[0]:
		result = operand - result
	default:
		result += operand
	}
	return g.match(unknown, g.symbols.Number(result))
}
