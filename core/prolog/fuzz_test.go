package prolog_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"poppi/core/prolog"
)

// FuzzReader checks that any text loads without a fault of the engine, that messages point into it,
// and that a term which was read is written so that it reads back.
func FuzzReader(f *testing.F) {
	for _, seed := range []string{
		"p(X, [a, 'B c'|T]) :- \\+ q(X), X is -1 - 2.5e3 ; {T}.", `s("a\x41\", 0'c, 0x1F, 1_000, ` + "`ab`).", "a --> [b], !, c. /* d */ % e",
		":- op(200, xf, !!). x !! .", "- (1) - - a", "f(:-, (a :- b), [-])", "p(X), q => r.", ":- X = f(X), write(X).", "1.0Inf - 1.5NaN", "[](a)",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		polls := 0
		m := prolog.New(prolog.Config{Interrupted: func() bool { polls++; return polls > 2 }})
		if term, _, err := m.ParseTerm(text); err == nil && utf8.ValidString(text) {
			written := m.Format(term)
			if back, _, err := m.ParseTerm(written); err != nil || back != term {
				t.Errorf("%q is written as %q, which does not read back: %v", text, written, err)
			}
		}
		for _, message := range m.Consult("bk.pl", text) {
			if message.Line < 1 || message.Line > strings.Count(text, "\n")+1 || message.Column < 1 || strings.Contains(message.Text, "runtime error") {
				t.Errorf("%q gives %+v", text, message)
			}
		}
	})
}
