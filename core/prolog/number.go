package prolog

import (
	"cmp"
	"math"
	"math/big"
)

// A number is a value of arithmetic. An integer that fits in 64 bits is never of kind boxBig.
type number struct {
	kind  boxKind
	int   int64
	float float64
	big   *big.Int
}

func fromInt(n int64) number     { return number{kind: boxInt, int: n} }
func fromFloat(f float64) number { return number{kind: boxFloat, float: f} }

func fromBig(n *big.Int) number {
	if n.IsInt64() {
		return fromInt(n.Int64())
	}
	return number{kind: boxBig, big: n}
}

func (m *Machine) numberOf(t Term) number {
	if t.isSmall() {
		return fromInt(int64(t.smallValue()))
	}
	b := &m.boxes[t.index()]
	return number{kind: b.kind, int: int64(b.bits), float: math.Float64frombits(b.bits), big: b.big}
}

func (m *Machine) numberTerm(n number) Term {
	switch n.kind {
	case boxInt:
		return m.integer(n.int)
	case boxBig:
		return m.bigInteger(n.big)
	}
	return m.float(n.float)
}

func (n number) isFloat() bool { return n.kind == boxFloat }
func (n number) isNaN() bool   { return n.isFloat() && math.IsNaN(n.float) }

func (n number) asBig() *big.Int {
	if n.kind == boxBig {
		return n.big
	}
	return big.NewInt(n.int)
}

func (n number) asFloat() float64 {
	switch n.kind {
	case boxInt:
		return float64(n.int)
	case boxBig:
		f, _ := n.big.Float64()
		return f
	}
	return n.float
}

func (n number) sign() int {
	switch n.kind {
	case boxInt:
		return cmp.Compare(n.int, 0)
	case boxBig:
		return n.big.Sign()
	}
	return cmp.Compare(n.float, 0)
}

// words returns the size of a large integer, and zero for other numbers.
func (n number) words() int {
	if n.kind != boxBig {
		return 0
	}
	return n.big.BitLen()/64 + 1
}

func compareNumbers(a, b number) int {
	switch {
	case a.kind == boxInt && b.kind == boxInt:
		return cmp.Compare(a.int, b.int)
	case a.isFloat() || b.isFloat():
		return cmp.Compare(a.asFloat(), b.asFloat())
	}
	return a.asBig().Cmp(b.asBig())
}

// orderNumbers is the standard order: by value, and then a float before an integer, and -0.0 before 0.0.
func orderNumbers(a, b number) int {
	switch order := compareNumbers(a, b); {
	case order != 0:
		return order
	case a.isFloat() && b.isFloat():
		return cmp.Compare(math.Copysign(1, a.float), math.Copysign(1, b.float))
	}
	return cmp.Compare(b.kind, a.kind)
}

func negate(n number) number {
	switch {
	case n.isFloat():
		return fromFloat(-n.float)
	case n.kind == boxInt && n.int != math.MinInt64:
		return fromInt(-n.int)
	}
	return fromBig(new(big.Int).Neg(n.asBig()))
}

func absolute(n number) number {
	if n.sign() < 0 || n.isFloat() && math.Signbit(n.float) {
		return negate(n)
	}
	return n
}

func add(a, b number) number {
	if a.isFloat() || b.isFloat() {
		return fromFloat(a.asFloat() + b.asFloat())
	}
	if sum := a.int + b.int; a.kind == boxInt && b.kind == boxInt && (sum > a.int) == (b.int > 0) {
		return fromInt(sum)
	}
	return fromBig(new(big.Int).Add(a.asBig(), b.asBig()))
}

func subtract(a, b number) number {
	if a.isFloat() || b.isFloat() {
		return fromFloat(a.asFloat() - b.asFloat())
	}
	return add(a, negate(b))
}

func multiply(a, b number) number {
	if a.isFloat() || b.isFloat() {
		return fromFloat(a.asFloat() * b.asFloat())
	}
	if a.kind == boxInt && b.kind == boxInt && math.Abs(float64(a.int)*float64(b.int)) < 1<<62 {
		return fromInt(a.int * b.int)
	}
	return fromBig(new(big.Int).Mul(a.asBig(), b.asBig()))
}

// divide divides integers, rounding towards zero or, if floored, downwards. The divisor is not zero.
func divide(a, b number, floored bool) (quotient, remainder number) {
	if a.kind == boxInt && b.kind == boxInt && a.int != math.MinInt64 {
		quotient, remainder = fromInt(a.int/b.int), fromInt(a.int%b.int)
	} else {
		q, r := new(big.Int).QuoRem(a.asBig(), b.asBig(), new(big.Int))
		quotient, remainder = fromBig(q), fromBig(r)
	}
	if floored && remainder.sign()*b.sign() < 0 {
		return add(quotient, fromInt(-1)), add(remainder, b)
	}
	return quotient, remainder
}
