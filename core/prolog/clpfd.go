package prolog

// The comparisons of CLP(FD) are decided here when at most one value is unknown and the case is simple.
// Anything else goes to the propagators of library/clpfd.pl.

// plainComparisons gives the arithmetic comparison that each constraint is on known integers.
var plainComparisons = map[string]functor{
	"#=": functorSame, `#\=`: functorDiffer, "#<": functorLess, "#>": functorGreater, "#=<": functorAtMost, "#>=": functorAtLeast,
}

func init() {
	for name, comparison := range plainComparisons {
		builtins[name+"/2"] = func(m *Machine, a []Term) bool { return m.postComparison(comparison, a[0], a[1]) }
	}
}

func (m *Machine) postComparison(comparison functor, left, right Term) bool {
	a, leftKnown := m.quickValue(left, quickDepth)
	b, rightKnown := m.quickValue(right, quickDepth)
	if leftKnown && rightKnown {
		return orderSatisfies(comparison, int(a-b))
	}
	if comparison == functorSame && (leftKnown || rightKnown) {
		unknown, value := left, b
		if leftKnown {
			unknown, value = right, a
		}
		if variable, solution, ok := m.isolate(unknown, value); ok {
			return m.unify(variable, m.integer(solution))
		}
	}
	if rightKnown && m.boundFresh(left, comparison, b) || leftKnown && m.boundFresh(right, mirrored(comparison), a) {
		return true
	}
	m.registers[0], m.registers[1], m.registers[2] = m.functors[comparison].name, left, right
	m.jump = m.predIn(m.system, functorFDPost)
	return true
}

func mirrored(comparison functor) functor {
	switch comparison {
	case functorLess:
		return functorGreater
	case functorGreater:
		return functorLess
	case functorAtMost:
		return functorAtLeast
	case functorAtLeast:
		return functorAtMost
	}
	return comparison
}

// boundFresh gives t its first bound, if it is a variable without constraints and the comparison is an inequality.
func (m *Machine) boundFresh(t Term, comparison functor, bound int64) bool {
	if !t.isRef() || m.isConstrained(t) {
		return false
	}
	low, high := minusInfinity, plusInfinity
	switch comparison {
	case functorLess:
		high = m.integer(bound - 1)
	case functorAtMost:
		high = m.integer(bound)
	case functorGreater:
		low = m.integer(bound + 1)
	case functorAtLeast:
		low = m.integer(bound)
	default:
		return false
	}
	intervals := m.build(functorList, m.build(functorMinus, low, high), atomNil)
	m.assign(m.constrain(t)+constraintDomain, m.build(functorDomain, intervals, small(0)))
	return true
}

// plainlyInside reports whether a value is a small integer in the first interval of a domain.
func (m *Machine) plainlyInside(value, domain Term) bool {
	first := m.arg(m.arg(domain, 0), 0)
	low, high := m.arg(first, 0), m.arg(first, 1)
	return value.isSmall() && (low == minusInfinity || low.isSmall() && low <= value) && (high == plusInfinity || high.isSmall() && value <= high)
}

// isolate solves t = value, if t is one variable with known values added and subtracted.
func (m *Machine) isolate(t Term, value int64) (variable Term, solution int64, ok bool) {
	for range quickDepth {
		if t.isRef() {
			return t, value, true
		}
		adds := m.is(t, functorPlus)
		if !adds && !m.is(t, functorMinus) {
			break
		}
		known, rightKnown := m.quickValue(m.arg(t, 1), quickDepth)
		if !rightKnown {
			if known, ok = m.quickValue(m.arg(t, 0), quickDepth); !ok {
				break
			}
		}
		switch {
		case adds:
			value -= known
		case rightKnown:
			value += known
		default:
			value = known - value
		}
		if rightKnown {
			t = m.arg(t, 0)
		} else {
			t = m.arg(t, 1)
		}
	}
	return 0, 0, false
}
