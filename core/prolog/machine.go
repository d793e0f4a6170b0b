// Package prolog is a Prolog engine that follows SWI-Prolog 9, for programs that are run very many times
// under a budget of inferences and that must not reach anything outside themselves.
//
// Terms are interned in a store, so a fact is a row of handles and equal ground terms compare in one step.
// Rules are compiled to integer code (compile.go), which one loop runs (run.go) over a heap whose cells may point
// into the store. Most of the library is Prolog (library/*.pl), read a predicate at a time when first called.
//
// A Machine is for one goroutine at a time.
package prolog

// Config says what a Machine may see of the world.
type Config struct {
	// Files holds the texts that consult/1, ensure_loaded/1 and [File] may load, by name.
	Files map[string]string
	// Interrupted is polled every few thousand inferences and while loading. It may be nil.
	Interrupted func() bool
}

// A Machine holds a program and proves goals from it.
type Machine struct {
	termStore
	proof
	config Config

	preds        []*Pred // by number
	system       *module // built-ins and the library, with their private helpers
	library      *module // what of system a program may name
	user         *module
	modules      map[Term]*module
	libraryRead  map[string]bool
	imported     map[string]bool // libraries that are hidden until a program asks for them
	code         []Term
	compiler     compiler
	clauseCells  int
	generation   int64 // counts erased clauses, for the logical update view
	overlay      overlay
	tabling      tabling
	loader       *loader // set during Consult
	files        []string
	loadedFiles  map[string]bool
	syntax       syntax
	flags        map[Term]Term
	globals      map[Term]Term
	randomState  uint64
	output       output
	inferenceSum int64
}

// proof is the state of the running Solve. Its slices are reused by the next.
type proof struct {
	heap      []Term
	trail     []trailEntry
	frames    []Term
	choices   []choice
	saved     []Term // arguments kept by choices
	registers [maxArity]Term

	fuel, reserve int64 // the budget left is their sum
	budget        int64

	// These pass between the run loop and a built-in.
	current     *Pred
	frame, next int32 // the continuation
	jump        *Pred // to be called next, with the registers as its arguments
	ball        Term  // being thrown
	untabled    Pred  // stands in for a tabled predicate while its clauses are called

	suspending  bool // some variable may have goals suspended on it
	scanned     int  // how much of the trail has been checked for such variables
	solutions   []Term
	collections []int32 // where the solutions of each running findall/3 start
	limits      []inferenceLimit

	query, answer []Term
	yield         func([]Term) bool
	yielding      bool
	outcome       Outcome

	interning interning
	bindings  []Term
	walk      []Term
	visited   map[[2]Term]bool
	operands  []number
}

// New returns a machine with an empty program.
func New(config Config) *Machine {
	m := &Machine{
		termStore:   newTermStore(),
		config:      config,
		modules:     map[Term]*module{},
		libraryRead: map[string]bool{},
		imported:    map[string]bool{},
		code:        []Term{opAnswer},
		files:       []string{""},
		loadedFiles: map[string]bool{},
		syntax:      syntax{operators: defaultOperators, doubleQuotes: "string"},
		flags:       map[Term]Term{},
		globals:     map[Term]Term{},
	}
	m.heap = make([]Term, 1, 1024)
	m.frames = make([]Term, 1024)
	m.frames[frameEnd] = frameHeader
	m.choices = make([]choice, 1, 32)
	m.choices[0] = choice{kind: choiceBottom, frameTop: frameHeader}
	m.fuel = idleFuel
	m.system = m.newModule(m.uniqueAtom("system"), nil)
	m.library = m.newModule(m.atom("system"), m.system)
	m.user = m.newModule(atomUser, m.library)
	return m
}
