package main

import (
	"fmt"
	"strconv"

	"poppi/core"
	"poppi/core/task"
)

// A cell holds the trials of one system on one problem. As in the paper, a trial without an answer takes the timeout.
type cell struct {
	seconds, accuracies []float64
	solved, exhausted   int
}

// measure runs trials on fresh examples. Those left are dropped once the cell has taken as long as one timeout.
func (b *bench) measure(s system, name string, from generator) (c cell, err error) {
	for trial, spent := 0, 0.0; trial < b.trials && spent < b.timeout.Seconds(); trial++ {
		p := b.generate(name, trial, from)
		j := s.job(p)
		j.Timeout = b.timeout
		result, err := j.run()
		if err != nil {
			return c, err
		}
		accuracy, err := p.accuracy(result.Program)
		if err != nil {
			return c, err
		}
		seconds := b.timeout.Seconds()
		switch spent += result.Seconds; result.Status {
		case core.Optimal:
			c.solved, seconds = c.solved+1, result.Seconds
		case core.Exhausted:
			c.exhausted++
		}
		c.seconds, c.accuracies = append(c.seconds, seconds), append(c.accuracies, accuracy)
	}
	return c, nil
}

func (c cell) text(b *bench) string {
	trials := len(c.seconds)
	write := func(values []float64, digits int) string {
		e := estimateOf(values)
		text := strconv.FormatFloat(e.mean, 'f', digits, 64)
		if spread := strconv.FormatFloat(e.spread, 'f', digits, 64); spread != strconv.FormatFloat(0, 'f', digits, 64) {
			text += " ± " + spread
		}
		return text
	}
	text := write(c.seconds, decimals(estimateOf(c.seconds).mean))
	switch {
	case c.exhausted == trials:
		text = "none"
	case c.solved == 0:
		text = fmt.Sprintf("> %g", b.timeout.Seconds())
	case c.solved < trials:
		text = "≥ " + text
	}
	if text += ", " + write(c.accuracies, 0) + "%"; trials < b.trials {
		text += fmt.Sprintf(" (%d)", trials)
	}
	return text
}

// accuracy is the percentage of the held-out examples that a program gets right.
func (p problem) accuracy(program string) (float64, error) {
	// Far above what a right program needs here, and low enough to score one that loops on every example.
	const budget = 50_000
	loaded, err := loadProlog(p.background+program, p.heldOut)
	if err != nil {
		return 0, err
	}
	right := len(loaded.Neg)
	for _, positive := range loaded.Pos {
		right += loaded.Solve(positive, budget).Answers
	}
	for _, negative := range loaded.Neg {
		right -= loaded.Solve(negative, budget).Answers
	}
	return 100 * float64(right) / float64(len(loaded.Pos)+len(loaded.Neg)), nil
}

func loadProlog(background, examples string) (*task.Task, error) {
	loaded, diagnostics := task.LoadProlog(task.Files{Background: []byte(background), Examples: []byte(examples)}, nil)
	if len(diagnostics) > 0 {
		return nil, fmt.Errorf("loading Prolog: %v", diagnostics)
	}
	return loaded, nil
}
