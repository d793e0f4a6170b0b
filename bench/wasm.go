package main

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"

	"poppi/core"
)

//go:embed learn.mjs
var nodeScript string

// A nodeRun is what learn.mjs prints. Its calls end at the first that is not optimal.
type nodeRun struct {
	Calls []struct {
		Status              core.Status
		Program             string
		Seconds, SinceStart float64
	}
	PeakBytes float64
}

// inNode learns the job's task some times in one Node process.
func (b *bench) inNode(j job, calls int) (result nodeRun, err error) {
	folder, err := os.MkdirTemp("", "poppi-bench")
	if err != nil {
		return result, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(folder)) }()
	for name, text := range map[string]string{"bk.pl": j.Background, "exs.pl": j.Examples, "bias.pl": j.Bias, "learn.mjs": nodeScript} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			return result, err
		}
	}
	options := fmt.Sprintf(`{"timeout":%f,"noisy":%t}`, j.Timeout.Seconds(), j.Noisy)
	node := exec.Command("node", filepath.Join(folder, "learn.mjs"), b.module, folder, options, strconv.Itoa(calls))
	node.Stderr = os.Stderr
	output, err := node.Output()
	if err != nil {
		return result, fmt.Errorf("node, with %s: %w", b.module, err)
	}
	return result, json.Unmarshal(output, &result)
}

// wasm sets WebAssembly under Node beside the native learner.
func (b *bench) wasm(p *page) error {
	var rows [][]string
	var ratios []float64
	for _, w := range b.workloads() {
		fmt.Fprintln(os.Stderr, "WebAssembly:", w.name)
		native, err := w.job.quickest(b.trials)
		if err != nil {
			return err
		}
		if native.Status != core.Optimal {
			rows = append(rows, []string{w.name, fmt.Sprintf("> %g", b.timeout.Seconds()), "", "", "", ""})
			continue
		}
		w.job.Timeout *= 4
		run, err := b.inNode(w.job, 2)
		if err != nil {
			return err
		}
		cold, warm := run.Calls[0], run.Calls[len(run.Calls)-1]
		switch {
		case warm.Status != core.Optimal:
			rows = append(rows, []string{w.name, figure(native.Seconds), fmt.Sprintf("> %g", w.job.Timeout.Seconds()), "", "", ""})
		case warm.Program != native.Program:
			return fmt.Errorf("on %s, WebAssembly prints\n%sbut the native learner prints\n%s", w.name, warm.Program, native.Program)
		default:
			ratios = append(ratios, warm.Seconds/native.Seconds)
			rows = append(rows, []string{w.name, figure(native.Seconds), figure(warm.Seconds), times(warm.Seconds / native.Seconds), figure(cold.Seconds), figure(cold.SinceStart)})
		}
	}
	p.say("### WebAssembly beside native")
	p.say("Seconds. The first `learn()` of a Node process compiles the module; the second is warm. Both builds printed the same programs.")
	if len(ratios) > 0 {
		rows = append(rows, []string{"geometric mean", "", "", times(geometricMean(ratios)), "", ""})
	}
	p.table([]string{"task", "native", "warm call", "warm ÷ native", "first call", "from Node's start"}, rows)
	return nil
}
