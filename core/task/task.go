// Package task loads a task's files into a Prolog machine, a bias and lists of examples,
// and reports what can be seen to be wrong before any search.
package task

import (
	"slices"

	"poppi/core/bias"
	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/core/prolog"
)

// ProofBudget is the number of inferences that one proof may take.
const ProofBudget = 1_000_000

// Options adjust how a task is loaded.
type Options struct {
	// MaxVars, MaxBody and MaxClauses override the bias if they are positive.
	MaxVars, MaxBody, MaxClauses int
	Noisy                        bool
	// FunctionalTest, if nil, is on when the background defines non_functional/1.
	FunctionalTest *bool
	// Interrupted, if set, is polled by the machine and the bias, while loading and afterwards.
	Interrupted func() bool
}

// An Example is a goal to prove, or not to. It may have variables.
type Example struct {
	Goal prolog.Term
	Pred *prolog.Pred
}

// A Task is ready to be searched. It is for one goroutine at a time, and so are its copies, which share its machine.
type Task struct {
	Machine *prolog.Machine
	Bias    *bias.Bias
	// Preds and Definitions are parallel to Bias.Preds.
	Preds       []*prolog.Pred
	Definitions []Definition
	// The examples stand in file order, duplicates included.
	Pos, Neg, TestPos, TestNeg []Example
	// NonFunctional is nil if the functional test is off.
	NonFunctional *prolog.Pred
	Noisy         bool

	// CallsAreGround says that only examples call the head predicates from outside a hypothesis, and that all are ground.
	CallsAreGround bool
	// Unsolvable says that the examples alone show that no program is complete and consistent. It is false with Noisy.
	Unsolvable bool

	biasText    string
	interrupted *func() bool
	sources     []source
	arguments   []prolog.Term // reused by Solve
	unpolled    int           // inferences since Solve last asked whether to stop
}

// A Definition is what the background says about a declared predicate.
type Definition struct {
	// InBackground says that the background declares it or has clauses for it; Clauses counts those.
	InBackground bool
	Clauses      int
	// Logical is as in prolog.Traits.
	Logical bool
	// Targets are the head predicates that its background clauses may call.
	Targets []hypothesis.Pred
	// These two are for a head predicate: the background may call it; SWI-Prolog has a predicate of its name and arity.
	CalledByBackground, HidesLibrary bool
}

// Load reads a task. The Task is nil if one of the diagnostics is an error.
func Load(files Files, options Options) (*Task, diagnostic.List) {
	l := newLoader(options.Interrupted)
	l.Noisy = options.Noisy
	if l.loadProlog(files) {
		l.requirePositives()
	}
	l.loadBias(files.Bias, bias.Options{MaxVars: options.MaxVars, MaxBody: options.MaxBody, MaxClauses: options.MaxClauses, Interrupted: l.isInterrupted})
	if !l.diagnostics.HasError() {
		l.findPreds()
	}
	if !l.diagnostics.HasError() {
		l.chooseFunctionalTest(options.FunctionalTest)
		l.analyse()
	}
	if l.diagnostics.HasError() {
		return nil, l.diagnostics
	}
	return l.Task, l.diagnostics
}

// LoadProlog reads only the background and the examples, for running a given program. The Task has no bias, is never
// nil, and holds what could be read.
func LoadProlog(files Files, interrupted func() bool) (*Task, diagnostic.List) {
	l := newLoader(interrupted)
	l.loadProlog(files)
	return l.Task, l.diagnostics
}

// StopWhen replaces Options.Interrupted, for the task and all its copies.
func (t *Task) StopWhen(interrupted func() bool) { *t.interrupted = interrupted }

func (t *Task) isInterrupted() bool { return *t.interrupted != nil && (*t.interrupted)() }

// Relaxed returns a copy of the task whose bias is read with other options, and with further text.
// It is nil if that bias is invalid or declares other predicates.
func (t *Task) Relaxed(options bias.Options, addition string) *Task {
	relaxed := *t
	relaxed.biasText += "\n" + addition
	options.Interrupted = t.isInterrupted
	relaxed.Bias, _ = bias.Read(relaxed.biasText, options)
	isSame := func(a, b bias.Pred) bool { return a.Name == b.Name && a.Arity == b.Arity && a.Head == b.Head }
	if relaxed.Bias == nil || !slices.EqualFunc(relaxed.Bias.Preds, t.Bias.Preds, isSame) {
		return nil
	}
	relaxed.Bias.NameInUse = t.Bias.NameInUse
	return &relaxed
}

// IsHead reports whether the predicate is one to learn.
func (t *Task) IsHead(pred *prolog.Pred) bool {
	declared := slices.Index(t.Preds, pred)
	return declared >= 0 && t.Bias.Preds[declared].Head
}

// Show writes a term for a message, shortened if it is long.
func (t *Task) Show(term prolog.Term) string {
	const longest = 120
	text, characters := t.Machine.Format(term), 0
	for offset := range text {
		if characters++; characters > longest {
			return text[:offset] + "..."
		}
	}
	return text
}

// A loader gathers a task and its diagnostics.
type loader struct {
	*Task
	diagnostics diagnostic.List
}

func newLoader(interrupted func() bool) *loader {
	return &loader{Task: &Task{interrupted: &interrupted}}
}

func (l *loader) fail(at diagnostic.Position, format string, args ...any) {
	l.diagnostics.Add(diagnostic.Error, at, format, args...)
}

func (l *loader) warn(at diagnostic.Position, format string, args ...any) {
	l.diagnostics.Add(diagnostic.Warning, at, format, args...)
}

func (l *loader) inform(at diagnostic.Position, format string, args ...any) {
	l.diagnostics.Add(diagnostic.Info, at, format, args...)
}
