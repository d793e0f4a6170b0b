package main

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"poppi/core"
)

// An effect is what switching one rule off does to the tasks on which it prunes.
type effect struct {
	slowdowns, extraTests []float64
	worst                 string
	// timedOut makes the figures lower bounds. isFixed says that the rule prunes even when it is switched off.
	timedOut, isFixed bool
}

// rules switches off, in turn, each rule that a run's statistics count.
func (b *bench) rules(p *page) error {
	small := b.generate("k-th 4", 0, element(4, false)).withInvention()
	small.Timeout, small.Strategy = b.timeout, core.Paper
	effects := map[string]*effect{}
	var used []string
	for _, w := range append(b.workloads(), workload{"k-th 4, paper strategy", small}) {
		fmt.Fprintln(os.Stderr, "Pruning rules:", w.name)
		normal, err := w.job.quickest(b.trials)
		if err != nil {
			return err
		}
		// A slower task leaves no room under the timeout for a rule's gain to show.
		if normal.Status != core.Optimal || 3*normal.Seconds > b.timeout.Seconds() {
			continue
		}
		used = append(used, fmt.Sprintf("%s (%s s)", w.name, figure(normal.Seconds)))
		for rule, pruned := range normal.Pruned {
			if effects[rule] == nil {
				effects[rule] = &effect{}
			}
			if e := effects[rule]; pruned > 0 && !e.isFixed {
				if err := e.measure(rule, w, normal, b.trials); err != nil {
					return err
				}
			}
		}
	}
	p.say("### The gain from each pruning rule")
	p.say("How many times longer a run takes, and how many times more it tests, with one rule off: geometric means over the tasks on which "+
		"the rule prunes. `≥`: a run met the timeout. Tasks, of those that finish in a third of it: %s.", strings.Join(used, "; "))
	var rows [][]string
	for _, rule := range slices.Sorted(maps.Keys(effects)) {
		rows = append(rows, append([]string{"`" + rule + "`"}, effects[rule].cells()...))
	}
	p.table([]string{"rule", "tasks", "time", "tested", "largest gain in time"}, rows)
	return nil
}

func (e *effect) measure(rule string, w workload, normal outcome, trials int) error {
	w.job.Disabled = []string{rule}
	without, err := w.job.quickest(trials)
	if err != nil {
		return err
	}
	if without.finished() && (without.Status != normal.Status || without.Cost != normal.Cost) {
		return fmt.Errorf("on %s the optimum costs %d, but without %s the run ends %s at cost %d", w.name, normal.Cost, rule, without.Status, without.Cost)
	}
	slowdown, bound := without.Seconds/normal.Seconds, ""
	if !without.finished() {
		e.timedOut, bound = true, "≥ "
	}
	if len(e.slowdowns) == 0 || slowdown > slices.Max(e.slowdowns) {
		e.worst = fmt.Sprintf("%s%s (%s)", bound, times(slowdown), w.name)
	}
	e.isFixed = without.Pruned[rule] > 0
	e.slowdowns, e.extraTests = append(e.slowdowns, slowdown), append(e.extraTests, float64(max(1, without.Tested))/float64(max(1, normal.Tested)))
	return nil
}

func (e *effect) cells() []string {
	switch {
	case e.isFixed:
		return []string{"", "", "", "cannot be switched off"}
	case len(e.slowdowns) == 0:
		return []string{"0", "", "", ""}
	}
	bound := ""
	if e.timedOut {
		bound = "≥ "
	}
	return []string{strconv.Itoa(len(e.slowdowns)), bound + times(geometricMean(e.slowdowns)), bound + times(geometricMean(e.extraTests)), e.worst}
}
