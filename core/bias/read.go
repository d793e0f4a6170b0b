package bias

import (
	"cmp"
	"errors"
	"slices"

	"poppi/core/diagnostic"
	"poppi/core/hypothesis"
	"poppi/ground"
)

const fileName = "bias.pl"

// Options adjust how a bias is read.
type Options struct {
	// MaxVars, MaxBody and MaxClauses override the file if they are positive.
	MaxVars, MaxBody, MaxClauses int
	// Without names a part of the file to leave unread, to find out whether it is what rules a program out.
	Without Part
	// Interrupted, if set, is polled while reading and by the Allows methods.
	Interrupted func() bool
}

// A Part is one kind of restriction in a bias, by the name that messages give it.
type Part string

// The parts that can be left unread.
const (
	Types       Part = "types"
	Directions  Part = "directions"
	Metarules   Part = "metarules"
	Constraints Part = "constraints"
)

// groundingLimits are far above what a real bias needs, and stop a runaway one in about a second.
var groundingLimits = ground.Limits{Atoms: 500_000, Rules: 500_000, Work: 30_000_000}

// maxMessages caps each severity, as one faulty rule may derive thousands of faulty declarations.
const maxMessages = 50

type reader struct {
	*Bias
	options     Options
	diagnostics diagnostic.List
	counts      map[diagnostic.Severity]int
	symbols     *ground.Symbols
	// declared is the file ground with no hypothesis.
	declared *ground.Program
	byName   map[string][]hypothesis.Pred
}

// Read reads the text of bias.pl. The Bias is nil if one of the diagnostics is an error.
func Read(text string, options Options) (*Bias, diagnostic.List) {
	r := &reader{
		Bias:    &Bias{TypeNames: []string{"any"}},
		options: options,
		counts:  map[diagnostic.Severity]int{},
		symbols: ground.NewSymbols(),
		byName:  map[string][]hypothesis.Pred{},
	}
	r.read(text)
	slices.SortStableFunc(r.diagnostics, func(a, b diagnostic.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	if r.diagnostics.HasError() {
		return nil, r.diagnostics
	}
	return r.Bias, r.diagnostics
}

func (r *reader) read(text string) {
	text, metarules := r.liftMetarules(text)
	source, err := ground.Parse(fileName, text)
	if r.failed(err) || r.diagnostics.HasError() {
		return
	}
	if len(source.Rules) == 0 && len(metarules) == 0 {
		r.fail(diagnostic.Start(fileName), "the bias is empty: declare what to learn, as in head_pred(f,2), and what it may call, as in body_pred(parent,2)")
		return
	}
	r.constraints = &constraints{symbols: r.symbols, interrupted: r.options.Interrupted, constants: source.Constants}
	r.declared, err = ground.Ground(r.constraints.input(source.Rules, nil))
	if r.failed(err) {
		return
	}
	r.checkNames(source)
	r.readPreds()
	r.readBounds()
	if r.diagnostics.HasError() {
		return
	}
	without := r.options.Without
	if without != Types {
		r.readTypes()
	}
	if without != Directions {
		r.readDirections()
	}
	if without != Metarules {
		r.resolveMetarules(metarules)
	}
	r.checkTypeFlow()
	if without != Constraints {
		r.readProperties()
		r.readConstraints(source.Rules)
	}
}

func (r *reader) report(severity diagnostic.Severity, at diagnostic.Position, format string, args ...any) {
	if r.counts[severity]++; r.counts[severity] <= maxMessages {
		r.diagnostics.Add(severity, at, format, args...)
	}
}

func (r *reader) fail(at diagnostic.Position, format string, args ...any) {
	r.report(diagnostic.Error, at, format, args...)
}

func (r *reader) warn(at diagnostic.Position, format string, args ...any) {
	r.report(diagnostic.Warning, at, format, args...)
}

// failed reports an error of the grounder, if there is one.
func (r *reader) failed(err error) bool {
	if err != nil {
		r.diagnostics = append(r.diagnostics, describe(err))
	}
	return err != nil
}

func describe(err error) diagnostic.Diagnostic {
	result := diagnostic.Diagnostic{Severity: diagnostic.Error, Position: diagnostic.Start(fileName), Message: err.Error()}
	var fault *ground.Error
	if errors.As(err, &fault) {
		result.Position, result.Message = place(fault.Position), fault.Message
	} else if errors.Is(err, ground.ErrInterrupted) {
		result.Message = "the run was stopped while the bias was being read: allow more time, or simplify its rules"
	}
	return result
}

func place(at ground.Position) diagnostic.Position {
	return diagnostic.Position{File: fileName, Line: max(1, at.Line), Column: max(1, at.Column)}
}
