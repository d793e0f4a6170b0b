package main

import (
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"poppi/core"
	"poppi/core/prolog"
	"poppi/core/task"
)

//go:embed baseline.pl
var baselineSource string

// runBaseline learns with baseline.pl. Its first answer has the fewest clauses, so that counts as finishing.
func runBaseline(j job) (outcome, error) {
	started := time.Now()
	// The baseline has no use for types and directions, whose tuples are not Prolog.
	bias := slices.DeleteFunc(strings.Split(j.Bias, "\n"), func(line string) bool {
		return !strings.HasPrefix(line, "body_pred") && !strings.HasPrefix(line, "metarule")
	})
	loaded, err := loadProlog(j.Background+baselineSource+strings.Join(bias, "\n"), j.Examples)
	if err != nil {
		return outcome{}, err
	}
	loaded.StopWhen(func() bool { return time.Since(started) > j.Timeout })
	m := loaded.Machine
	list := func(examples []task.Example) prolog.Term {
		rest := m.Atom("[]")
		for _, example := range slices.Backward(examples) {
			rest = m.Compound("[|]", example.Goal, rest)
		}
		return rest
	}
	proof := m.Solve(m.Pred("learn", 3), []prolog.Term{m.Atom(j.Baseline), list(loaded.Pos), list(loaded.Neg)}, nil, math.MaxInt, nil)
	result := outcome{Status: core.Partial, Seconds: time.Since(started).Seconds()}
	switch {
	case proof.Answers > 0:
		result.Status, result.Program = core.Optimal, m.Output()
	case proof.End == prolog.Exhausted:
		result.Status = core.Exhausted
	case proof.End == prolog.Threw && !strings.Contains(m.Format(proof.Error), "resource_error"): // endless recursion is its own failure
		return result, fmt.Errorf("the baseline: %s", m.Describe(proof.Error))
	}
	return result, nil
}
