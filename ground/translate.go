package ground

// translation is the completion of a program: an atom is true exactly when a
// rule supports it. Its variables are the atoms, then bodies that need a name.
type translation struct {
	program   *Program
	clauses   clauseList
	variables int
	guessed   []Atom
	loops     loops
	scratch   []Literal
}

func translate(p *Program) *translation {
	t := &translation{program: p, variables: len(p.atoms)}
	rulesByHead := newTable(len(p.atoms), func(add func(key, value int32)) {
		for i, r := range p.rules {
			add(int32(r.head), int32(i))
		}
	})
	t.loops.findComponents(p)
	for _, constraint := range rulesByHead.at(int32(Never)) {
		t.imply(p.body(constraint), falseLiteral)
	}
	for atom := Never + 1; int(atom) < len(p.atoms); atom++ {
		if p.atoms[atom].isFact {
			t.clauses.addClause(atom.True())
			continue
		}
		if p.atoms[atom].isGuessed {
			t.guessed = append(t.guessed, atom)
		}
		t.define(atom, rulesByHead.at(int32(atom)))
	}
	t.loops.indexRules(len(p.atoms))
	return t
}

func (t *translation) imply(body []Literal, head Literal) {
	t.scratch = append(t.scratch[:0], head)
	for _, literal := range body {
		t.scratch = append(t.scratch, literal.not())
	}
	t.clauses.add(1, t.scratch)
}

// name returns a literal that holds exactly when the body does.
func (t *translation) name(body []Literal) Literal {
	switch len(body) {
	case 0:
		return trueLiteral
	case 1:
		return body[0]
	}
	name := Atom(t.variables).True()
	t.variables++
	t.imply(body, name)
	for _, literal := range body {
		t.clauses.addClause(name.not(), literal)
	}
	return name
}

// define adds the clauses of one atom. Off loops, and with few rules, one body
// is multiplied out instead of named: gophersat pays for every variable at every conflict.
func (t *translation) define(atom Atom, rules []int32) {
	p := t.program
	onLoop := t.loops.contains(atom)
	support := make([]Literal, 1, 8)
	support[0] = atom.False()
	var unnamed []Literal
	for _, number := range rules {
		body := p.body(number)
		if !onLoop && len(rules) <= 3 && unnamed == nil && len(body) > 1 {
			unnamed = body
		} else {
			name := t.name(body)
			support = append(support, name)
			if onLoop {
				t.loops.addRule(atom, name, body)
			}
			body = support[len(support)-1:]
		}
		if !p.rules[number].isChoice {
			t.imply(body, atom.True())
		}
	}
	if unnamed == nil {
		t.clauses.add(1, support)
	}
	for _, literal := range unnamed {
		t.clauses.add(1, append(support, literal))
	}
}
