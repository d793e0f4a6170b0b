package prolog

type quickResult uint8

const (
	quickFailed quickResult = iota
	quickSucceeded
	quickDeclined
)

// quick runs an opQuick instruction, given its functor and three operands.
// When it declines, the result has a value, as the general call that follows expects.
func (m *Machine) quick(instruction, slots []Term) quickResult {
	f, left, right, result := instruction[0], instruction[1], instruction[2], instruction[3]
	if left&tagMask == operandSlot {
		left = m.deref(slots[left>>tagBits])
	}
	if right&tagMask == operandSlot {
		right = m.deref(slots[right>>tagBits])
	}
	if !left.isSmall() || !right.isSmall() {
		m.load(result, slots)
		return quickDeclined
	}
	a, b := int64(left.smallValue()), int64(right.smallValue())
	var holds bool
	if result == atomNil {
		holds = orderSatisfies(f, int(a-b))
	} else {
		switch f {
		case functorPlus:
			a += b
		case functorMinus:
			a -= b
		default:
			a *= b
		}
		value := small(int(a))
		if !fitsSmall(a) {
			value = m.integer(a)
		}
		if holds = result&tagMask == operandFirst; holds {
			slots[result>>tagBits] = value
		} else if wanted := m.deref(slots[result>>tagBits]); wanted.isRef() || wanted.isSmall() {
			holds = m.unify(wanted, value)
		} else {
			return quickDeclined // under #=, it may be an expression
		}
	}
	m.fuel -= inferenceCost
	if holds {
		return quickSucceeded
	}
	return quickFailed
}

// orderSatisfies reports whether an arithmetic comparison holds, given the sign of its left side minus its right.
func orderSatisfies(comparison functor, order int) bool {
	switch comparison {
	case functorLess:
		return order < 0
	case functorGreater:
		return order > 0
	case functorAtMost:
		return order <= 0
	case functorAtLeast:
		return order >= 0
	case functorSame:
		return order == 0
	}
	return order != 0
}

const quickDepth = 6

// quickValue evaluates a shallow expression of the commonest functions, if every value in it is a small integer.
func (m *Machine) quickValue(t Term, depth int) (value int64, ok bool) {
	if t = m.deref(t); t.isSmall() {
		return int64(t.smallValue()), true
	}
	if depth == 0 || !t.isCompound() {
		return 0, false
	}
	cells := m.cells(t)
	f := cells[0]
	if f != functorPlus && f != functorMinus && f != functorTimes && f != functorMod && f != functorSlashes {
		return 0, false
	}
	a, ok := m.quickValue(cells[1], depth-1)
	if !ok {
		return 0, false
	}
	b, ok := m.quickValue(cells[2], depth-1)
	switch {
	case !ok:
		return 0, false
	case f == functorPlus:
		a += b
	case f == functorMinus:
		a -= b
	case f == functorTimes:
		a *= b
	case a < 0 || b <= 0:
		return 0, false
	case f == functorMod:
		a %= b
	default:
		a /= b
	}
	return a, fitsSmall(a)
}
