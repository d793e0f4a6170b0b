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

// hashFactors make a hash that is a sum, so that a caller can work it out without a loop.
var hashFactors = [16]uint64{
	0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9, 0xD6E8FEB86659FD93,
	0xFF51AFD7ED558CCD, 0xC4CEB9FE1A85EC53, 0x94D049BB133111EB, 0x2545F4914F6CDD1D,
	0xA0761D6478BD642F, 0xE7037ED1A0B428DB, 0x8EBC6AF09C88C6E3, 0x589965CC75374CC3,
	0x1D8E4E27C47D124F, 0xEB44ACCAB455D165, 0x9FB21C651E98DF25, 0xDB4F0B9175AE2165,
}

func finishHash(sum uint64) uint32 { return uint32((sum ^ sum>>32) * 0xBF58476D1CE4E5B9 >> 32) }

func hashTuple(key []Term) uint32 {
	sum := uint64(0)
	for i, term := range key {
		sum += uint64(term) * hashFactors[i&15]
	}
	return finishHash(sum)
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
	m.data = appendShort(m.data, key)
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

// appendShort is append for a few terms, which in WebAssembly a loop copies sooner than memory.copy does.
func appendShort(to, terms []Term) []Term {
	for _, term := range terms { //nolint:staticcheck // see above
		to = append(to, term)
	}
	return to
}
