package prolog

import (
	"cmp"
	"math"
	"math/big"
)

type functionKey struct {
	name  string
	arity int
}

// An evaluator computes an arithmetic function. It ignores the operands past its arity.
type evaluator struct {
	apply    func(m *Machine, a, b number) number
	integral bool // it takes only integers
}

var evaluators = map[functionKey]*evaluator{}

var unsupportedFunctions = []functionKey{
	{"rdiv", 2}, {"rational", 1}, {"rationalize", 1}, {"numerator", 1}, {"denominator", 1}, {"cputime", 0}, {"realtime", 0},
	{"powm", 3}, {"nexttoward", 2}, {"roundtoward", 2}, {"getbit", 2}, {"popcount", 1},
}

func init() {
	defineConstants()
	defineFloatFunctions()
	defineGeneralFunctions()
	defineIntegerFunctions()
}

func defineConstants() {
	for name, value := range map[string]number{
		"pi": fromFloat(math.Pi), "e": fromFloat(math.E), "inf": fromFloat(math.Inf(1)), "infinite": fromFloat(math.Inf(1)),
		"nan": fromFloat(math.NaN()), "epsilon": fromFloat(0x1p-52), "max_integer": fromInt(math.MaxInt64), "min_integer": fromInt(math.MinInt64),
		"max_tagged_integer": fromInt(1<<56 - 1), "min_tagged_integer": fromInt(-1 << 56),
	} {
		evaluators[functionKey{name, 0}] = &evaluator{apply: func(*Machine, number, number) number { return value }}
	}
	evaluators[functionKey{"random_float", 0}] = &evaluator{apply: func(m *Machine, _, _ number) number {
		return fromFloat((float64(m.random()>>12) + 0.5) / (1 << 52))
	}}
}

func defineFloatFunctions() {
	for name, function := range map[string]func(float64) float64{
		"sqrt": math.Sqrt, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
		"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh, "asinh": math.Asinh, "acosh": math.Acosh, "atanh": math.Atanh,
		"exp": math.Exp, "log": math.Log, "log2": math.Log2, "log10": math.Log10, "erf": math.Erf, "erfc": math.Erfc,
		"float": func(x float64) float64 { return x }, "cot": func(x float64) float64 { return 1 / math.Tan(x) },
		"acot":   func(x float64) float64 { return math.Atan(1 / x) },
		"lgamma": func(x float64) float64 { y, _ := math.Lgamma(x); return y },
	} {
		evaluators[functionKey{name, 1}] = &evaluator{apply: func(_ *Machine, a, _ number) number { return fromFloat(function(a.asFloat())) }}
	}
	for name, function := range map[string]func(x, y float64) float64{
		"atan2": math.Atan2, "atan": math.Atan2, "copysign": math.Copysign,
		"log": func(base, x float64) float64 { return math.Log(x) / math.Log(base) },
	} {
		evaluators[functionKey{name, 2}] = &evaluator{apply: func(_ *Machine, a, b number) number { return fromFloat(function(a.asFloat(), b.asFloat())) }}
	}
	for name, round := range map[string]func(float64) float64{
		"integer": math.Round, "round": math.Round, "truncate": math.Trunc, "trunc": math.Trunc, "floor": math.Floor, "ceiling": math.Ceil, "ceil": math.Ceil,
	} {
		evaluators[functionKey{name, 1}] = &evaluator{apply: func(m *Machine, a, _ number) number {
			if !a.isFloat() {
				return a
			}
			return m.wholeNumber(round(a.float))
		}}
	}
}

func (m *Machine) wholeNumber(f float64) number {
	if math.Abs(f) < 1<<62 {
		return fromInt(int64(f))
	}
	if math.IsNaN(f) || math.IsInf(f, 0) {
		m.throwEvaluation("undefined")
	}
	fraction, exponent := math.Frexp(f)
	return fromBig(new(big.Int).Lsh(big.NewInt(int64(fraction*(1<<53))), uint(exponent-53)))
}

func defineGeneralFunctions() {
	for key, apply := range map[functionKey]func(m *Machine, a, b number) number{
		{"+", 2}: func(_ *Machine, a, b number) number { return add(a, b) },
		{"-", 2}: func(_ *Machine, a, b number) number { return subtract(a, b) },
		{"*", 2}: func(_ *Machine, a, b number) number { return multiply(a, b) },
		{"/", 2}: quotient, {"**", 2}: power, {"^", 2}: power,
		{"-", 1}:                     func(_ *Machine, a, _ number) number { return negate(a) },
		{"+", 1}:                     func(_ *Machine, a, _ number) number { return a },
		{"eval", 1}:                  func(_ *Machine, a, _ number) number { return a },
		{"abs", 1}:                   func(_ *Machine, a, _ number) number { return absolute(a) },
		{"min", 2}:                   func(_ *Machine, a, b number) number { return extreme(a, b, -1) },
		{"max", 2}:                   func(_ *Machine, a, b number) number { return extreme(a, b, 1) },
		{"float_integer_part", 1}:    integerPart,
		{"float_fractional_part", 1}: func(m *Machine, a, b number) number { return subtract(a, integerPart(m, a, b)) },
		{"sign", 1}: func(_ *Machine, a, _ number) number {
			if !a.isFloat() {
				return fromInt(int64(a.sign()))
			} else if a.isNaN() {
				return a
			}
			return fromFloat(float64(a.sign()))
		},
	} {
		evaluators[key] = &evaluator{apply: apply}
	}
}

