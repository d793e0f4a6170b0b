package prolog

import "strings"

// A symbolTable finds atoms or boxes by hash, with linear probing. Unlike a Go map it holds no pointers
// for the collector to follow, which is much of the cost of loading a large file in WebAssembly.
type symbolTable struct {
	slots []symbolSlot
	count int
}

type symbolSlot struct {
	hash   uint32
	symbol Term // zero if the slot is free
}

func newSymbolTable(size int) symbolTable { return symbolTable{slots: make([]symbolSlot, size)} }

func (t *symbolTable) at(probe uint32) *symbolSlot { return &t.slots[probe&uint32(len(t.slots)-1)] }

func (t *symbolTable) add(hash uint32, symbol Term) {
	if t.count++; 2*t.count > len(t.slots) {
		old := t.slots
		t.slots = make([]symbolSlot, 2*len(old))
		for _, slot := range old {
			if slot.symbol != 0 {
				t.place(slot)
			}
		}
	}
	t.place(symbolSlot{hash, symbol})
}

func (t *symbolTable) place(slot symbolSlot) {
	probe := slot.hash
	for t.at(probe).symbol != 0 {
		probe++
	}
	*t.at(probe) = slot
}

// remove frees a symbol's slot, and places the rest of its run again so that no search stops short.
func (t *symbolTable) remove(hash uint32, symbol Term) {
	for t.at(hash).symbol != symbol {
		hash++
	}
	t.at(hash).symbol = 0
	t.count--
	for hash++; t.at(hash).symbol != 0; hash++ {
		moved := *t.at(hash)
		t.at(hash).symbol = 0
		t.place(moved)
	}
}

func hashText(text string) uint32 {
	hash := uint32(len(text))
	for i := range len(text) {
		hash = (hash ^ uint32(text[i])) * 0x01000193
	}
	return mix(hash, 0)
}

// A textArena copies short texts into shared blocks, so that a whole file is not kept for one name.
type textArena struct{ block strings.Builder }

func (a *textArena) copy(text string) string {
	const smallestBlock, largestBlock = 1 << 10, 64 << 10
	if len(text) > smallestBlock {
		return strings.Clone(text)
	}
	if size := a.block.Cap(); a.block.Len()+len(text) > size {
		a.block.Reset()
		a.block.Grow(min(max(2*size, smallestBlock), largestBlock))
	}
	a.block.WriteString(text)
	return a.block.String()[a.block.Len()-len(text):]
}
