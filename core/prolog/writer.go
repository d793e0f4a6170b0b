package prolog

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

type writeOptions struct {
	quoted, ignoreOps, numberVars bool
	letters                       bool // name variables A, B, ... instead of _0, _1, ...
	spacing                       bool // put a space after the comma between arguments
}

var (
	plainly   = writeOptions{numberVars: true}
	quotedly  = writeOptions{quoted: true, numberVars: true}
	canonical = writeOptions{quoted: true, ignoreOps: true, letters: true}
)

// A writer turns an interned term into text. What remains to be written is on a stack.
type writer struct {
	writeOptions
	m       *Machine
	text    []byte
	pending []writeStep
	// afterPrefix is set after a prefix operator, which an opening bracket must not touch.
	afterPrefix bool
}

type writeRole uint8

const (
	roleArgument writeRole = iota
	roleOperand
	roleListTail
	roleToken
	roleInfix
)

type writeStep struct {
	role     writeRole
	term     Term
	priority int
	text     string
}

// Format returns t as writeq/1 writes it, with variables as A, B, ...
func (m *Machine) Format(t Term) string {
	return m.render(t, writeOptions{quoted: true, letters: true}, maxTextBytes)
}

// render writes an interned term. It stops soon after limit bytes, and then ends with "...".
func (m *Machine) render(t Term, options writeOptions, limit int) string {
	w := writer{writeOptions: options, m: m}
	w.push(writeStep{term: t, priority: maxPriority})
	for len(w.pending) > 0 {
		if len(w.text) > limit {
			return string(w.text) + "..."
		}
		step := w.pending[len(w.pending)-1]
		w.pending = w.pending[:len(w.pending)-1]
		switch step.role {
		case roleToken:
			w.token(step.text)
		case roleInfix:
			w.infixName(step.text)
		case roleListTail:
			w.listTail(step.term)
		default:
			w.term(step)
		}
	}
	return string(w.text)
}

// push queues steps, to be taken in the order given.
func (w *writer) push(steps ...writeStep) {
	for _, step := range slices.Backward(steps) {
		w.pending = append(w.pending, step)
	}
}

func tokenStep(text string) writeStep { return writeStep{role: roleToken, text: text} }
func argumentStep(t Term) writeStep   { return writeStep{term: t, priority: argumentPriority} }
func operandStep(t Term, priority int) writeStep {
	return writeStep{role: roleOperand, term: t, priority: priority}
}

func (w *writer) needsSpace(text string) bool {
	if len(w.text) == 0 || text == "" {
		return false
	}
	last, _ := utf8.DecodeLastRune(w.text)
	first, _ := utf8.DecodeRuneInString(text)
	before, after := classOf(last), classOf(first)
	return before >= classDigit && after >= classDigit || before == classSymbol && after == classSymbol ||
		first == '\'' && (last == '\'' || before == classDigit) || w.afterPrefix && (first == '(' || first == '{')
}

// token writes text, after a space if it would otherwise join what is before it.
func (w *writer) token(text string) {
	if w.needsSpace(text) {
		w.text = append(w.text, ' ')
	}
	w.text, w.afterPrefix = append(w.text, text...), false
}

func (w *writer) infixName(name string) {
	if name != "," && name != "|" {
		name = w.atomText(name)
	}
	if w.needsSpace(name) {
		name += " "
	}
	w.token(name)
}

func (w *writer) atomText(name string) string {
	if w.quoted && name == "[]" {
		return "'[]'"
	} else if w.quoted {
		return QuoteAtom(name)
	}
	return name
}

func (w *writer) comma() string {
	if w.spacing {
		return ", "
	}
	return ","
}

func variableName(n int) string {
	if n < 26 {
		return string(rune('A' + n))
	}
	return string(rune('A'+n%26)) + strconv.Itoa(n/26)
}

func (w *writer) term(step writeStep) {
	m, t := w.m, step.term
	switch {
	case t.isVariable() && w.letters:
		w.token(variableName(t.index()))
	case t.isVariable():
		w.token("_G" + strconv.Itoa(t.index()))
	case t == atomNil:
		w.token("[]")
	case t.isAtom():
		name := m.atomName(t)
		if step.role == roleOperand && (m.syntax.operators[name].priority() > 0 || name == ".") {
			w.push(tokenStep("("), tokenStep(w.atomText(name)), tokenStep(")"))
		} else {
			w.token(w.atomText(name))
		}
	case t.isCompound():
		w.compound(t, step.priority)
	case !m.isString(t):
		w.token(m.numberOf(t).String())
	case w.quoted:
		w.token(quote(m.boxes[t.index()].text, '"'))
	default:
		w.text, w.afterPrefix = append(w.text, m.boxes[t.index()].text...), false
	}
}

