package prolog

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A textForm makes one of the terms that can stand for a text.
type textForm func(m *Machine, text string) Term

func asAtom(m *Machine, text string) Term   { m.chargeText(len(text)); return m.atom(text) }
func asString(m *Machine, text string) Term { m.chargeText(len(text)); return m.str(text) }
func asCodes(m *Machine, text string) Term  { return m.buildList(m.characters(text, true), atomNil) }
func asChars(m *Machine, text string) Term  { return m.buildList(m.characters(text, false), atomNil) }

func asNumber(m *Machine, text string) Term {
	n, ok := m.parseNumber(strings.TrimLeftFunc(text, unicode.IsSpace))
	if !ok {
		m.throw(m.errorTerm("syntax_error", m.atom("illegal_number")))
	}
	return n
}

func asNumberOrAtom(m *Machine, text string) Term {
	if n, ok := m.parseNumber(text); ok {
		return n
	}
	return asAtom(m, text)
}

// A textReader returns the text of an argument, or throws if it is not of a kind that the predicate takes.
type textReader func(m *Machine, t Term) string

// conversion relates two forms of one text, from whichever is known.
func conversion(readFirst textReader, first textForm, readSecond textReader, second textForm) builtin {
	return func(m *Machine, a []Term) bool {
		if a[0].isRef() {
			return m.unify(a[0], first(m, readSecond(m, a[1])))
		}
		text := readFirst(m, a[0])
		if a[1].isAtomic() || len(m.variablesOf(a[1])) == 0 {
			return text == readSecond(m, a[1])
		}
		return m.unify(a[1], second(m, text))
	}
}

// numeral relates a number and its text. A known text is read, since a number has many spellings.
func numeral(form textForm) builtin {
	return func(m *Machine, a []Term) bool {
		if !a[0].isRef() {
			m.need(a[0], m.isNumber(a[0]), "number")
		}
		if a[0].isRef() || len(m.variablesOf(a[1])) == 0 {
			return m.unify(a[0], asNumber(m, m.needCharacters(a[1])))
		}
		return m.unify(a[1], form(m, m.atomicText(a[0])))
	}
}

func mapping(read textReader, form textForm, change func(string) string) builtin {
	return func(m *Machine, a []Term) bool {
		text := change(read(m, a[0]))
		if a[1].isRef() {
			return m.unify(a[1], form(m, text))
		}
		return text == read(m, a[1])
	}
}

func init() {
	atomic, characters, text := (*Machine).needAtomicText, (*Machine).needCharacters, (*Machine).needText
	register(map[string]builtin{
		"atom_codes/2": conversion(atomic, asAtom, characters, asCodes), "atom_chars/2": conversion(atomic, asAtom, characters, asChars),
		"string_codes/2": conversion(text, asString, characters, asCodes), "string_chars/2": conversion(text, asString, characters, asChars),
		"atom_string/2": conversion(text, asAtom, text, asString), "string_to_atom/2": conversion(text, asString, text, asAtom),
		"name/2": conversion(atomic, asNumberOrAtom, characters, asCodes), "number_codes/2": numeral(asCodes), "number_chars/2": numeral(asChars),
		"upcase_atom/2": mapping(atomic, asAtom, strings.ToUpper), "downcase_atom/2": mapping(atomic, asAtom, strings.ToLower),
		"string_upper/2": mapping(atomic, asString, strings.ToUpper), "string_lower/2": mapping(atomic, asString, strings.ToLower),
		"text_to_string/2": func(m *Machine, a []Term) bool { return m.unify(a[1], asString(m, m.needText(a[0]))) },
		"atom_length/2":    textLength, "string_length/2": textLength,
		"char_code/2": func(m *Machine, a []Term) bool {
			if a[0].isRef() || !a[1].isRef() {
				m.needInt(a[1])
				m.needCharacter(a[1])
			}
			if a[0].isRef() {
				return m.unify(a[0], m.atom(string(m.needCharacter(a[1]))))
			}
			return m.unify(a[1], small(int(m.needCharacter(m.need(a[0], a[0].isAtom(), "character")))))
		},
		"$text_number/2": func(m *Machine, a []Term) bool {
			n, ok := m.parseNumber(m.needText(a[0]))
			return ok && m.unify(a[1], n)
		},
		"$join/3": joinTexts, "$split/3": splitAtom, "split_string/4": splitString,
		"$sub_text/5": subText, "$occurrences/3": occurrences, "$character_type/2": characterType,
		"$read_term/3": readTerm,
	})
}

