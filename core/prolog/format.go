package prolog

import (
	"slices"
	"strconv"
	"strings"
)

// A formatter runs one format/2.
type formatter struct {
	m        *Machine
	template []rune
	args     []Term
	text     []byte // since the last column stop
	stop     int    // the column at which text starts
	fills    []fill
}

// A fill is a place, marked by ~t, where padding goes.
type fill struct {
	offset    int
	character rune
}

const noCount = -1

func format(m *Machine, a []Term) bool {
	f := formatter{m: m, template: []rune(m.needText(a[0])), args: []Term{a[1]}, stop: m.output.column()}
	if _, tail := m.skipList(a[1]); tail == atomNil {
		f.args = m.listItems(a[1])
	}
	for len(f.template) > 0 {
		if r := f.nextRune(); r == '~' {
			count := f.readCount()
			f.directive(f.nextRune(), count)
		} else {
			f.add(string(r))
		}
	}
	if len(f.args) > 0 {
		f.fail("too many arguments")
	}
	return m.write(string(f.text))
}

func (f *formatter) fail(problem string) { f.m.throw(f.m.errorTerm("format", f.m.atom(problem))) }

func (f *formatter) nextRune() rune {
	if len(f.template) == 0 {
		f.fail("truncated format specification")
	}
	r := f.template[0]
	f.template = f.template[1:]
	return r
}

func (f *formatter) nextArg() Term {
	if len(f.args) == 0 {
		f.fail("not enough arguments")
	}
	arg := f.args[0]
	f.args = f.args[1:]
	return arg
}

func (f *formatter) add(text string) {
	if f.text = append(f.text, text...); len(f.text) > maxTextBytes {
		panic(limitReached("text_size"))
	}
}

func (f *formatter) repeated(r rune, count int) string {
	f.m.chargeText(max(count, 0))
	return strings.Repeat(string(r), max(count, 0))
}

func (f *formatter) readCount() int {
	count := noCount
	for len(f.template) > 0 {
		switch r := f.template[0]; {
		case r == '*':
			f.nextRune()
			return f.m.needCount(f.nextArg())
		case r == '`':
			f.nextRune()
			return int(f.nextRune())
		case r < '0' || r > '9':
			return count
		}
		count = min(max(count, 0)*10+int(f.nextRune()-'0'), intBias)
	}
	return count
}

func (f *formatter) directive(letter rune, count int) {
	m := f.m
	or := func(otherwise int) int {
		if count == noCount {
			return otherwise
		}
		return count
	}
	switch letter {
	case 'w':
		f.add(m.termText(f.nextArg(), plainly))
	case 'p', 'q':
		f.add(m.termText(f.nextArg(), quotedly))
	case 'k':
		f.add(m.termText(f.nextArg(), canonical))
	case 'W':
		f.add(m.termText(f.nextArg(), m.writeOptions(f.nextArg())))
	case 'a':
		f.add(m.needAtomicText(f.nextArg()))
	case 's':
		f.add(m.needText(f.nextArg()))
	case 'c':
		f.add(f.repeated(m.needCharacter(f.nextArg()), or(1)))
	case 'd', 'D':
		f.add(f.decimal(f.nextInteger().String(), or(0), letter == 'D'))
	case 'r', 'R':
		if count < 2 || count > 36 {
			f.fail("~r needs a radix from 2 to 36")
		}
		digits := f.nextInteger().asBig().Text(count)
		if letter == 'R' {
			digits = strings.ToUpper(digits)
		}
		f.add(digits)
	case 'e', 'f', 'g':
		f.addFloat(byte(letter), or(6))
	case 'i':
		f.nextArg()
	case '~':
		f.add("~")
	case 'n':
		f.add(f.repeated('\n', or(1)))
	case 'N':
		if columnAfter(f.text, f.stop) > 0 {
			f.add("\n")
		}
	case 't':
		f.fills = append(f.fills, fill{len(f.text), rune(or(' '))})
	case '|':
		f.padTo(or(columnAfter(f.text, f.stop)))
	case '+':
		if slices.Contains(f.text, '\n') {
			f.padTo(or(8))
		} else {
			f.padTo(f.stop + or(8))
		}
	default:
		f.fail("unknown directive ~" + string(letter))
	}
}

func (f *formatter) nextInteger() number {
	n := f.m.needInteger(f.nextArg())
	f.m.charge(n.words() * n.words() / 32)
	return n
}

func (f *formatter) addFloat(style byte, digits int) {
	value, ok := f.m.evaluate(f.nextArg())
	if !ok {
		f.m.throw(f.m.ball)
	}
	zeros := f.repeated('0', digits)
	if value.isFloat() || style != 'f' {
		f.add(strconv.FormatFloat(value.asFloat(), style, digits, 64))
	} else {
		f.add(f.decimal(value.String()+zeros, digits, false))
	}
}

// decimal puts a point before the last digits of an integer, and commas between its thousands if grouped.
func (f *formatter) decimal(integer string, decimals int, grouped bool) string {
	digits := strings.TrimPrefix(integer, "-")
	text := []byte(integer[:len(integer)-len(digits)])
	digits = f.repeated('0', decimals+1-len(digits)) + digits
	whole := len(digits) - decimals
	for i := range len(digits) {
		if i == whole {
			text = append(text, '.')
		} else if grouped && i > 0 && i < whole && (whole-i)%3 == 0 {
			text = append(text, ',')
		}
		text = append(text, digits[i])
	}
	return string(text)
}

// padTo ends a column, sharing the padding among its fills.
func (f *formatter) padTo(column int) {
	reached := columnAfter(f.text, f.stop)
	padding := max(0, column-reached)
	if len(f.fills) == 0 {
		f.fills = []fill{{len(f.text), ' '}}
	}
	written := 0
	for i, place := range f.fills {
		share := padding / (len(f.fills) - i)
		padding -= share
		f.m.write(string(f.text[written:place.offset]) + f.repeated(place.character, share))
		written = place.offset
	}
	f.m.write(string(f.text[written:]))
	f.text, f.fills, f.stop = f.text[:0], nil, max(column, reached)
}
