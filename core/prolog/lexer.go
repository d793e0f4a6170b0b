package prolog

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

type tokenKind uint8

const (
	tokenEndOfText tokenKind = iota
	tokenEnd                 // the full stop after a clause
	tokenName
	tokenVariable
	tokenNumber
	tokenString
	tokenBackquoted
	tokenPunctuation
	tokenInvalid
)

type token struct {
	kind   tokenKind
	mark   byte // which punctuation
	quoted bool
	opens  bool // a round bracket follows at once
	value  Term // of a number
	start  int
	text   string // for an invalid token, what is wrong
}

// A lexer splits text into tokens. It allocates only for quoted text with escapes, and for numbers that are not small.
type lexer struct {
	m      *Machine
	source string
	offset int
	token  token
	// oddSpace is one more than the offset of the first no-break space passed over, or zero.
	oddSpace int
}

type characterClass uint8

const (
	classOther characterClass = iota
	classSpace
	classSymbol
	classSolo
	classPunctuation
	classQuote
	classDigit // from here on, a character continues a name
	classLower
	classUpper
)

var asciiClasses = func() (classes [utf8.RuneSelf]characterClass) {
	for class, members := range [...]string{
		classSpace: " \t\n\r\v\f", classSymbol: `#$&*+-./:<=>?@\^~`, classSolo: "!;", classPunctuation: "()[]{},|",
		classQuote: "'\"`", classDigit: "0123456789",
		classLower: "abcdefghijklmnopqrstuvwxyz", classUpper: "ABCDEFGHIJKLMNOPQRSTUVWXYZ_",
	} {
		for _, c := range members {
			classes[c] = characterClass(class)
		}
	}
	return classes
}()

func classOf(r rune) characterClass {
	switch {
	case r < utf8.RuneSelf:
		return asciiClasses[r]
	case r == utf8.RuneError:
		return classOther
	case unicode.IsUpper(r):
		return classUpper
	case unicode.IsLetter(r) || unicode.IsMark(r) || unicode.IsDigit(r):
		return classLower
	case unicode.IsSpace(r) || r == '\uFEFF':
		return classSpace
	case unicode.IsSymbol(r) || unicode.IsPunct(r):
		return classSymbol
	case unicode.IsNumber(r):
		return classSolo
	}
	return classOther
}

// byteAt returns zero past the end.
func (l *lexer) byteAt(offset int) byte {
	if offset < len(l.source) {
		return l.source[offset]
	}
	return 0
}

func (l *lexer) classAt(offset int) (class characterClass, width int) {
	if c := l.byteAt(offset); c < utf8.RuneSelf {
		return asciiClasses[c], 1
	}
	r, width := utf8.DecodeRuneInString(l.source[offset:])
	return classOf(r), width
}

// skipClasses moves past the characters whose class is in a range.
func (l *lexer) skipClasses(lowest, highest characterClass) {
	source, offset := l.source, l.offset
	for offset < len(source) {
		class, width := asciiClasses[source[offset]&0x7f], 1
		if source[offset] >= utf8.RuneSelf {
			class, width = l.classAt(offset)
		}
		if class < lowest || class > highest {
			break
		}
		offset += width
	}
	l.offset = offset
}

func (l *lexer) invalid(problem string) { l.token.kind, l.token.text = tokenInvalid, problem }

// advance reads the next token.
func (l *lexer) advance() {
	t := &l.token
	for {
		t.kind, t.mark, t.quoted, t.opens, t.start = tokenEndOfText, 0, false, false, l.offset
		if l.offset >= len(l.source) {
			return
		}
		c := l.source[l.offset]
		class, width := asciiClasses[c&0x7f], 1
		if c >= utf8.RuneSelf {
			class, width = l.classAt(l.offset)
		}
		switch {
		case class == classSpace:
			if l.oddSpace == 0 && width > 1 && strings.HasPrefix(l.source[l.offset:], "\u00A0") {
				l.oddSpace = l.offset + 1
			}
			l.offset += width
		case c == '%':
			comment, _, _ := strings.Cut(l.source[l.offset:], "\n")
			l.offset += len(comment)
		case c == '/' && l.byteAt(l.offset+1) == '*':
			comment, _, closed := strings.Cut(l.source[l.offset+2:], "*/")
			if l.offset = min(l.offset+len(comment)+4, len(l.source)); !closed {
				l.invalid("this comment is never closed; add */")
				return
			}
		default:
			l.readToken(c, class, width)
			t.opens = l.byteAt(l.offset) == '('
			return
		}
	}
}

