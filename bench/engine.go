package main

import (
	_ "embed"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"poppi/core/prolog"
)

//go:embed engine.pl
var engineSource string

// engine times the same goals in our engine and in SWI-Prolog.
func (b *bench) engine(p *page) error {
	const nodes = 100
	source := engineSource + lines(3*nodes, func(i int) string { return fmt.Sprintf("edge(n%d,n%d).", i/3, (i*i+7*i)%nodes) })
	loaded, err := loadProlog(source, "")
	if err == nil {
		err = b.save("engine.pl", source)
	}
	if err != nil {
		return err
	}
	m := loaded.Machine
	var rows [][]string
	for _, w := range []struct {
		name, title string
		times       float64
	}{{"reverse", "naive reverse", 10_000}, {"queens", "six queens", 800}, {"join", "a join of facts", 1000}, {"arithmetic", "Fibonacci", 1000}} {
		repeats, ours, theirs, inferences := max(1, int(w.times*b.scale)), math.Inf(1), math.Inf(1), 0.0
		for range b.trials {
			started := time.Now()
			if proof := m.Solve(m.Pred("run", 2), []prolog.Term{m.Atom(w.name), m.Int(int64(repeats))}, nil, math.MaxInt, nil); proof.Answers == 0 {
				return fmt.Errorf("%s did not succeed: %+v", w.name, proof)
			}
			ours = min(ours, time.Since(started).Seconds())
			var seconds float64
			if inferences, seconds, err = b.timeInSWI(fmt.Sprintf("run(%s,%d)", w.name, repeats)); err != nil {
				return err
			}
			theirs = min(theirs, seconds)
		}
		rows = append(rows, []string{w.title, figure(inferences / ours / 1e6), figure(inferences / theirs / 1e6), times(theirs / ours)})
	}
	p.say("### The Prolog engine")
	p.say("Millions of inferences a second, natively, in the quickest trial. Both columns use SWI-Prolog's count of the inferences.")
	p.table([]string{"workload", "our engine", "SWI-Prolog", "ratio"}, rows)
	return nil
}

func (b *bench) timeInSWI(goal string) (inferences, seconds float64, err error) {
	timed := fmt.Sprintf(`call_time(%s,T), get_dict(inferences,T,I), get_dict(wall,T,S), format("~w ~w",[I,S])`, goal)
	swipl := exec.Command("swipl", "-g", timed, "-t", "halt", filepath.Join(b.out, "engine.pl"))
	swipl.Stderr = os.Stderr
	output, err := swipl.Output()
	if err == nil {
		_, err = fmt.Sscan(string(output), &inferences, &seconds)
	}
	if err != nil {
		return 0, 0, fmt.Errorf("swipl: %w", err)
	}
	return inferences, seconds, nil
}
