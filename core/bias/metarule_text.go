package bias

import (
	"strings"
	"unicode/utf8"

	"poppi/core/diagnostic"
)

// word is a name, a variable, a string or one other character. It is empty at the end of the text.
type word struct {
	text   string
	at     diagnostic.Position
	offset int
}

func (w word) isName() bool { return w.text != "" && isNameByte(w.text[0]) }

func (w word) isVariable() bool { return w.text[0] == '_' || w.text[0] >= 'A' && w.text[0] <= 'Z' }

func isNameByte(char byte) bool {
	return char == '_' || char >= '0' && char <= '9' || char|0x20 >= 'a' && char|0x20 <= 'z'
}

// writtenMetarule is a metarule's head and body literals, each a predicate and its arguments.
type writtenMetarule struct {
	at       diagnostic.Position
	literals [][]word
}

// wordScanner reads just enough of ASP to find the statements that are metarules.
type wordScanner struct {
	text   string
	offset int
	at     diagnostic.Position
	word   word
}

func (s *wordScanner) sees(prefix string) bool { return strings.HasPrefix(s.text[s.offset:], prefix) }

func (s *wordScanner) step() {
	char, size := utf8.DecodeRuneInString(s.text[s.offset:])
	s.offset += size
	if s.at.Column++; char == '\n' || char == '\r' && !s.sees("\n") {
		s.at.Line, s.at.Column = s.at.Line+1, 1
	}
}

func (s *wordScanner) stepWhile(wanted func(char byte) bool) {
	for s.offset < len(s.text) && wanted(s.text[s.offset]) {
		s.step()
	}
}

func (s *wordScanner) skipBlanks() {
	for depth := 0; s.offset < len(s.text); {
		switch {
		case s.sees("%*"):
			depth++
			s.step()
			s.step()
		case depth > 0 && s.sees("*%"):
			depth--
			s.step()
			s.step()
		case s.sees("%"), depth == 0 && s.sees("#!"):
			s.stepWhile(func(char byte) bool { return char != '\n' && char != '\r' })
		case depth > 0 || s.text[s.offset] <= ' ':
			s.step()
		default:
			return
		}
	}
}

func (s *wordScanner) advance() {
	s.skipBlanks()
	start, at := s.offset, s.at
	switch {
	case start == len(s.text):
	case isNameByte(s.text[start]):
		s.stepWhile(isNameByte)
	case s.sees(`"`):
		for s.step(); s.offset < len(s.text) && !s.sees(`"`); s.step() {
			if s.sees(`\`) {
				s.step()
			}
		}
		s.step()
	default:
		s.step()
	}
	s.word = word{s.text[start:s.offset], at, start}
}

func (s *wordScanner) accept(text string) bool {
	if s.word.text != text {
		return false
	}
	s.advance()
	return true
}

// liftMetarules takes out the metarules, whose lists are not ASP, and leaves blanks so that positions hold.
func (r *reader) liftMetarules(text string) (string, []writtenMetarule) {
	text = strings.TrimPrefix(text, "\ufeff")
	if !strings.Contains(text, "metarule") {
		return text, nil
	}
	var rest strings.Builder
	var metarules []writtenMetarule
	s := wordScanner{text: text, at: diagnostic.Start(fileName)}
	copied := 0
	for s.advance(); s.word.text != ""; s.advance() {
		first := s.word
		if s.opensMetarule() {
			literals, ok := s.metaruleArguments()
			if !ok {
				r.fail(s.word.at, "syntax error in a metarule, at %+.40q: write it as metarule([P,Q],[P,A,B],[[Q,A,B]]).", s.word.text)
				return "", nil
			}
			metarules = append(metarules, writtenMetarule{first.at, literals})
			rest.WriteString(text[copied:first.offset])
			rest.WriteString(strings.Map(blank, text[first.offset:s.offset]))
			copied = s.offset
		}
		for s.word.text != "." && s.word.text != "" {
			s.advance()
		}
	}
	return rest.String() + text[copied:], metarules
}

func blank(char rune) rune {
	if char == '\n' || char == '\r' {
		return char
	}
	return ' '
}

// opensMetarule reads up to the first list of a metarule. As in Metagol, a name may come before it.
func (s *wordScanner) opensMetarule() bool {
	if !s.accept("metarule") || !s.accept("(") {
		return false
	}
	if s.word.isName() {
		if s.advance(); !s.accept(",") {
			return false
		}
	}
	return s.word.text == "["
}

// metaruleArguments reads up to the full stop. The first list only repeats the predicate variables.
func (s *wordScanner) metaruleArguments() (literals [][]word, ok bool) {
	readLiteral := func() bool {
		words, ok := s.names()
		literals = append(literals, words)
		return ok && len(words) > 0
	}
	_, ok = s.names()
	ok = ok && s.accept(",") && readLiteral() && s.accept(",") && s.list(readLiteral) && s.accept(")") && s.word.text == "."
	return literals, ok
}

func (s *wordScanner) names() (words []word, ok bool) {
	ok = s.list(func() bool {
		words = append(words, s.word)
		return s.word.isName() && s.accept(s.word.text)
	})
	return words, ok
}

func (s *wordScanner) list(item func() bool) bool {
	if !s.accept("[") {
		return false
	}
	for more := s.word.text != "]"; more; more = s.accept(",") {
		if !item() {
			return false
		}
	}
	return s.accept("]")
}