func (m *Machine) characters(text string, codes bool) []Term {
	items := make([]Term, 0, len(text))
	for _, r := range text {
		if codes {
			items = append(items, small(int(r)))
		} else {
			items = append(items, m.atom(string(r)))
		}
	}
	return items
}

func (m *Machine) atomicText(t Term) (text string) {
	switch {
	case t.isAtom():
		text = m.atomName(t)
	case m.isString(t):
		text = m.boxes[t.index()].text
	default:
		n := m.numberOf(t)
		m.charge(n.words() * n.words() / 32)
		text = n.String()
	}
	m.charge(len(text) / 4)
	return text
}

// character returns what a code or a one-character atom stands for.
func (m *Machine) character(t Term) (rune, bool) {
	if t.isAtom() {
		r, width := utf8.DecodeRuneInString(m.atomName(t))
		return r, width > 0 && width == len(m.atomName(t))
	}
	return rune(t.smallValue()), t.isSmall() && t >= small(0) && t <= small(unicode.MaxRune)
}

func (m *Machine) needCharacter(t Term) rune {
	r, ok := m.character(t)
	if !ok && m.isInteger(t) {
		m.throw(m.typeError("character_code", t))
	}
	m.need(t, ok, "character")
	return r
}

// textOf returns the text of an atomic term, or of a complete list of codes or characters.
func (m *Machine) textOf(t Term) (string, bool) {
	if t.isAtomic() && t != atomNil {
		return m.atomicText(t), true
	}
	if _, tail := m.skipList(t); tail != atomNil {
		return "", false
	}
	var text []byte
	for ; t != atomNil; t = m.arg(t, 1) {
		r, ok := m.character(m.arg(t, 0))
		if !ok {
			return "", false
		}
		text = utf8.AppendRune(text, r)
	}
	return string(text), true
}

func (m *Machine) needText(t Term) string {
	text, ok := m.textOf(t)
	if !ok && m.is(t, functorList) {
		for _, item := range m.listItems(t) {
			m.needCharacter(item)
		}
	}
	m.need(t, ok, "text")
	return text
}

func (m *Machine) needAtomicText(t Term) string {
	return m.atomicText(m.need(t, t.isAtomic() && t != atomNil, "atomic"))
}

// needCharacters returns the text of a string or a list.
func (m *Machine) needCharacters(t Term) string {
	return m.needText(m.need(t, m.isString(t) || t == atomNil || m.is(t, functorList), "list"))
}

func textLength(m *Machine, a []Term) bool {
	length := utf8.RuneCountInString(m.needText(a[0]))
	if !a[1].isRef() {
		m.needInt(a[1])
	}
	return m.unify(a[1], small(length))
}

// joinTexts is '$join'(+Atomics, +Separator, -String).
func joinTexts(m *Machine, a []Term) bool {
	items, separator, size := m.listItems(a[0]), m.needText(a[1]), 0
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = m.needAtomicText(item)
		if size += len(parts[i]) + len(separator); size > maxTextBytes {
			m.chargeText(size)
		}
	}
	return m.unify(a[2], asString(m, strings.Join(parts, separator)))
}

// splitAtom is '$split'(+Text, +Separator, -Atoms).
func splitAtom(m *Machine, a []Term) bool {
	var parts []Term
	for part := range strings.SplitSeq(m.needText(a[0]), m.needText(a[1])) {
		parts = append(parts, asAtom(m, part))
	}
	return m.unifyList(a[2], parts)
}