func integerPart(_ *Machine, a, _ number) number {
	if a.isFloat() {
		return fromFloat(math.Trunc(a.float))
	}
	return a
}

// extreme returns the lesser or the greater number. Between equals it prefers the float.
func extreme(a, b number, direction int) number {
	order := compareNumbers(a, b)
	if order == 0 { // -0.0 is below zero
		order = cmp.Compare(math.Copysign(1, a.asFloat()), math.Copysign(1, b.asFloat()))
	}
	if b.isNaN() || !a.isNaN() && (order == direction || order == 0 && a.isFloat()) {
		return a
	}
	return b
}

func quotient(m *Machine, a, b number) number {
	if b.sign() == 0 {
		if a.sign() == 0 && (a.isFloat() || b.isFloat()) {
			m.throwEvaluation("undefined")
		}
		m.throwEvaluation("zero_divisor")
	}
	if !a.isFloat() && !b.isFloat() {
		if whole, remainder := divide(a, b, false); remainder.sign() == 0 {
			return whole
		}
	}
	return fromFloat(a.asFloat() / b.asFloat())
}

func power(m *Machine, a, b number) number {
	if b.sign() == 0 || a.kind == boxInt && a.int == 1 {
		return fromInt(1)
	}
	if a.sign() == 0 && b.sign() < 0 {
		m.throwEvaluation("zero_divisor")
	}
	switch {
	case a.kind == boxInt && a.int == 0:
		return a
	case a.isFloat() || b.isFloat():
	case a.kind == boxInt && a.int == -1:
		return fromInt(1 - 2*int64(b.asBig().Bit(0)))
	case b.sign() > 0:
		m.checkIntegerSize(float64(a.asBig().BitLen()-1) * b.asFloat())
		result := fromBig(new(big.Int).Exp(a.asBig(), b.asBig(), nil))
		m.charge(result.words() * result.words() / 256)
		return result
	}
	return fromFloat(math.Pow(a.asFloat(), b.asFloat()))
}

func defineIntegerFunctions() {
	division := func(floored, wantRemainder bool) func(m *Machine, a, b number) number {
		return func(m *Machine, a, b number) number {
			if b.sign() == 0 {
				m.throwEvaluation("zero_divisor")
			}
			whole, remainder := divide(a, b, floored)
			if wantRemainder {
				return remainder
			}
			return whole
		}
	}
	bitwise := func(operation func(z, x, y *big.Int) *big.Int) func(m *Machine, a, b number) number {
		return func(_ *Machine, a, b number) number { return fromBig(operation(new(big.Int), a.asBig(), b.asBig())) }
	}
	for key, apply := range map[functionKey]func(m *Machine, a, b number) number{
		{"//", 2}: division(false, false), {"rem", 2}: division(false, true), {"div", 2}: division(true, false), {"mod", 2}: division(true, true),
		{`/\`, 2}: bitwise((*big.Int).And), {`\/`, 2}: bitwise((*big.Int).Or), {"xor", 2}: bitwise((*big.Int).Xor),
		{"<<", 2}: shift, {"gcd", 2}: greatestDivisor,
		{">>", 2}:   func(m *Machine, a, b number) number { return shift(m, a, negate(b)) },
		{`\`, 1}:    func(_ *Machine, a, _ number) number { return subtract(fromInt(-1), a) },
		{"succ", 1}: func(_ *Machine, a, _ number) number { return add(a, fromInt(1)) },
		{"plus", 2}: func(_ *Machine, a, b number) number { return add(a, b) },
		{"lcm", 2}: func(m *Machine, a, b number) number {
			if a.sign() == 0 {
				return a
			}
			return absolute(quotient(m, multiply(a, b), greatestDivisor(m, a, b)))
		},
		{"msb", 1}: func(m *Machine, a, _ number) number { return fromInt(int64(m.positive(a).BitLen() - 1)) },
		{"lsb", 1}: func(m *Machine, a, _ number) number { return fromInt(int64(m.positive(a).TrailingZeroBits())) },
		{"random", 1}: func(m *Machine, a, _ number) number {
			return fromBig(new(big.Int).Mod(new(big.Int).SetUint64(m.random()), m.positive(a)))
		},
	} {
		evaluators[key] = &evaluator{apply: apply, integral: true}
	}
}

func (m *Machine) positive(n number) *big.Int {
	if n.sign() <= 0 {
		m.throw(m.domainError("not_less_than_one", m.numberTerm(n)))
	}
	return n.asBig()
}

func shift(m *Machine, a, left number) number {
	if a.sign() == 0 {
		return a
	}
	if left.sign() < 0 {
		return fromBig(new(big.Int).Rsh(a.asBig(), uint(min(-left.asFloat(), 2*maxIntegerBits))))
	}
	m.checkIntegerSize(left.asFloat())
	return fromBig(new(big.Int).Lsh(a.asBig(), uint(left.int)))
}

func greatestDivisor(m *Machine, a, b number) number {
	for b.sign() != 0 {
		m.charge(1 + a.words())
		_, remainder := divide(a, b, false)
		a, b = b, remainder
	}
	return absolute(a)
}

// random is SplitMix64 from a fixed seed, so that a run repeats exactly.
func (m *Machine) random() uint64 {
	m.randomState += 0x9E3779B97F4A7C15
	z := m.randomState
	z = (z ^ z>>30) * 0xBF58476D1CE4E5B9
	z = (z ^ z>>27) * 0x94D049BB133111EB
	return z ^ z>>31
}
