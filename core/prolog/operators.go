package prolog

import (
	"maps"
	"slices"
	"strings"
)

// syntax is what directives can change about reading and writing.
type syntax struct {
	operators    operatorTable // shared, so replaced and never changed
	doubleQuotes string
}

type operatorTable map[string]operatorSet

// An operatorSet holds the definitions of one name, by fixity. A priority of zero means none.
type operatorSet [3]operator

const (
	prefix = iota
	infix
	postfix
)

type operator struct {
	priority int
	kind     string // such as xfy
}

const (
	maxPriority      = 1200
	argumentPriority = 999
)

var operatorKinds = map[string]int{"fx": prefix, "fy": prefix, "xfx": infix, "xfy": infix, "yfx": infix, "xf": postfix, "yf": postfix}

var defaultOperators = make(operatorTable, 96).
	with(1200, "xfx", ":- --> =>").
	with(1200, "fx", ":- ?-").
	with(1150, "fx", "dynamic discontiguous initialization meta_predicate module_transparent multifile public table "+
		"thread_initialization thread_local volatile").
	with(1105, "xfy", "|").
	with(1100, "xfy", ";").
	with(1050, "xfy", "-> *->").
	with(1000, "xfy", ",").
	with(900, "fy", `\+`).
	with(800, "xfx", ":=").
	with(700, "xfx", `< = =.. =@= \=@= =:= =< == =\= > >= @< @=< @> @>= \= \== as is >:< :<`).
	with(600, "xfy", ":").
	with(500, "yfx", `+ - /\ \/`).
	with(400, "yfx", "* / // mod rdiv div rem xor << >>").
	with(200, "xfx", "**").
	with(200, "xfy", "^").
	with(200, "fy", `- + \`).
	with(1, "fx", "$")

func (table operatorTable) withCLPFD() operatorTable {
	return maps.Clone(table).
		with(760, "yfx", "#<==>").
		with(750, "xfy", "#==>").
		with(750, "yfx", "#<==").
		with(740, "yfx", `#\/`).
		with(730, "yfx", `#\`).
		with(720, "yfx", `#/\`).
		with(710, "fy", `#\`).
		with(700, "xfx", `#> #< #>= #=< #= #\= in ins in_set`).
		with(450, "xfx", "..").
		with(150, "fx", "#")
}

// with defines some space-separated names in a table that is not shared yet.
func (table operatorTable) with(priority int, kind, names string) operatorTable {
	return table.withNames(priority, kind, strings.Fields(names))
}

func (table operatorTable) withNames(priority int, kind string, names []string) operatorTable {
	for _, name := range names {
		set := table[name]
		set[operatorKinds[kind]] = operator{priority, kind}
		table[name] = set
	}
	return table
}

func (set operatorSet) priority() int {
	return max(set[prefix].priority, set[infix].priority, set[postfix].priority)
}

// left and right return the highest priority of an operand.
func (op operator) left() int  { return op.operand(op.kind[0]) }
func (op operator) right() int { return op.operand(op.kind[len(op.kind)-1]) }

func (op operator) operand(letter byte) int {
	if letter == 'y' {
		return op.priority
	}
	return op.priority - 1
}

func init() {
	register(map[string]builtin{"op/3": defineOperators, "$operators/1": listOperators})
}

func defineOperators(m *Machine, a []Term) bool {
	priority, kind := m.needInt(a[0]), m.needAtom(a[1])
	if priority < 0 || priority > maxPriority {
		m.throw(m.domainError("operator_priority", a[0]))
	}
	if _, known := operatorKinds[kind]; !known {
		m.throw(m.domainError("operator_specifier", a[1]))
	}
	atoms := []Term{a[2]}
	if m.is(a[2], functorList) {
		atoms = m.listItems(a[2])
	}
	var names []string
	for _, atom := range atoms {
		if atom, _ = m.unqualify(atom, m.user); atom == atomComma {
			m.throw(m.permissionError("modify", "operator", atom))
		}
		names = append(names, m.needAtom(atom))
	}
	m.charge(4 * len(m.syntax.operators))
	m.syntax.operators = maps.Clone(m.syntax.operators).withNames(priority, kind, names)
	return true
}

func listOperators(m *Machine, a []Term) bool {
	var all []Term
	for _, name := range slices.Sorted(maps.Keys(m.syntax.operators)) {
		for _, op := range m.syntax.operators[name] {
			if op.priority > 0 {
				all = append(all, m.buildNamed("op", small(op.priority), m.atom(op.kind), m.atom(name)))
			}
		}
	}
	return m.unifyList(a[0], all)
}
