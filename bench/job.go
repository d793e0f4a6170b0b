package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime/pprof"
	"time"

	"poppi/core"
	"poppi/core/search"
)

// A job is one run of one learner. Each gets a process of its own, on one core, so that none inherits another's heap
// and any can be ended.
type job struct {
	Background, Examples, Bias string
	Noisy                      bool
	Strategy                   core.Strategy
	Timeout                    time.Duration
	// Disabled names pruning rules to switch off.
	Disabled []string
	// Baseline, if set, is reuse or no_reuse, and runs baseline.pl instead of Poppi.
	Baseline string
	// Profile, if set, is the file for a CPU profile.
	Profile string
}

type outcome struct {
	Status       core.Status
	Program      string
	Cost, Tested int
	Pruned       map[string]int
	// Seconds runs from the text of the files to the answer. LongestSize is the most of it that was spent at one size.
	Seconds, LongestSize float64
}

func (o outcome) finished() bool { return o.Status == core.Optimal || o.Status == core.Exhausted }

const workerVariable = "POPPI_BENCH_WORKER"

// run does the job in a new process.
func (j job) run() (result outcome, err error) {
	const grace = time.Second // for a call of the SAT solver, which cannot be interrupted
	self, err := os.Executable()
	if err != nil {
		return result, err
	}
	request, err := json.Marshal(j)
	if err != nil {
		return result, err
	}
	ctx, cancel := context.WithTimeout(context.Background(), j.Timeout+grace)
	defer cancel()
	worker := exec.CommandContext(ctx, self)
	worker.Env, worker.Stdin, worker.Stderr = append(os.Environ(), workerVariable+"=1", "GOMAXPROCS=1"), bytes.NewReader(request), os.Stderr
	answer, err := worker.Output()
	if ctx.Err() != nil {
		return outcome{Status: core.Partial, Seconds: j.Timeout.Seconds()}, nil
	}
	if err == nil {
		err = json.Unmarshal(answer, &result)
	}
	return result, err
}

// quickest runs the job up to trials times, while that stays within its timeout, and returns the quickest run.
func (j job) quickest(trials int) (best outcome, err error) {
	for trial, spent := 0, 0.0; trial < trials && spent+best.Seconds < j.Timeout.Seconds(); trial++ {
		result, err := j.run()
		if err != nil {
			return best, err
		}
		if spent += result.Seconds; trial == 0 || result.Seconds < best.Seconds {
			best = result
		}
	}
	return best, nil
}

// serveJob is the worker's side of run.
func serveJob() error {
	var j job
	if err := json.NewDecoder(os.Stdin).Decode(&j); err != nil {
		return err
	}
	if j.Profile != "" {
		file, err := os.Create(j.Profile) // closed when the process ends
		if err == nil {
			err = pprof.StartCPUProfile(file)
		}
		if err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	learn := runPoppi
	if j.Baseline != "" {
		learn = runBaseline
	}
	result, err := learn(j)
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(result)
}

func runPoppi(j job) (outcome, error) {
	var size int
	var sizeStarted, longest float64
	onEvent := func(event core.Event) {
		if event.Size != size {
			size, sizeStarted, longest = event.Size, event.Seconds, max(longest, event.Seconds-sizeStarted)
		}
	}
	result := core.Learn(search.WithDisabled(context.Background(), j.Disabled...),
		core.Task{Background: []byte(j.Background), Examples: []byte(j.Examples), Bias: []byte(j.Bias)},
		core.Options{Timeout: j.Timeout, Noisy: j.Noisy, Strategy: j.Strategy, OnEvent: onEvent})
	if result.Status == core.Invalid {
		return outcome{}, fmt.Errorf("a generated task is invalid: %v", result.Diagnostics)
	}
	return outcome{
		Status: result.Status, Program: result.Program, Cost: result.Size + result.Train.FN + result.Train.FP,
		Tested: result.Stats.Tested, Pruned: result.Stats.Pruned,
		Seconds: result.Stats.Seconds, LongestSize: max(longest, result.Stats.Seconds-sizeStarted),
	}, nil
}
