package core

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"unicode"

	"poppi/core/diagnostic"
)

// JSON is written by hand here because encoding/json would add much to the WebAssembly module.

// JSON encodes the result. test is null if the task has no held-out examples.
func (r Result) JSON() []byte {
	var pruned object
	for _, name := range slices.Sorted(maps.Keys(r.Stats.Pruned)) {
		pruned = append(pruned, field{name, number(r.Stats.Pruned[name])})
	}
	stats := object{{"seconds", seconds(r.Stats.Seconds)}, {"tested", number(r.Stats.Tested)}, {"size", number(r.Stats.Size)}, {"pruned", pruned.json()}}
	heldOut := null()
	if r.Test != nil {
		heldOut = r.Test.json()
	}
	return object{
		{"status", text(string(r.Status))}, {"program", text(r.Program)}, {"size", number(r.Size)},
		{"train", r.Train.json()}, {"test", heldOut}, {"stats", stats.json()}, {"diagnostics", DiagnosticsJSON(r.Diagnostics)},
	}.json()
}

func (s Score) json() []byte {
	return object{{"tp", number(s.TP)}, {"fn", number(s.FN)}, {"tn", number(s.TN)}, {"fp", number(s.FP)}}.json()
}

// DiagnosticsJSON encodes diagnostics as an array.
func DiagnosticsJSON(list diagnostic.List) []byte {
	return array(list, func(d diagnostic.Diagnostic) []byte {
		return object{
			{"severity", text(string(d.Severity))}, {"file", text(d.File)}, {"line", number(d.Line)}, {"column", number(d.Column)},
			{"message", text(d.Message)},
		}.json()
	})
}

// JSON encodes the event, with its kind as "type". best and step are there only in events of their kind.
func (e Event) JSON() []byte {
	fields := object{{"type", text(string(e.Kind))}, {"seconds", seconds(e.Seconds)}, {"size", number(e.Size)}, {"tested", number(e.Tested)}}
	if e.Best != nil {
		fields = append(fields, field{"best", e.Best.JSON()})
	}
	if step := e.Step; step != nil {
		constraints := array(step.Constraints, func(c Constraint) []byte { return object{{"kind", text(c.Kind)}, {"text", text(c.Text)}}.json() })
		fields = append(fields, field{"step", object{
			{"program", text(step.Program)}, {"score", step.Score.json()}, {"outcome", text(step.Outcome)}, {"constraints", constraints},
		}.json()})
	}
	return fields.json()
}

// JSON encodes the answers.
func (a Answers) JSON() []byte {
	return object{{"bindings", array(a.Bindings, text)}, {"more", boolean(a.More)}, {"output", text(a.Output)}, {"error", text(a.Error)}}.json()
}

// JSON encodes the inspection.
func (i Inspection) JSON() []byte {
	examples := array(i.Examples, func(e ExampleOutcome) []byte {
		return object{{"goal", text(e.Goal)}, {"positive", boolean(e.Positive)}, {"heldOut", boolean(e.HeldOut)}, {"entailed", boolean(e.Entailed)}}.json()
	})
	calls := array(i.Calls, func(c Call) []byte { return object{{"from", text(c.From)}, {"to", text(c.To)}}.json() })
	return object{{"examples", examples}, {"calls", calls}}.json()
}

// JSON encodes the proof, or null if there is none.
func (p *Proof) JSON() []byte {
	if p == nil {
		return null()
	}
	return object{{"goal", text(p.Goal)}, {"learned", boolean(p.Learned)}, {"children", array(p.Children, (*Proof).JSON)}}.json()
}

type field struct {
	name  string
	value []byte
}

type object []field

func (o object) json() []byte {
	return joined('{', o, func(f field) []byte { return slices.Concat(text(f.name), []byte{':'}, f.value) }, '}')
}

func array[T any](items []T, encode func(T) []byte) []byte { return joined('[', items, encode, ']') }

func joined[T any](opening byte, items []T, encode func(T) []byte, closing byte) []byte {
	out := []byte{opening}
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, encode(item)...)
	}
	return append(out, closing)
}

func null() []byte             { return []byte("null") }
func boolean(b bool) []byte    { return strconv.AppendBool(nil, b) }
func number(n int) []byte      { return strconv.AppendInt(nil, int64(n), 10) }
func seconds(s float64) []byte { return strconv.AppendFloat(nil, s, 'f', 3, 64) }

// text encodes a string. It escapes whatever a terminal would act on, since the command line prints JSON as it is.
func text(s string) []byte {
	out := append(make([]byte, 0, len(s)+2), '"')
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r == '\n':
			out = append(out, `\n`...)
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029':
			out = fmt.Appendf(out, `\u%04x`, r)
		default:
			out = append(out, string(r)...)
		}
	}
	return append(out, '"')
}
