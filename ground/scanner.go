package ground

import (
	"strings"
	"unicode/utf8"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	variableToken
	numberToken
	stringToken
	directiveToken
	punctuationToken
)

type token struct {
	Position
	kind tokenKind
	text string // for a string, with its quotes
}

// scanner splits a source into tokens.
type scanner struct {
	text   string
	offset int
	at     Position
}

func (s *scanner) peek(ahead int) byte {
	if s.offset+ahead < len(s.text) {
		return s.text[s.offset+ahead]
	}
	return 0
}

func (s *scanner) atEnd() bool { return s.offset >= len(s.text) }

func (s *scanner) skip(bytes int) {
	for ; bytes > 0 && !s.atEnd(); bytes-- {
		char := s.text[s.offset]
		s.offset++
		if char == '\n' || char == '\r' && s.peek(0) != '\n' {
			s.at.Line++
			s.at.Column = 1
		} else if utf8.RuneStart(char) {
			s.at.Column++
		}
	}
}

func (s *scanner) skipLine() {
	for !s.atEnd() && s.peek(0) != '\n' && s.peek(0) != '\r' {
		s.skip(1)
	}
}

func (s *scanner) skipBlanks() {
	for {
		switch char := s.peek(0); {
		case char == ' ' || char >= '\t' && char <= '\r':
			s.skip(1)
		case char == '%' && s.peek(1) == '*':
			s.skipBlockComment()
		case char == '%', char == '#' && s.peek(1) == '!':
			s.skipLine()
		default:
			return
		}
	}
}

// skipBlockComment follows clingo: block comments nest, and a line comment inside one hides the rest of its line.
func (s *scanner) skipBlockComment() {
	start := s.at
	s.skip(2)
	for depth := 1; depth > 0; {
		switch {
		case s.atEnd():
			fail(start, "this comment never ends: close it with *%%")
		case s.peek(0) == '*' && s.peek(1) == '%':
			depth--
			s.skip(2)
		case s.peek(0) == '%' && s.peek(1) == '*':
			depth++
			s.skip(2)
		case s.peek(0) == '%':
			s.skipLine()
		default:
			s.skip(1)
		}
	}
}

func isLower(char byte) bool { return char >= 'a' && char <= 'z' }
func isUpper(char byte) bool { return char >= 'A' && char <= 'Z' }
func isDigit(char byte) bool { return char >= '0' && char <= '9' }

func (s *scanner) skipWord() {
	for char := s.peek(0); isLower(char) || isUpper(char) || isDigit(char) || char == '_' || char == '\''; char = s.peek(0) {
		s.offset++
		s.at.Column++
	}
}

func (s *scanner) next() token {
	s.skipBlanks()
	start := s.offset
	result := token{Position: s.at}
	switch char := s.peek(0); {
	case s.atEnd():
	case isLower(char) || isUpper(char) || char == '_':
		s.skipWord()
		result.kind = variableToken
		if word := strings.TrimLeft(s.text[start:s.offset], "_"); word != "" && isLower(word[0]) {
			result.kind = nameToken
		}
	case isDigit(char):
		s.skipWord()
		result.kind = numberToken
		if s.peek(0) == '.' && isDigit(s.peek(1)) {
			fail(result.Position, "ASP has no decimal numbers: use an integer")
		}
	case char == '"':
		s.skipString()
		result.kind = stringToken
	case char == '#' && isLower(s.peek(1)):
		s.skip(1)
		s.skipWord()
		if s.text[start:s.offset] == "#sum" && s.peek(0) == '+' {
			s.skip(1)
		}
		result.kind = directiveToken
	default:
		s.skip(s.punctuationLength())
		result.kind = punctuationToken
	}
	result.text = s.text[start:s.offset]
	return result
}

func (s *scanner) skipString() {
	start := s.at
	for s.skip(1); s.peek(0) != '"'; s.skip(1) {
		if s.atEnd() || s.peek(0) == '\n' {
			fail(start, `this string never ends: close it with " on the same line`)
		}
		if s.peek(0) == '\\' {
			if escaped := s.peek(1); escaped != 'n' && escaped != '"' && escaped != '\\' {
				fail(s.at, `unknown escape in a string: use \n, \" or \\`)
			}
			s.skip(1)
		}
	}
	s.skip(1)
}

func (s *scanner) punctuationLength() int {
	switch s.text[s.offset:min(s.offset+2, len(s.text))] {
	case ":-", "..", "**", "==", "!=", "<>", "<=", ">=":
		return 2
	case ":~":
		fail(s.at, "weak constraints (:~) are not supported: use :- or remove this one")
	case "/*":
		fail(s.at, "/* */ is not a comment in ASP: write %%* *%% or %%")
	case `\+`:
		fail(s.at, `\+ is Prolog: in ASP, write not`)
	case `\=`:
		fail(s.at, `\= is Prolog: in ASP, write !=`)
	case "=<":
		fail(s.at, "=< is Prolog: in ASP, write <=")
	}
	if strings.IndexByte(`(){},;:.+-*/\&?^~|=<>`, s.peek(0)) < 0 {
		s.rejectCharacter()
	}
	return 1
}

func (s *scanner) rejectCharacter() {
	char, _ := utf8.DecodeRuneInString(s.text[s.offset:])
	advice := "remove it, or put the name in double quotes"
	switch char {
	case '‘', '’', '“', '”', '„', '‚':
		advice = `it is a curly quote; remove it, or use the straight quote "`
	case '\u00a0', '\u202f', '\u2007':
		advice = "it is a no-break space; replace it with an ordinary space"
	case '\u200b', '\ufeff':
		advice = "it is a zero-width space; remove it"
	case '–', '—', '−':
		advice = "it is a typographic dash; replace it with -"
	case '\'':
		advice = "ASP has no single-quoted names; use a lower-case name or double quotes"
	case '[', ']':
		advice = "ASP has no lists; write a tuple such as (a,b)"
	case '@':
		advice = "external functions need #script, which is not supported"
	}
	fail(s.at, "unexpected character %q (%U): %s", char, char, advice)
}
