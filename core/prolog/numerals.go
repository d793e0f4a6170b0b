package prolog

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"
)

const notADigit = 99

func digitValue(c byte) int {
	switch {
	case c >= '0' && c <= '9':
		return int(c - '0')
	case c|0x20 >= 'a' && c|0x20 <= 'z':
		return int(c|0x20-'a') + 10
	}
	return notADigit
}

func (l *lexer) digitAt(offset, base int) bool { return digitValue(l.byteAt(offset)) < base }

func (l *lexer) readNumber() {
	t := &l.token
	t.kind = tokenNumber
	l.readInteger(10)
	switch c := l.byteAt(l.offset); {
	case t.kind == tokenInvalid:
	case c == '.' && l.digitAt(l.offset+1, 10), c|0x20 == 'e' && l.exponentEnd() > l.offset:
		l.readFloat()
	case c == '\'' && t.value == small(0):
		l.readCharacterLiteral()
	case c == '\'' && t.value.isSmall() && t.value >= small(2) && t.value <= small(36) && l.digitAt(l.offset+1, t.value.smallValue()):
		l.offset++
		l.readInteger(t.value.smallValue())
	case t.value == small(0) && l.offset == t.start+1:
		if i := strings.IndexByte("box", c); i >= 0 && l.digitAt(l.offset+1, [...]int{2, 8, 16}[i]) {
			l.offset++
			l.readInteger([...]int{2, 8, 16}[i])
		}
	}
}

func (l *lexer) readInteger(base int) {
	start, value := l.offset, int64(0)
	for ; l.digitAt(l.offset, base) || l.byteAt(l.offset) == '_' && l.digitAt(l.offset+1, base); l.offset++ {
		if c := l.source[l.offset]; c != '_' {
			value = value*int64(base) + int64(digitValue(c))
		}
	}
	digits := l.source[start:l.offset]
	switch {
	case len(digits) <= 12:
		l.token.value = l.m.integer(value)
	case float64(len(digits))*math.Log2(float64(base)) > maxIntegerBits:
		l.invalid(limitReached("integer_size").text())
	default:
		large, _ := new(big.Int).SetString(strings.ReplaceAll(digits, "_", ""), base)
		l.token.value = l.m.bigInteger(large)
	}
}

// exponentEnd returns the offset after an exponent, or the present one if there is none.
func (l *lexer) exponentEnd() int {
	end := l.offset + 1
	if c := l.byteAt(end); c == '+' || c == '-' {
		end++
	}
	if l.byteAt(l.offset)|0x20 != 'e' || !l.digitAt(end, 10) {
		return l.offset
	}
	for l.digitAt(end, 10) {
		end++
	}
	return end
}

func (l *lexer) readFloat() {
	if l.source[l.offset] == '.' {
		l.offset++
		l.skipClasses(classDigit, classDigit)
	}
	l.offset = l.exponentEnd()
	value, err := strconv.ParseFloat(l.source[l.token.start:l.offset], 64)
	switch rest := l.source[l.offset:]; {
	case err != nil:
		l.invalid("this number is too large for a float")
	case strings.HasPrefix(rest, "Inf"):
		value, l.offset = math.Inf(1), l.offset+3
	case strings.HasPrefix(rest, "NaN"):
		value, l.offset = math.NaN(), l.offset+3
	}
	l.token.value = l.m.float(value)
}

// readCharacterLiteral reads the rest of 0'c.
func (l *lexer) readCharacterLiteral() {
	r, width := utf8.DecodeRuneInString(l.source[l.offset+1:])
	l.offset += 1 + width
	if r == '\\' {
		r = l.readEscape()
	} else if r == '\'' && l.byteAt(l.offset) == '\'' {
		l.offset++
	}
	if l.token.value = small(int(r)); r < 0 || width == 0 {
		l.invalid("a character must follow 0'")
	}
}

// parseNumber reads a whole text as a number with an optional sign.
func (m *Machine) parseNumber(text string) (Term, bool) {
	digits, negative := strings.CutPrefix(text, "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	l := lexer{m: m, source: digits}
	if !l.digitAt(0, 10) {
		return 0, false
	}
	if l.readNumber(); l.token.kind != tokenNumber || l.offset < len(digits) {
		return 0, false
	}
	if negative {
		return m.numberTerm(negate(m.numberOf(l.token.value))), true
	}
	return l.token.value, true
}

func (n number) String() string {
	switch n.kind {
	case boxInt:
		return strconv.FormatInt(n.int, 10)
	case boxBig:
		return n.big.String()
	}
	switch size := math.Abs(n.float); {
	case math.IsNaN(size):
		return "1.5NaN"
	case math.IsInf(size, 0):
		return strconv.FormatFloat(math.Copysign(1, n.float), 'f', 1, 64) + "Inf"
	case size != 0 && (size < 1e-4 || size >= 1e15 && size == math.Trunc(size)):
		mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(n.float, 'e', -1, 64), "e")
		return withFraction(mantissa) + "e" + exponent[:1] + strings.TrimLeft(exponent[1:], "0")
	}
	return withFraction(strconv.FormatFloat(n.float, 'f', -1, 64))
}

func withFraction(digits string) string {
	if strings.Contains(digits, ".") {
		return digits
	}
	return digits + ".0"
}
