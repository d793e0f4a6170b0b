package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"

	"poppi/core"
)

// A system is a column of the paper's experiments.
type system struct {
	name string
	job  func(problem) job
}

func (b *bench) systems() []system {
	under := func(strategy core.Strategy, plain func(problem) job) func(problem) job {
		return func(p problem) job {
			j := plain(p)
			j.Strategy = strategy
			return j
		}
	}
	return []system{
		{"Poppi fast", under(core.Fast, problem.withInvention)},
		{"Poppi paper", under(core.Paper, problem.withInvention)},
		{"Poppi-MIL", under(b.strategy, problem.withMetarules)},
		{"Popper (invention off)", under(b.strategy, problem.withoutInvention)},
		{"Our MIL baseline", func(p problem) job { return p.forBaseline("reuse") }},
		{"Our MIL baseline, no reuse", func(p problem) job { return p.forBaseline("no_reuse") }},
	}
}

// An experiment has a problem for each of its rows.
type experiment struct {
	name, title, rowLabel string
	rows                  []string
	generators            []generator
}

func (b *bench) robots(p *page) error {
	return b.chains(p, "robots", "Robot planning", robot, 4, 8, 12, 16, 20, 24)
}

func (b *bench) kth(p *page) error {
	return b.chains(p, "kth", "The k-th element", element, 2, 4, 8, 10, 12, 14)
}

func (b *bench) chains(p *page, name, title string, from func(k int, recursion bool) generator, ks ...int) error {
	plain := experiment{name: name, title: title + ", without recursion", rowLabel: "k"}
	recursive := experiment{name: name + "-recursion", title: title + ", with recursion", rowLabel: "k"}
	for _, k := range ks {
		plain.rows, plain.generators = append(plain.rows, strconv.Itoa(k)), append(plain.generators, from(k, false))
		recursive.rows, recursive.generators = plain.rows, append(recursive.generators, from(k, true))
	}
	return errors.Join(b.conduct(p, plain), b.conduct(p, recursive))
}

func (b *bench) puzzles(p *page) error {
	e := experiment{name: "puzzles", title: "Programming puzzles", rowLabel: "puzzle"}
	for _, z := range puzzles {
		e.rows, e.generators = append(e.rows, z.name), append(e.generators, z.generate)
	}
	return b.conduct(p, e)
}

const legend = "In the paper's experiments a cell gives the seconds to the proved answer, natively on one core, and then held-out accuracy: " +
	"means ± standard errors over the trials, whose number stands in brackets if some were dropped for time. " +
	"`none`: the system's space holds no solution. `≥`: some trials had no answer, and count as the timeout."

// conduct writes an experiment's table and its two plots.
func (b *bench) conduct(p *page, e experiment) error {
	seconds := plot{title: e.title, xLabel: e.rowLabel, yLabel: "learning time (s); no answer counts as the timeout", places: e.rows, logarithmic: true, joined: e.rowLabel == "k"}
	accuracy := seconds
	accuracy.yLabel, accuracy.logarithmic = "held-out accuracy (%)", false
	header, rows := []string{e.rowLabel}, make([][]string, len(e.rows))
	for i, label := range e.rows {
		rows[i] = []string{label}
	}
	for _, s := range b.systems() {
		fmt.Fprintf(os.Stderr, "%s: %s\n", e.title, s.name)
		ofTime, ofAccuracy := series{name: s.name}, series{name: s.name}
		for i, label := range e.rows {
			c, err := b.measure(s, e.name+label, e.generators[i])
			if err != nil {
				return fmt.Errorf("%s on %s: %w", s.name, label, err)
			}
			ofTime.values, ofAccuracy.values = append(ofTime.values, estimateOf(c.seconds)), append(ofAccuracy.values, estimateOf(c.accuracies))
			rows[i] = append(rows[i], c.text(b))
		}
		header, seconds.series, accuracy.series = append(header, s.name), append(seconds.series, ofTime), append(accuracy.series, ofAccuracy)
	}
	p.say("### %s", e.title)
	p.table(header, rows)
	p.say("![%s: learning time](%s-time.svg)\n![%[1]s: accuracy](%[2]s-accuracy.svg)", e.title, e.name)
	return errors.Join(b.save(e.name+"-time.svg", seconds.svg()), b.save(e.name+"-accuracy.svg", accuracy.svg()))
}