func (w *writer) compound(t Term, priority int) {
	f, args := w.m.functorOf(t), w.m.args(t)
	name := w.m.functorName(f)
	switch {
	case f == functorList:
		w.push(tokenStep("["), argumentStep(args[0]), writeStep{role: roleListTail, term: args[1]})
	case f == functorVarName && w.numberVars && args[0].isSmall() && args[0] >= small(0):
		w.token(variableName(args[0].smallValue()))
	case f == functorCurly && !w.ignoreOps:
		w.push(tokenStep("{"), writeStep{term: args[0], priority: maxPriority}, tokenStep("}"))
	case w.ignoreOps || !w.operation(name, args, priority):
		if w.m.functors[f].name != atomNil {
			name = w.atomText(name)
		}
		w.token(name + "(")
		w.push(tokenStep(")"))
		for i := len(args) - 1; i > 0; i-- {
			w.push(tokenStep(w.comma()), argumentStep(args[i]))
		}
		w.push(argumentStep(args[0]))
	}
}

// operation writes a compound in operator notation, if it has one.
func (w *writer) operation(name string, args []Term, priority int) bool {
	set, fixity := w.m.syntax.operators[name], infix
	if len(args) == 1 {
		if fixity = prefix; set[prefix].priority == 0 {
			fixity = postfix
		}
	}
	op := set[fixity]
	if op.priority == 0 || len(args) > 2 {
		return false
	}
	if op.priority > priority {
		w.token("(")
		w.push(tokenStep(")"))
	}
	switch fixity {
	case infix:
		w.push(operandStep(args[0], op.left()), writeStep{role: roleInfix, text: name}, operandStep(args[1], op.right()))
	case postfix:
		w.push(operandStep(args[0], op.left()), tokenStep(w.atomText(name)))
	default:
		w.token(w.atomText(name))
		w.afterPrefix = true
		if name == "-" && w.startsWithDigit(args[0], op.right()) {
			w.token(" ")
		}
		w.push(operandStep(args[0], op.right()))
	}
	return true
}

// startsWithDigit reports whether a minus sign before t would be read as part of a number.
func (w *writer) startsWithDigit(t Term, priority int) bool {
	for t.isCompound() {
		args, set := w.m.args(t), w.m.syntax.operators[w.m.functorName(w.m.functorOf(t))]
		op := set[infix]
		if len(args) == 1 && set[prefix].priority == 0 {
			op = set[postfix]
		} else if len(args) != 2 {
			return false
		}
		if op.priority == 0 || op.priority > priority {
			return false
		}
		t, priority = args[0], op.left()
	}
	return w.m.isNumber(t) && w.m.numberOf(t).String()[0] != '-'
}

func (w *writer) listTail(t Term) {
	switch {
	case t == atomNil:
		w.token("]")
	case w.m.is(t, functorList):
		w.push(tokenStep(w.comma()), argumentStep(w.m.arg(t, 0)), writeStep{role: roleListTail, term: w.m.arg(t, 1)})
	default:
		w.push(tokenStep("|"), argumentStep(t), tokenStep("]"))
	}
}

// QuoteAtom returns a name as writeq/1 writes it, in quotes if it needs them.
func QuoteAtom(name string) string {
	l := lexer{source: name}
	switch class, width := l.classAt(0); {
	case class == classLower:
		l.skipClasses(classDigit, classUpper)
	case class == classSymbol && name != "." && !strings.HasPrefix(name, "/*"):
		l.skipClasses(classSymbol, classSymbol)
	case class == classSolo:
		l.offset = width
	}
	if name == "[]" || name == "{}" || name != "" && l.offset == len(name) {
		return name
	}
	return quote(name, '\'')
}

func quote(text string, mark rune) string {
	quoted := []byte{byte(mark)}
	for _, r := range text {
		switch i := strings.IndexRune("\a\b\t\n\v\f\r\\", r); {
		case i >= 0:
			quoted = append(quoted, '\\', `abtnvfr\`[i])
		case r == mark:
			quoted = append(quoted, '\\', byte(mark))
		case unicode.IsControl(r):
			quoted = fmt.Appendf(quoted, `\u%04X`, r)
		default:
			quoted = utf8.AppendRune(quoted, r)
		}
	}
	return string(append(quoted, byte(mark)))
}

// abbreviate cuts a text to about limit bytes.
func abbreviate(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return strings.ToValidUTF8(text[:limit], "") + "..."
}
