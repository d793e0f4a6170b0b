package main

import (
	"fmt"
	"os"
	"time"
)

// scaling measures how time and memory grow with the facts, and with the examples.
func (b *bench) scaling(p *page) error {
	p.say("### Large tasks in WebAssembly")
	p.say("One `learn()` in a new Node process: start, load, and learn a clause of four literals. Memory is the peak of the whole process.")
	var rows [][]string
	for _, sizes := range [][][2]float64{{{200_000, 1000}, {2_000_000, 1000}}, {{400_000, 1000}, {400_000, 10_000}, {400_000, 100_000}}} {
		previous := 0.0
		for _, size := range sizes {
			facts, examples := int(size[0]*b.scale), max(100, int(size[1]*b.scale))
			fmt.Fprintf(os.Stderr, "Large tasks: %d facts, %d examples\n", facts, examples)
			j := b.generate("people", 0, people(facts, examples)).withoutInvention()
			j.Timeout = max(b.timeout, 40*time.Second)
			run, err := b.inNode(j, 1)
			if err != nil {
				return err
			}
			call, growth := run.Calls[0], ""
			if previous > 0 {
				growth = times(call.Seconds / previous)
			}
			previous = call.Seconds
			rows = append(rows, []string{thousands(facts), thousands(examples), string(call.Status), figure(call.Seconds), growth, figure(run.PeakBytes / (1 << 20))})
		}
	}
	p.table([]string{"facts", "examples", "status", "seconds", "÷ the row above", "MiB"}, rows)
	return nil
}