func splitString(m *Machine, a []Term) bool {
	separators, padding := m.needText(a[1]), m.needText(a[2])
	rest := strings.Trim(m.needText(a[0]), padding)
	m.charge(len(rest) * (len(separators) + len(padding)) / 16)
	var parts []Term
	for {
		end := strings.IndexAny(rest, separators)
		if end < 0 {
			return m.unifyList(a[3], append(parts, asString(m, strings.TrimLeft(rest, padding))))
		}
		parts = append(parts, asString(m, strings.Trim(rest[:end], padding)))
		separator, width := utf8.DecodeRuneInString(rest[end:])
		if rest = rest[end+width:]; strings.ContainsRune(padding, separator) { // a run of padding separates once
			rest = strings.TrimLeft(rest, padding)
		}
	}
}

// subText is '$sub_text'(+Form, +Text, +Before, +Length, -Part).
func subText(m *Machine, a []Term) bool {
	from := m.needInt(a[2])
	part, form := string([]rune(m.needText(a[1]))[from:from+m.needInt(a[3])]), asAtom
	if m.atomName(a[0]) == "string" {
		form = asString
	}
	return m.unify(a[4], form(m, part))
}

// occurrences is '$occurrences'(+Text, +Part, -Positions).
func occurrences(m *Machine, a []Term) bool {
	text, part := m.needText(a[0]), m.needText(a[1])
	var positions []Term
	position := 0
	for offset := range text + " " {
		m.charge(1 + len(part)/64)
		if strings.HasPrefix(text[offset:], part) {
			positions = append(positions, small(position))
		}
		position++
	}
	return m.unifyList(a[2], positions)
}

var characterTypes = map[string]func(rune) bool{
	"alnum": func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) },
	"alpha": unicode.IsLetter,
	"csym":  func(r rune) bool { return classOf(r) >= classDigit },
	"csymf": func(r rune) bool { return classOf(r) > classDigit },
	"ascii": func(r rune) bool { return r < utf8.RuneSelf },
	"white": func(r rune) bool { return r == ' ' || r == '\t' },
	"punct": func(r rune) bool { return unicode.IsPunct(r) || unicode.IsSymbol(r) },
	"graph": func(r rune) bool { return unicode.IsGraphic(r) && !unicode.IsSpace(r) },
	"cntrl": unicode.IsControl, "digit": unicode.IsDigit, "space": unicode.IsSpace, "print": unicode.IsPrint,
	"lower": unicode.IsLower, "upper": unicode.IsUpper,
	"end_of_line": func(r rune) bool { return r == '\n' || r == '\r' },
	"newline":     func(r rune) bool { return r == '\n' },
	"period":      func(r rune) bool { return strings.ContainsRune(".!?", r) },
	"quote":       func(r rune) bool { return classOf(r) == classQuote },
	"paren":       func(r rune) bool { return strings.ContainsRune("()[]{}", r) },
}

// characterType is '$character_type'(+Name, +Code).
func characterType(m *Machine, a []Term) bool {
	test := characterTypes[m.needAtom(a[0])]
	if test == nil {
		m.throw(m.domainError("char_type", a[0]))
	}
	return test(m.needCharacter(a[1]))
}

// readTerm is '$read_term'(+Text, -Term, -Bindings).
func readTerm(m *Machine, a []Term) bool {
	text := m.needText(a[0])
	m.charge(4 * len(text))
	p := m.newParser(text, &m.syntax)
	term := atomEndOfFile
	if p.token.kind != tokenEndOfText {
		term = p.read()
	}
	if p.err != nil {
		m.throw(m.errorTerm("syntax_error", m.atom(p.err.text)))
	}
	term = m.instantiate(term)
	var bindings []Term
	for i, name := range p.names {
		if name != "_" {
			bindings = append(bindings, m.build(functorUnify, m.atom(name), m.bindings[i]))
		}
	}
	return m.unify(a[1], term) && m.unifyList(a[2], bindings)
}
