package oracle

import (
	"bytes"
	"fmt"
	"slices"
	"testing"
)

func TestRunsRepeatAndOrderDoesNotChangeTheCost(t *testing.T) {
	eachSeed(t, 4, func(seed int, p *problem, _ answer) {
		shuffleLines := func(text []byte) []byte { return bytes.Join(shuffled(p.dice, slices.Collect(bytes.Lines(text))), nil) }
		reordered := p.files()
		reordered.Examples = shuffleLines(reordered.Examples)
		// The order of clauses is part of what a cut or an error means.
		if p.fidelity == exact {
			reordered.Background = shuffleLines(reordered.Background)
		}
		for _, strategy := range chosenStrategies(t) {
			first := learn(p.load(p.files()), strategy)
			if again := learn(p.load(p.files()), strategy); again != first {
				p.report(t, seed, strategy, fmt.Sprintf("one run found %vand the next %v", first.answer, again.answer))
			}
			if other := learn(p.load(reordered), strategy); other.cost != first.cost {
				p.reportFiles(t, reordered, seed, strategy, fmt.Sprintf("it found %vbut with the lines in this order %v", first.answer, other.answer))
			}
		}
	})
}
