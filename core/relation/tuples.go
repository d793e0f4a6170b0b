package relation

// tupleMap is a hash table of tuples of one width, each followed by a few words of payload.
// Entries lie in one flat slice in the order of their arrival, so it doubles as a queue.
type tupleMap struct {
	width, stride int
	slots         []uint32 // one more than an entry's offset in data; 0 is empty
	data          []Term
	count         int
}

const initialSlots = 16

// reset empties the map and keeps its memory, unless clearing that would cost more than its last use did.
func (m *tupleMap) reset(width, payload int) {
	m.width, m.stride = width, max(1, width+payload)
	if m.slots == nil || len(m.slots) > 256 && len(m.slots) > 16*m.count {
		m.slots = make([]uint32, initialSlots)
	} else if m.count > 0 {
		clear(m.slots)
	}
	m.data, m.count = m.data[:0], 0
}

func hashTuple(key []Term) uint32 {
	hash := uint64(0)
	for _, term := range key {
		hash = (hash + uint64(term) + 1) * 0x9E3779B97F4A7C15
		hash ^= hash >> 29
	}
	return uint32(hash >> 24)
}

// find returns the offset in data of the key's entry, or -1.
func (m *tupleMap) find(key []Term) int {
	mask := uint32(len(m.slots) - 1)
probing:
	for slot := hashTuple(key) & mask; ; slot = (slot + 1) & mask {
		at := int(m.slots[slot]) - 1
		if at < 0 {
			return -1
		}
		stored := m.data[at : at+len(key)]
		for i, term := range key {
			if stored[i] != term {
				continue probing
			}
		}
		return at
	}
}

// insert returns the offset of the key's entry, which it adds with a zero payload if it is new.
func (m *tupleMap) insert(key []Term) (at int, added bool) {
	if at = m.find(key); at >= 0 {
		return at, false
	}
	if m.count++; 2*m.count > len(m.slots) {
		m.rehash(4 * len(m.slots))
	}
	at = len(m.data)
	for _, term := range key {
		m.data = append(m.data, term)
	}
	for range m.stride - m.width {
		m.data = append(m.data, 0)
	}
	m.place(at)
	return at, true
}

func (m *tupleMap) rehash(slots int) {
	m.slots = make([]uint32, slots)
	for at := 0; at < len(m.data); at += m.stride {
		m.place(at)
	}
}

func (m *tupleMap) place(at int) {
	mask := uint32(len(m.slots) - 1)
	slot := hashTuple(m.key(at)) & mask
	for m.slots[slot] != 0 {
		slot = (slot + 1) & mask
	}
	m.slots[slot] = uint32(at + 1)
}

func (m *tupleMap) key(at int) []Term { return m.data[at : at+m.width] }
