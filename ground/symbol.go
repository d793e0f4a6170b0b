package ground

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Symbol is a ground term or atom, interned in a [Symbols] table: equal terms
// have equal symbols. The zero Symbol is no term.
type Symbol int32

// SymbolKind tells the forms of [Symbol] apart.
type SymbolKind uint8

// The forms of a symbol.
const (
	InfimumSymbol SymbolKind = iota
	NumberSymbol
	StringSymbol
	FunctionSymbol // also constants (no arguments) and tuples (no name)
	SupremumSymbol
)

const (
	noSymbol Symbol = iota
	infimum
	supremum
	firstSmallNumber
	smallNumbers = 32 // 0..31 are interned up front, so that they need no hashing
)

type symbolEntry struct {
	kind  SymbolKind
	depth uint16
	value int32 // the number, or the index of the name or string
	first int32 // where the arguments start
	arity int32
	hash  uint32
}

// Symbols interns ground terms. It is not safe for concurrent use.
type Symbols struct {
	entries   []symbolEntry
	arguments []Symbol
	slots     []Symbol // open addressing, at most half full
	names     []string
	nameIndex map[string]int32
}

// NewSymbols returns an empty table.
func NewSymbols() *Symbols {
	s := &Symbols{
		entries:   make([]symbolEntry, firstSmallNumber, 256),
		slots:     make([]Symbol, 512),
		names:     []string{""},
		nameIndex: map[string]int32{"": 0},
	}
	s.entries[supremum].kind = SupremumSymbol
	for n := range int32(smallNumbers) {
		s.entries = append(s.entries, symbolEntry{kind: NumberSymbol, value: n})
	}
	return s
}

// Number interns an integer. As in clingo, integers have 32 bits and wrap.
func (s *Symbols) Number(n int) Symbol {
	value := int32(n)
	if uint32(value) < smallNumbers {
		return firstSmallNumber + Symbol(value)
	}
	return s.intern(NumberSymbol, value, nil, true)
}

// Function interns name(args); with no arguments it is the constant name.
func (s *Symbols) Function(name string, args ...Symbol) Symbol {
	return s.intern(FunctionSymbol, s.name(name), args, true)
}

// Tuple interns (args).
func (s *Symbols) Tuple(args ...Symbol) Symbol {
	return s.intern(FunctionSymbol, 0, args, true)
}

// Quoted interns a string.
func (s *Symbols) Quoted(text string) Symbol {
	return s.intern(StringSymbol, s.name(text), nil, true)
}

// Kind returns the form of a symbol.
func (s *Symbols) Kind(symbol Symbol) SymbolKind { return s.entries[symbol].kind }

// Int returns the value of a number, and whether the symbol is one.
func (s *Symbols) Int(symbol Symbol) (int, bool) {
	if entry := &s.entries[symbol]; entry.kind == NumberSymbol {
		return int(entry.value), true
	}
	return 0, false
}

// Name returns the name of a function or the text of a string, and "" for anything else.
func (s *Symbols) Name(symbol Symbol) string {
	if entry := &s.entries[symbol]; entry.kind == FunctionSymbol || entry.kind == StringSymbol {
		return s.names[entry.value]
	}
	return ""
}

// Args returns the arguments of a function or tuple. The caller must not change them.
func (s *Symbols) Args(symbol Symbol) []Symbol {
	entry := &s.entries[symbol]
	end := entry.first + entry.arity
	return s.arguments[entry.first:end:end]
}

// compare orders symbols as clingo does: #inf, numbers, constants, strings,
// compound terms (by arity, name, then arguments), #sup.
func (s *Symbols) compare(a, b Symbol) int {
	if a == b {
		return 0
	}
	left, right := &s.entries[a], &s.entries[b]
	if order := cmp.Compare(left.rank(), right.rank()); order != 0 {
		return order
	}
	if left.kind == NumberSymbol {
		return cmp.Compare(left.value, right.value)
	}
	if left.arity != right.arity {
		return cmp.Compare(left.arity, right.arity)
	}
	if left.value != right.value {
		return strings.Compare(s.names[left.value], s.names[right.value])
	}
	return slices.CompareFunc(s.Args(a), s.Args(b), s.compare)
}

