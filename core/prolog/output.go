package prolog

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"
)

// output collects what the program writes. Nothing reaches a real stream.
type output struct {
	text     []byte
	cut      bool
	captures [][]byte // of with_output_to/2, innermost last
}

// Output returns what the program has written, up to the output limit.
func (m *Machine) Output() string {
	text := strings.ToValidUTF8(string(m.output.text), "")
	if m.output.cut {
		text += fmt.Sprintf("\n[the rest is dropped: a program may write %d KiB (the output limit)]\n", maxOutputBytes>>10)
	}
	return text
}

func init() {
	writing := func(options writeOptions) builtin {
		return func(m *Machine, a []Term) bool { return m.write(m.termText(a[0], options)) }
	}
	register(map[string]builtin{
		"write/1": writing(plainly), "print/1": writing(quotedly), "writeq/1": writing(quotedly), "write_canonical/1": writing(canonical),
		"write_term/2": func(m *Machine, a []Term) bool { return m.write(m.termText(a[0], m.writeOptions(a[1]))) },
		"nl/0":         func(m *Machine, _ []Term) bool { return m.write("\n") },
		"put_char/1":   func(m *Machine, a []Term) bool { return m.write(string(m.needCharacter(a[0]))) },
		"format/2":     format,
		"$begin_capture/0": func(m *Machine, _ []Term) bool {
			if len(m.output.captures) >= maxIncludeDepth {
				panic(limitReached("stack"))
			}
			m.output.captures = append(m.output.captures, nil)
			return true
		},
		"$end_capture/1": func(m *Machine, a []Term) bool {
			last := len(m.output.captures) - 1
			text := string(m.output.captures[last])
			m.output.captures = m.output.captures[:last]
			return m.unify(a[0], asString(m, text))
		},
		"$inferences/1": func(m *Machine, a []Term) bool {
			return m.unify(a[0], m.integer(m.inferenceSum+(m.budget-m.fuel-m.reserve)/inferenceCost))
		},
	})
}

func (m *Machine) termText(t Term, options writeOptions) string {
	text := m.render(m.snapshot(t), options, int(min(maxTextBytes, max(0, m.fuel+m.reserve))))
	m.chargeText(len(text))
	return text
}

func (m *Machine) writeOptions(list Term) (options writeOptions) {
	for _, option := range m.listItems(list) {
		switch m.Format(m.intern(m.needBound(option))) {
		case "quoted(true)":
			options.quoted = true
		case "ignore_ops(true)":
			options.ignoreOps = true
		case "numbervars(true)":
			options.numberVars = true
		case "spacing(next_argument)":
			options.spacing = true
		}
	}
	return options
}

func (m *Machine) write(text string) bool {
	o := &m.output
	if last := len(o.captures) - 1; last >= 0 {
		if len(o.captures[last])+len(text) > maxTextBytes {
			panic(limitReached("text_size"))
		}
		o.captures[last] = append(o.captures[last], text...)
		return true
	}
	room := maxOutputBytes - len(o.text)
	o.text, o.cut = append(o.text, text[:min(room, len(text))]...), o.cut || len(text) > room
	return true
}

// column returns how many characters the present line of output has.
func (o *output) column() int {
	text := o.text
	if len(o.captures) > 0 {
		text = o.captures[len(o.captures)-1]
	}
	return columnAfter(text, 0)
}

// columnAfter returns the column after a text that starts at another. It looks back only as far as a plausible line.
func columnAfter(text []byte, start int) int {
	text = text[max(0, len(text)-1024):]
	if newline := bytes.LastIndexByte(text, '\n'); newline >= 0 {
		return utf8.RuneCount(text[newline+1:])
	}
	return start + utf8.RuneCount(text)
}
