package main

import (
	"cmp"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"poppi/core"
)

// cores bounds what a second core could gain on the longest tasks that finish.
func (b *bench) cores(p *page) error {
	const longest = 3
	type timed struct {
		workload
		alone outcome
	}
	var candidates []timed
	for _, w := range b.workloads() {
		w.job.Timeout *= 2
		alone, err := w.job.run()
		if err != nil {
			return err
		}
		if alone.Status == core.Optimal {
			candidates = append(candidates, timed{w, alone})
		}
	}
	slices.SortFunc(candidates, func(x, y timed) int { return cmp.Compare(y.alone.Seconds, x.alone.Seconds) })

	var rows [][]string
	for _, c := range candidates[:min(longest, len(candidates))] {
		c.job.Timeout *= 3
		together, err := twoAtOnce(c.job)
		if err != nil {
			return err
		}
		piece, share, err := b.largestPiece(c.job)
		if err != nil {
			return err
		}
		throughput := 2 * c.alone.Seconds / together
		rows = append(rows, []string{
			c.name, figure(c.alone.Seconds), figure(together), times(throughput), fmt.Sprintf("%.0f%%", 100*c.alone.LongestSize/c.alone.Seconds),
			fmt.Sprintf("%.0f%% (`%s`)", 100*share, piece), times(min(throughput, 2, 1/share)),
		})
	}
	p.say("### What a second core could gain")
	p.say("Two copies at once show what the machine can give. Sharing out the sizes, or the pieces that now take turns, gains no more than " +
		"the largest of them allows. The last column is the bound for sharing out pieces, if that cost nothing.")
	p.table([]string{"task", "one copy (s)", "two at once (s)", "throughput", "largest size", "largest piece", "gain at best"}, rows)
	return nil
}

func twoAtOnce(j job) (seconds float64, err error) {
	var results [2]outcome
	var errs [2]error
	var copies sync.WaitGroup
	for i := range results {
		copies.Go(func() { results[i], errs[i] = j.run() })
	}
	copies.Wait()
	return max(results[0].Seconds, results[1].Seconds), errors.Join(errs[:]...)
}

// largestPiece profiles the job, and returns the piece that takes most of its time.
func (b *bench) largestPiece(j job) (piece string, share float64, err error) {
	j.Profile = filepath.Join(b.out, "cores.prof")
	if _, err := j.run(); err != nil {
		return "", 0, err
	}
	traces, err := exec.Command("go", "tool", "pprof", "-traces", j.Profile).Output()
	if err != nil {
		return "", 0, fmt.Errorf("go tool pprof: %w", err)
	}
	piece, share = largestIn(string(traces))
	return piece, share, nil
}

// largestIn reads the output of pprof -traces. Each family of the search runs on a stack of its own, so a piece is
// named by the outermost function of the learner on a stack, closures apart.
func largestIn(traces string) (piece string, share float64) {
	spent, total := map[string]time.Duration{}, time.Duration(0)
	for _, trace := range strings.Split(traces, "-----------+")[1:] {
		_, stack, _ := strings.Cut(trace, "\n")
		words := strings.Fields(stack)
		if len(words) == 0 {
			continue
		}
		duration, _ := time.ParseDuration(words[0])
		for _, frame := range slices.Backward(words) {
			if strings.HasPrefix(frame, "poppi/") && !strings.Contains(frame, ".func") {
				name := frame[strings.LastIndexByte(frame, '.')+1:]
				if spent[frame], total = spent[frame]+duration, total+duration; spent[frame].Seconds() > share {
					piece, share = name, spent[frame].Seconds()
				}
				break
			}
		}
	}
	if total == 0 {
		return "too short to profile", 1
	}
	return piece, share / total.Seconds()
}