func (e *symbolEntry) rank() int {
	if e.kind == FunctionSymbol && e.arity == 0 {
		return 2*int(StringSymbol) - 1
	}
	return 2 * int(e.kind)
}

// maxFormatted cuts the text of a term short: sharing lets a small table hold a term of exponential length.
const maxFormatted = 1 << 16

// Format writes a symbol as clingo does.
func (s *Symbols) Format(symbol Symbol) string {
	return string(s.appendText(nil, symbol))
}

var stringEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)

func (s *Symbols) appendText(text []byte, symbol Symbol) []byte {
	entry := &s.entries[symbol]
	switch entry.kind {
	case InfimumSymbol:
		return append(text, "#inf"...)
	case SupremumSymbol:
		return append(text, "#sup"...)
	case NumberSymbol:
		return strconv.AppendInt(text, int64(entry.value), 10)
	case StringSymbol:
		return append(text, `"`+stringEscaper.Replace(s.names[entry.value])+`"`...)
	}
	isTuple := entry.value == 0
	text = append(text, s.names[entry.value]...)
	if entry.arity == 0 && !isTuple {
		return text
	}
	text = append(text, '(')
	for i, argument := range s.Args(symbol) {
		if len(text) > maxFormatted {
			return append(text, "...)"...)
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = s.appendText(text, argument)
	}
	if isTuple && entry.arity == 1 {
		text = append(text, ',')
	}
	return append(text, ')')
}

func (s *Symbols) name(name string) int32 {
	index, known := s.nameIndex[name]
	if !known {
		index = int32(len(s.names))
		s.names = append(s.names, name)
		s.nameIndex[name] = index
	}
	return index
}

func mix(hash uint32, value int32) uint32 {
	hash = (hash ^ uint32(value)) * 0x9E3779B1
	return hash ^ hash>>15
}

// intern finds a symbol. If it is new, it is added when create is set, and otherwise noSymbol is returned.
func (s *Symbols) intern(kind SymbolKind, value int32, args []Symbol, create bool) Symbol {
	hash := mix(uint32(kind)<<28, value)
	for _, argument := range args {
		hash = mix(hash, int32(argument))
	}
	mask := uint32(len(s.slots) - 1)
	slot := hash & mask
	for ; s.slots[slot] != noSymbol; slot = (slot + 1) & mask {
		entry := &s.entries[s.slots[slot]]
		if entry.hash == hash && entry.value == value && entry.kind == kind &&
			slices.Equal(s.arguments[entry.first:entry.first+entry.arity], args) {
			return s.slots[slot]
		}
	}
	if !create {
		return noSymbol
	}
	entry := symbolEntry{kind: kind, value: value, first: int32(len(s.arguments)), arity: int32(len(args)), hash: hash}
	for _, argument := range args {
		entry.depth = max(entry.depth, s.entries[argument].depth+1)
	}
	symbol := Symbol(len(s.entries))
	s.entries = append(roomFor(s.entries, 1), entry)
	s.arguments = append(roomFor(s.arguments, len(args)), args...)
	s.slots[slot] = symbol
	if 2*len(s.entries) > len(s.slots) {
		s.rehash()
	}
	return symbol
}

func (s *Symbols) rehash() {
	s.slots = make([]Symbol, 2*len(s.slots))
	mask := uint32(len(s.slots) - 1)
	for symbol := firstSmallNumber + smallNumbers; int(symbol) < len(s.entries); symbol++ {
		slot := s.entries[symbol].hash & mask
		for s.slots[slot] != noSymbol {
			slot = (slot + 1) & mask
		}
		s.slots[slot] = symbol
	}
}

// roomFor doubles a full slice. append grows large slices by a quarter, which
// leaves four times the garbage, and WebAssembly never gives memory back.
func roomFor[T any](items []T, more int) []T {
	if len(items)+more <= cap(items) {
		return items
	}
	return slices.Grow(items, max(more, len(items)))
}