func (l *lexer) readToken(c byte, class characterClass, width int) {
	t := &l.token
	t.kind = tokenName
	switch class {
	case classPunctuation:
		t.kind, t.mark = tokenPunctuation, c
		l.offset++
	case classUpper:
		t.kind = tokenVariable
		fallthrough
	case classLower:
		l.skipClasses(classDigit, classUpper)
	case classDigit:
		l.readNumber()
		return
	case classQuote:
		l.readQuoted(c)
		return
	case classSolo:
		l.offset += width
	case classSymbol:
		if next, _ := l.classAt(l.offset + 1); c == '.' && (next == classSpace || l.offset+1 == len(l.source) || l.source[l.offset+1] == '%') {
			t.kind = tokenEnd
		}
		l.skipClasses(classSymbol, classSymbol)
	default:
		r, _ := utf8.DecodeRuneInString(l.source[l.offset:])
		l.offset += width
		l.invalid(fmt.Sprintf("the character %U is not allowed outside quotes; remove it", r))
		return
	}
	t.text = l.source[t.start:l.offset]
}

func (l *lexer) readQuoted(quote byte) {
	t := &l.token
	t.quoted = true
	switch quote {
	case '"':
		t.kind = tokenString
	case '`':
		t.kind = tokenBackquoted
	}
	l.offset++
	var unescaped []byte
	problem := ""
	for plain := l.offset; l.offset < len(l.source); {
		c := l.source[l.offset]
		if c != quote && c != '\\' {
			l.offset++
			continue
		}
		t.text = l.source[plain:l.offset]
		l.offset++
		if c == quote && l.byteAt(l.offset) != quote {
			if unescaped != nil {
				t.text = string(append(unescaped, t.text...))
			}
			if len(t.text) > maxTextBytes {
				problem = limitReached("text_size").text()
			}
			if problem != "" {
				l.invalid(problem)
			}
			return
		}
		unescaped = append(unescaped, t.text...)
		if c == quote {
			unescaped = append(unescaped, quote)
			l.offset++
		} else if r := l.readEscape(); r >= 0 {
			unescaped = utf8.AppendRune(unescaped, r)
		} else if r == badEscape {
			problem = `this text has an unknown escape sequence; write a backslash as \\`
		}
		plain = l.offset
	}
	l.invalid("this quote is never closed; add the closing " + string(quote))
}

const (
	badEscape   = -1
	emptyEscape = -2
)

// readEscape reads what follows a backslash.
func (l *lexer) readEscape() rune {
	c := l.byteAt(l.offset)
	if digitValue(c) < 8 {
		return l.readCharacterCode(8, 0)
	}
	l.offset = min(l.offset+1, len(l.source))
	if i := strings.IndexByte("abefnrstv\\'\"`", c); i >= 0 {
		return rune("\a\b\x1b\f\n\r \t\v\\'\"`"[i])
	}
	switch c {
	case 'x':
		return l.readCharacterCode(16, 0)
	case 'u':
		return l.readCharacterCode(16, 4)
	case 'U':
		return l.readCharacterCode(16, 8)
	case 'c', '\n', '\r':
		l.skipClasses(classSpace, classSpace)
		return emptyEscape
	}
	return badEscape
}

// readCharacterCode reads an exact number of digits or, if that is zero, all of them and a closing backslash.
func (l *lexer) readCharacterCode(base, exactly int) rune {
	code, digits := 0, 0
	for ; digitValue(l.byteAt(l.offset)) < base && (exactly == 0 || digits < exactly); digits++ {
		code = min(code*base+digitValue(l.source[l.offset]), unicode.MaxRune+1)
		l.offset++
	}
	if exactly == 0 && l.byteAt(l.offset) == '\\' {
		l.offset++
	}
	if digits < max(exactly, 1) || code > unicode.MaxRune {
		return badEscape
	}
	return rune(code)
}
