// Command bench repeats the paper's experiments on generated tasks, and measures the engine, WebAssembly, the pruning
// rules, large inputs and a second core. It writes Markdown tables and SVG plots. `make bench` runs it.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"poppi/core"
)

// A bench holds the settings that every section shares.
type bench struct {
	seed    uint64
	trials  int
	timeout time.Duration
	// heldOut is the number of held-out examples of each sign.
	heldOut int
	// scale multiplies the sizes in the engine and scale sections.
	scale float64
	// strategy searches for the Poppi-MIL and Popper columns.
	strategy    core.Strategy
	out, module string
}

type section struct {
	name string
	run  func(*bench, *page) error
}

var sections = []section{
	{"robots", (*bench).robots}, {"kth", (*bench).kth}, {"puzzles", (*bench).puzzles}, {"engine", (*bench).engine},
	{"wasm", (*bench).wasm}, {"rules", (*bench).rules}, {"scale", (*bench).scaling}, {"cores", (*bench).cores},
}

func main() {
	run := runSections
	if os.Getenv(workerVariable) != "" {
		run = serveJob
	}
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func readFlags() (b *bench, chosen []string, err error) {
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	b = &bench{heldOut: 1000}
	quick := flag.Bool("quick", false, "take a few minutes: 3 trials of 1 s, and 200 held-out examples of each sign")
	only := flag.String("only", strings.Join(names, ","), "the sections to run")
	strategy := flag.String("strategy", string(core.Fast), "the strategy of the Poppi-MIL and Popper columns")
	flag.Uint64Var(&b.seed, "seed", 1, "the seed of every generated task")
	flag.IntVar(&b.trials, "trials", 0, "trials of each measurement (default 5)")
	flag.DurationVar(&b.timeout, "timeout", 0, "the limit on one run (default 2m)")
	flag.Float64Var(&b.scale, "scale", 1, "a factor on the sizes in the engine and scale sections")
	flag.StringVar(&b.out, "out", "build/bench", "the folder for the tables and plots")
	flag.StringVar(&b.module, "module", "dist/poppi.js", "the WebAssembly build")
	flag.Parse()
	if flag.NArg() > 0 {
		return nil, nil, fmt.Errorf("unexpected argument %q", flag.Arg(0))
	}

	trials, timeout := 5, 2*time.Minute
	if b.strategy = core.Strategy(*strategy); *quick {
		trials, timeout, b.heldOut = 3, time.Second, 200
	}
	if b.trials <= 0 {
		b.trials = trials
	}
	if b.timeout <= 0 {
		b.timeout = timeout
	}
	chosen = strings.Split(*only, ",")
	for _, name := range chosen {
		if !slices.Contains(names, name) {
			return nil, nil, fmt.Errorf("there is no section %q: choose from %s", name, strings.Join(names, ", "))
		}
	}
	return b, chosen, nil
}

// runSections writes a page for each chosen section, and report.md with them all. One that fails does not stop the rest.
func runSections() error {
	b, chosen, err := readFlags()
	if err == nil {
		err = os.MkdirAll(b.out, 0o750)
	}
	if err != nil {
		return err
	}
	report := &page{}
	report.say("Seed %d, up to %d trials, timeout %g s; %s, %s/%s, %d cores.",
		b.seed, b.trials, b.timeout.Seconds(), runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	report.say("%s", legend)
	var failures error
	for _, s := range sections {
		if !slices.Contains(chosen, s.name) {
			continue
		}
		started, p := time.Now(), &page{}
		if err := s.run(b, p); err != nil {
			failures = errors.Join(failures, fmt.Errorf("%s: %w", s.name, err))
			p.say("**This section failed:** %v", err)
		}
		fmt.Print(p.String())
		fmt.Fprintf(os.Stderr, "%s took %.0f s\n", s.name, time.Since(started).Seconds())
		report.WriteString(p.String())
		failures = errors.Join(failures, b.save(s.name+".md", p.String()), b.save("report.md", report.String()))
	}
	fmt.Fprintln(os.Stderr, "The tables and plots are in", b.out)
	return failures
}

func (b *bench) save(name, text string) error {
	return os.WriteFile(filepath.Join(b.out, name), []byte(text), 0o600)
}
