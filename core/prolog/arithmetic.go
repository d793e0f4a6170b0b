package prolog

import (
	"math"
	"slices"
	"unicode/utf8"
)

func init() {
	for _, name := range []string{"<", ">", "=<", ">=", "=:=", `=\=`} {
		builtins[name+"/2"] = compareValues
	}
	register(map[string]builtin{
		"is/2": func(m *Machine, a []Term) bool {
			if value, ok := m.quickValue(a[1], quickDepth); ok {
				return m.unify(a[0], small(int(value)))
			}
			value, ok := m.evaluate(a[1])
			return ok && m.unify(a[0], m.numberTerm(value))
		},
		"succ/2":    successor,
		"plus/3":    plus,
		"between/3": between,
	})
}

// raise sets the ball and fails. It is cheaper than throw, for the errors that a search meets all the time.
func (m *Machine) raise(ball Term) bool {
	m.ball = ball
	return false
}

// evaluate returns the value of an expression, or sets the ball.
func (m *Machine) evaluate(t Term) (number, bool) {
	const apply = 1 << 31 // on a functor: its operands are on the stack
	m.walk, m.operands = append(m.walk[:0], t), m.operands[:0]
	for len(m.walk) > 0 {
		t, m.walk = m.walk[len(m.walk)-1], m.walk[:len(m.walk)-1]
		if t&apply != 0 {
			m.applyFunction(t &^ apply)
			continue
		}
		m.charge(2)
		switch t = m.deref(t); {
		case t.isRef():
			return number{}, m.raise(m.instantiationError())
		case m.isNumber(t):
			m.operands = append(m.operands, m.numberOf(t))
		case m.isString(t) || m.is(t, functorList):
			code, ok := m.characterValue(t)
			if !ok {
				return number{}, false
			}
			m.operands = append(m.operands, fromInt(int64(code)))
		default:
			f := m.functorOf(t)
			if m.evaluatorOf(f) == nil {
				return number{}, m.raise(m.notEvaluable(f))
			}
			// Like SWI-Prolog, evaluate from the right, which decides the error that is seen.
			m.walk = append(append(m.walk, f|apply), m.args(t)...)
			if len(m.operands) > maxWalkCells/8 {
				panic(limitReached("stack"))
			}
		}
	}
	return m.operands[0], true
}

func (m *Machine) evaluatorOf(f functor) *evaluator {
	entry := &m.functors[f]
	if entry.evaluator == nil {
		entry.evaluator = evaluators[functionKey{m.atomName(entry.name), int(entry.arity)}]
	}
	return entry.evaluator
}

func (m *Machine) notEvaluable(f functor) Term {
	entry := m.functors[f]
	if slices.Contains(unsupportedFunctions, functionKey{m.atomName(entry.name), int(entry.arity)}) {
		return m.errorTerm("unsupported", m.indicator(f))
	}
	if entry.name == atomNil {
		return m.typeError("evaluable", atomNil)
	}
	return m.typeError("evaluable", m.indicator(f))
}

// characterValue evaluates "c" and [C].
func (m *Machine) characterValue(t Term) (code int, ok bool) {
	if !m.isString(t) {
		if m.arg(t, 1) != atomNil {
			return 0, m.raise(m.errorTerm("type_error", atomNil, t))
		}
		if t = m.arg(t, 0); t.isSmall() && t >= small(0) {
			return t.smallValue(), true
		}
	}
	if t.isAtom() || m.isString(t) {
		text := m.atomicText(t)
		if r, width := utf8.DecodeRuneInString(text); width > 0 && width == len(text) {
			return int(r), true
		}
	}
	return 0, m.raise(m.typeError("character", t))
}

func (m *Machine) applyFunction(f functor) {
	function := m.functors[f].evaluator
	first := len(m.operands) - int(m.functors[f].arity)
	var operands [2]number
	finite := true
	for i, operand := range m.operands[first:] {
		operands[len(m.operands)-first-1-i] = operand
		finite = finite && (!operand.isFloat() || operand.float-operand.float == 0)
	}
	for _, operand := range operands {
		if function.integral && operand.isFloat() {
			m.throw(m.typeError("integer", m.numberTerm(operand)))
		}
	}
	result := function.apply(m, operands[0], operands[1])
	if words := max(result.words(), operands[0].words(), operands[1].words()); words > 0 {
		m.checkIntegerSize(float64(result.words()-1) * 64)
		m.charge(inferenceCost + words + words*min(operands[0].words(), operands[1].words())/64)
	}
	if result.isFloat() && first < len(m.operands) {
		if result.isNaN() {
			m.throwEvaluation("undefined")
		} else if finite && math.IsInf(result.float, 0) {
			m.throwEvaluation("float_overflow")
		}
	}
	m.operands = append(m.operands[:first], result)
}

func (m *Machine) throwEvaluation(problem string) {
	m.throw(m.errorTerm("evaluation_error", m.atom(problem)))
}

func (m *Machine) checkIntegerSize(bits float64) {
	if bits > maxIntegerBits {
		panic(limitReached("integer_size"))
	}
}

func compareValues(m *Machine, a []Term) bool {
	if left, ok := m.quickValue(a[0], quickDepth); ok {
		if right, ok := m.quickValue(a[1], quickDepth); ok {
			return orderSatisfies(m.current.functor, int(left-right))
		}
	}
	left, ok := m.evaluate(a[0])
	if !ok {
		return false
	}
	right, ok := m.evaluate(a[1])
	if ok && (left.isNaN() || right.isNaN()) {
		return m.current.functor == functorDiffer
	}
	return ok && orderSatisfies(m.current.functor, compareNumbers(left, right))
}

func successor(m *Machine, a []Term) bool {
	for _, arg := range a {
		switch {
		case arg.isRef():
		case !m.isInteger(arg):
			return m.raise(m.typeError("integer", arg))
		case m.numberOf(arg).sign() < 0:
			return m.raise(m.typeError("not_less_than_zero", arg))
		}
	}
	switch {
	case !a[0].isRef():
		return m.unify(a[1], m.numberTerm(add(m.numberOf(a[0]), fromInt(1))))
	case a[1].isRef():
		return m.raise(m.instantiationError())
	}
	return a[1] != small(0) && m.unify(a[0], m.numberTerm(add(m.numberOf(a[1]), fromInt(-1))))
}

func plus(m *Machine, a []Term) bool {
	switch {
	case a[0].isRef():
		return m.unify(a[0], m.numberTerm(subtract(m.needInteger(a[2]), m.needInteger(a[1]))))
	case a[1].isRef():
		return m.unify(a[1], m.numberTerm(subtract(m.needInteger(a[2]), m.needInteger(a[0]))))
	case !a[2].isRef():
		m.needInteger(a[2])
	}
	return m.unify(a[2], m.numberTerm(add(m.needInteger(a[0]), m.needInteger(a[1]))))
}

func between(m *Machine, a []Term) bool {
	low, high := m.needInteger(a[0]), fromFloat(math.Inf(1))
	if !a[1].isAtom() || m.atomName(a[1]) != "inf" && m.atomName(a[1]) != "infinite" {
		high = m.needInteger(a[1])
	}
	if !a[2].isRef() {
		value := m.needInteger(a[2])
		return compareNumbers(low, value) <= 0 && compareNumbers(value, high) <= 0
	}
	order := compareNumbers(low, high)
	if order < 0 {
		m.retry(m.numberTerm(add(low, fromInt(1))), a[1], a[2])
	}
	m.bind(a[2], a[0])
	return order <= 0
}
