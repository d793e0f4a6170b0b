package prolog

import "fmt"

// The engine's limits. docs/prolog.md lists them for users.
const (
	maxFileBytes    = 256 << 20
	maxNesting      = 100_000 // unfinished brackets and operators in one term of a file
	maxArity        = 1024    // of a predicate; a compound may be wider
	maxIntegerBits  = 1 << 20
	maxTextBytes    = 16 << 20 // of one atom or string
	maxHeapCells    = 32 << 20
	maxFrameCells   = 32 << 20
	maxTrail        = 16 << 20
	maxChoices      = 2 << 20
	maxWalkCells    = 16 << 20 // pending subterms of one traversal
	maxSolutions    = 8 << 20  // held by findall/3 at one time
	maxStoreCells   = 64 << 20
	maxStoredBytes  = 448 << 20 // compounds, clauses, atoms and numbers together
	maxProgramCells = 64 << 20  // clauses and their code
	maxTableEntries = 4 << 20
	maxOutputBytes  = 64 << 10
	maxMessages     = 50
	maxSyntaxErrors = 10_000
	maxIncludeDepth = 32
	directiveBudget = 20_000_000
	loadBudget      = 60_000_000 // all directives of one Consult
)

// Work is counted in units: visiting one cell costs one, and calling a predicate costs inferenceCost.
const (
	inferenceCost = 32
	pollInterval  = 4096 * inferenceCost
	idleFuel      = 1 << 60
)

// limitReached is the panic that reports a limit. It becomes resource_error(Name).
type limitReached string

// text explains a limit to the user. It is empty for a name that is not the engine's.
func (limit limitReached) text() string {
	switch limit {
	case "heap":
		return fmt.Sprintf("one proof may build %d million cells of terms (the heap limit)", maxHeapCells>>20)
	case "stack":
		return "the recursion is too deep (the stack limit)"
	case "solutions":
		return fmt.Sprintf("findall/3 may hold %d million solutions (the solution limit)", maxSolutions>>20)
	case "term_memory":
		return fmt.Sprintf("stored terms may take %d MiB, and %d MiB with clauses and atoms (the term memory limit)", maxStoreCells>>18, maxStoredBytes>>20)
	case "program_size":
		return fmt.Sprintf("clauses may take %d MiB (the program size limit)", maxProgramCells>>18)
	case "table_space":
		return fmt.Sprintf("tables may hold %d million entries (the table memory limit)", maxTableEntries>>20)
	case "integer_size":
		return fmt.Sprintf("an integer may have %d bits (the integer size limit)", maxIntegerBits)
	case "text_size":
		return fmt.Sprintf("an atom or a string may take %d MiB (the text size limit)", maxTextBytes>>20)
	}
	return ""
}

// charge pays for work, and stops the proof if the budget is spent.
func (m *Machine) charge(units int) {
	m.fuel -= int64(units)
	if m.fuel < 0 {
		m.refuel()
	}
}

// refuel moves the next slice of the budget into fuel. Being rare, it is also where limits are checked.
func (m *Machine) refuel() {
	if m.fuel+m.reserve < 0 {
		panic(OutOfBudget)
	}
	slice := min(m.reserve, pollInterval-m.fuel)
	m.fuel += slice
	m.reserve -= slice
	if m.interrupted() {
		panic(Interrupted)
	}
	if len(m.trail) > maxTrail || len(m.choices) > maxChoices || len(m.saved) > maxFrameCells || len(m.walk) > maxWalkCells {
		panic(limitReached("stack"))
	}
	if limit := m.exceededStorage(); limit != "" {
		panic(limit)
	}
	m.trail = withRoomUpTo(m.trail, len(m.trail)/8, maxTrail)
	m.choices = withRoomUpTo(m.choices, len(m.choices)/8, maxChoices)
}

func (m *Machine) interrupted() bool { return m.config.Interrupted != nil && m.config.Interrupted() }

// exceededStorage names the limit on lasting memory that has been passed, if any.
func (m *Machine) exceededStorage() limitReached {
	switch {
	case m.clauseCells+len(m.code) > maxProgramCells:
		return "program_size"
	case m.storeIsFull():
		return "term_memory"
	}
	return ""
}

func (m *Machine) storeIsFull() bool {
	const cellBytes = 4
	return len(m.store) > maxStoreCells || m.symbolBytes+cellBytes*(len(m.store)+m.clauseCells+len(m.code)) > maxStoredBytes
}

// IsNearlyFull reports whether the terms that are kept leave proofs little room below the term memory limit.
func (m *Machine) IsNearlyFull() bool { return m.keptCells > maxStoreCells/8*7 }

func (m *Machine) growHeap(n int) {
	if n > maxHeapCells-len(m.heap) {
		panic(limitReached("heap"))
	}
	m.heap = append(make([]Term, 0, min(maxHeapCells, max(2*cap(m.heap), len(m.heap)+n))), m.heap...)
}

func (m *Machine) growFrames(size int) {
	if size > maxFrameCells {
		panic(limitReached("stack"))
	}
	grown := make([]Term, min(maxFrameCells, max(2*len(m.frames), size)))
	copy(grown, m.frames)
	m.frames = grown
}

// chargeText pays for making a text, before it is made.
func (m *Machine) chargeText(bytes int) {
	if bytes > maxTextBytes {
		panic(limitReached("text_size"))
	}
	m.charge(bytes)
}
