package oracle

import (
	"fmt"
	"slices"
	"strings"
)

// A shape is the kind of program that a task is about.
type shape struct {
	name                 string
	recursion, invention bool
	// large says that its program is grown from a short one, as the long clauses are too many to list.
	large bool
	// The ranges of the bounds, and of the number of background predicates.
	vars, body, clauses, symbols [2]int
}

var shapes = []shape{
	{name: "one clause", vars: [2]int{3, 4}, body: [2]int{2, 4}, clauses: [2]int{1, 1}, symbols: [2]int{2, 4}},
	{name: "union", vars: [2]int{2, 3}, body: [2]int{1, 3}, clauses: [2]int{2, 3}, symbols: [2]int{2, 4}},
	{name: "recursion", recursion: true, vars: [2]int{2, 3}, body: [2]int{2, 3}, clauses: [2]int{2, 3}, symbols: [2]int{1, 3}},
	{name: "invention", invention: true, vars: [2]int{2, 3}, body: [2]int{2, 2}, clauses: [2]int{2, 3}, symbols: [2]int{1, 3}},
	{name: "recursive invention", recursion: true, invention: true, vars: [2]int{3, 3}, body: [2]int{2, 2}, clauses: [2]int{3, 3}, symbols: [2]int{1, 2}},
}

// Each %s is the name of a background predicate.
var constraints = []string{
	":- body_literal(C,%s,_,_), body_literal(C,%s,_,_).",
	":- clause(C), #count{Vs : body_literal(C,%s,_,Vs)} > 1.",
	":- clause(C), not body_literal(C,%s,_,_).",
	":- clause(C), #count{V : var_type(C,V,t0)} != 2.",
	":- clause(C), #count{V : var_type(C,V,t1)} > 1.",
	":- clause_var(C,V), #count{P,Vs : var_in_literal(C,P,Vs,V)} == 1.",
	":- body_size(_,1).",
	":- body_literal(_,%s,_,(0,2)).",
	":- body_literal(C,%s,_,Vs), var_pos(V,Vs,0), not head_var(C,V).",
	"bad_body(%s,(0,1)).",
	"functional(%s,2).",
	"irreflexive(%s,2).",
	":- recursive_clause(C,_,_), body_literal(C,%s,_,_).",
	":- invented(_,1).",
	":- not clause(1).",
	":- body_size(0,N), N > 1.",
	":- not body_literal(_,%s,_,_).",
	":- #count{C : body_literal(C,%s,_,_)} > 1.",
	":- num_clauses(f,2).",
}

var metarules = []string{
	"metarule([P,Q],[P,A,B],[[Q,A,B]]).",
	"metarule([P,Q],[P,A,B],[[Q,B,A]]).",
	"metarule([P,Q,R],[P,A,B],[[Q,A,C],[R,C,B]]).",
	"metarule([P,Q],[P,A,B],[[Q,A,C],[P,C,B]]).",
	"metarule([P,Q,R],[P,A,B],[[Q,A,B],[R,B]]).",
	"metarule([P,Q,R],[P,A,B],[[Q,A,B],[R,A,B]]).",
	"metarule([P,Q],[P,A],[[Q,A]]).",
	"metarule([P,Q,R],[P,A],[[Q,A,B],[R,B]]).",
}

func (p *problem) declare(format string, args ...any) {
	p.biasText += fmt.Sprintf(format, args...) + "\n"
}

// option declares something now and then, and reports whether it did.
func (p *problem) option(chance int, feature, text string) bool {
	chosen := p.percent(chance)
	if chosen {
		p.note(feature)
		p.biasText += text + "\n"
	}
	return chosen
}

func (p *problem) writeBias(s shape) {
	within := func(bounds [2]int) int { return p.between(bounds[0], bounds[1]) }
	vars := within(s.vars)
	for _, head := range p.heads {
		vars = max(vars, len(head.sorts))
		p.declare("head_pred(%s,%d).", head.name, len(head.sorts))
	}
	for _, body := range p.symbols {
		p.declare("body_pred(%s,%d).", body.name, len(body.sorts))
	}
	p.declare("max_vars(%d). max_body(%d).", vars, within(s.body))
	p.clauses = max(within(s.clauses), len(p.heads))
	if !p.option(25, "no max_clauses", "") {
		p.declare("max_clauses(%d).", p.clauses)
	}
	if s.recursion && (s.invention || p.percent(85)) {
		p.declare("enable_recursion.")
	} else if s.recursion {
		p.declare("body_pred(f,%d).", len(p.heads[0].sorts))
	}
	if s.invention {
		p.declare("enable_pi.")
	}
	if s.recursion && s.invention {
		p.option(50, "only inventions recurse", ":- body_literal(_,f,_,_).")
	}
	nonDatalog := p.option(4, "non_datalog", "non_datalog.")
	if directed := p.writeModes(); !directed || nonDatalog {
		p.fidelity = max(p.fidelity, p.undirected)
	}
	p.writeConstraints()
}

// writeModes declares types and directions, and reports whether every predicate has a direction.
func (p *problem) writeModes() (directed bool) {
	typed, directions := pick(p.dice, 0, 0, 0, 100, 100, 60), pick(p.dice, 0, 0, 0, 100, 100, 60)
	if len(p.bySort) > 1 && p.percent(70) {
		typed = 100
	}
	if p.undirected != exact && p.percent(70) {
		directions = 100
	}
	names := map[int]string{0: "no ", 60: "partial ", 100: ""}
	p.note(names[typed] + "types")
	p.note(names[directions] + "directions")
	for _, s := range slices.Concat(p.heads, p.symbols) {
		var types, modes string
		for position, sort := range s.sorts {
			types += fmt.Sprintf("t%d,", sort)
			modes += map[byte]string{'i': "in,", 'o': "out,"}[s.mode[position]]
		}
		if len(s.sorts) > 1 {
			types, modes = strings.TrimSuffix(types, ","), strings.TrimSuffix(modes, ",")
		}
		if p.percent(typed) {
			p.declare("type(%s,(%s)).", s.name, types)
		}
		if p.percent(directions) {
			p.declare("direction(%s,(%s)).", s.name, modes)
		}
	}
	return directions == 100
}

func (p *problem) writeConstraints() {
	for chance := 25; p.option(chance, "constraints", ""); chance = 20 {
		text := pick(p.dice, constraints...)
		for strings.Contains(text, "%s") {
			text = strings.Replace(text, "%s", pick(p.dice, p.symbols...).name, 1)
		}
		p.biasText += text + "\n"
	}
	p.option(10, "metarules", strings.Join(shuffled(p.dice, metarules)[:p.between(4, 7)], "\n"))
}
