package prolog

import (
	"cmp"
	"math"
	"slices"
)

// A clauseSet holds a predicate's clauses in parallel slices. A clause keeps its place for the life of the set,
// and a set that needs rearranging is replaced, so a call in progress always sees the clauses it started with.
type clauseSet struct {
	arity        int
	first, count int32 // places below first are free for asserta, or erased
	live         int
	rows         []Term // head arguments
	positions    []position
	entries      []clauseEntry // nil while every clause is a ground fact
	lives        []clauseLife  // nil until a clause is erased or put first
	keys         []Term        // of first arguments, while the set is small and has no lives
	columns      []columnCensus
	indexes      []*clauseIndex
	lowestRank   int64
	highestRank  int64
}

type position struct {
	line, column int32
	file         uint16
	overlay      bool
}

type clauseEntry struct {
	body Term  // for a rule of SetRules, the address of its goals in the code; see bodyOf
	code int32 // zero for a ground fact
}

type clauseLife struct {
	rank   int64 // rises with the place, and identifies the clause in a replacement set
	erased int64 // generation
}

const (
	smallSet    = 8
	neverErased = math.MaxInt64
	clauseCost  = 8 // cells of bookkeeping
)

func newClauseSet(arity int) *clauseSet {
	return &clauseSet{arity: arity, columns: make([]columnCensus, min(arity, indexedColumns))}
}

func (s *clauseSet) row(i int32) []Term { return s.rows[int(i)*s.arity : int(i+1)*s.arity] }

func (s *clauseSet) entry(i int32) clauseEntry {
	if s.entries == nil {
		return clauseEntry{body: atomTrue}
	}
	return s.entries[i]
}

func (s *clauseSet) isErased(i int32) bool { return s.lives != nil && s.lives[i].erased != neverErased }

func (s *clauseSet) rank(i int32) int64 {
	if s.lives == nil {
		return int64(i)
	}
	return s.lives[i].rank
}

func (s *clauseSet) needEntries() {
	if s.entries == nil {
		s.entries = slices.Repeat([]clauseEntry{{body: atomTrue}}, int(s.count))
	}
}

func (s *clauseSet) needLives() {
	if s.lives == nil {
		s.lives, s.keys = make([]clauseLife, s.count), nil
		for i := range s.lives {
			s.lives[i] = clauseLife{rank: int64(i), erased: neverErased}
		}
	}
}

func (m *Machine) appendClause(s *clauseSet, row []Term, entry clauseEntry, at position) {
	if entry.code != 0 {
		s.needEntries()
	}
	if s.entries != nil {
		s.entries = append(withRoom(s.entries, 1), entry)
	}
	if s.lives != nil {
		s.lives = append(withRoom(s.lives, 1), clauseLife{rank: s.highestRank, erased: neverErased})
	}
	if s.lives == nil && s.count < smallSet && s.arity > 0 {
		s.keys = append(s.keys, m.keyOf(row[0]))
	} else {
		s.keys = nil
	}
	s.rows = append(withRoom(s.rows, len(row)), row...)
	s.positions = append(withRoom(s.positions, 1), at)
	s.highestRank++
	s.count++
	m.admit(s, s.count-1)
}

func (m *Machine) prependClause(p *Pred, row []Term, entry clauseEntry) {
	// The place of an erased clause is not reused: an index still links it.
	if s := p.clauses; s.first == 0 || s.lives[s.first-1].erased != 0 {
		s.needLives()
		p.clauses = m.copyClauses(s, s.live+1, true)
	}
	s := p.clauses
	if entry.code != 0 {
		s.needEntries()
	}
	s.first--
	s.lowestRank--
	if s.entries != nil {
		s.entries[s.first] = entry
	}
	s.lives[s.first] = clauseLife{rank: s.lowestRank, erased: neverErased}
	copy(s.row(s.first), row)
	m.admit(s, s.first)
}

// copyClauses returns a set with the live clauses of s, after some free places.
func (m *Machine) copyClauses(s *clauseSet, free int, withOverlay bool) *clauseSet {
	copied := newClauseSet(s.arity)
	copied.first, copied.count = int32(free), int32(free)
	copied.rows, copied.positions = make([]Term, free*s.arity), make([]position, free)
	if s.lives != nil {
		copied.lives = make([]clauseLife, free)
	}
	for i := s.first; i < s.count; i++ {
		if !s.isErased(i) && (withOverlay || !s.positions[i].overlay) {
			copied.highestRank = s.rank(i)
			m.appendClause(copied, s.row(i), s.entry(i), s.positions[i])
		}
	}
	if s.lives != nil {
		copied.lowestRank, copied.highestRank = s.lowestRank, s.highestRank
	} else {
		copied.highestRank = int64(copied.count)
	}
	return copied
}

// packed returns p's clauses with no gaps, so that clause i is at place i.
func (p *Pred) packed() *clauseSet {
	if int(p.clauses.count) != p.clauses.live {
		p.clauses = p.machine.copyClauses(p.clauses, 0, true)
	}
	return p.clauses
}

// erase removes the clause at a place of seen, a present or former set of p. The clause may be gone already.
func (m *Machine) erase(p *Pred, seen *clauseSet, place int32) {
	s := p.clauses
	if s == nil {
		return
	}
	s.needLives()
	if s != seen {
		offset, found := slices.BinarySearchFunc(s.lives[s.first:], seen.rank(place),
			func(life clauseLife, rank int64) int { return cmp.Compare(life.rank, rank) })
		if !found {
			return
		}
		place = s.first + int32(offset)
	}
	if s.isErased(place) {
		return
	}
	m.generation++
	s.lives[place].erased = m.generation
	s.live--
	m.clauseCells -= s.arity + clauseCost
	for s.first < s.count && s.isErased(s.first) {
		s.first++
	}
	if int(s.count) > 4*s.live+smallSet {
		p.clauses = m.copyClauses(s, 0, true)
	}
}

// addClause compiles a clause of interned terms and adds it to p. The body's goals are looked up in a module.
func (m *Machine) addClause(p *Pred, row []Term, body Term, in *module, at position, atFront bool) {
	entry := clauseEntry{body: body}
	ground := Term(1)
	for _, arg := range row {
		ground &= arg
	}
	if body != atomTrue || ground == 0 {
		entry.code = m.compileClause(row, body, in)
	}
	m.define(p)
	if atFront {
		m.prependClause(p, row, entry)
	} else {
		m.appendClause(p.clauses, row, entry, at)
	}
	if !at.overlay {
		m.clauseCells += p.arity + clauseCost
	}
	m.keep()
}
