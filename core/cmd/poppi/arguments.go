package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"poppi/core"
)

const usage = `Usage: poppi [options] TASKDIR

Learns the smallest logic program that explains the examples. TASKDIR holds bk.pl,
exs.pl and bias.pl, and may hold test.pl. Options stand before or after it.

  --timeout=SECONDS        stop with the best program so far (default 600; 0 for no limit)
  --noisy                  minimise literals + false negatives + false positives
  --max-vars=N             variables in a clause (overrides bias.pl)
  --max-body=N             body literals in a clause (overrides bias.pl)
  --max-clauses=N          clauses in the program (overrides bias.pl)
  --functional-test=BOOL   reject a program for which non_functional/1 succeeds
                           (default: on if bk.pl defines it)
  --strategy=fast|paper    how to search (default fast)
  --trace=N                show the first N turns of the paper strategy's loop
  --json                   print the whole result as JSON
  --help                   print this text

The program goes to stdout; progress, diagnostics and scores go to stderr.
Ctrl-C stops the search and prints the best program so far.

Exit code: 0 a solution, 1 no solution, 2 an invalid task or command.
`

const (
	defaultTimeout = 600 * time.Second
	longestTimeout = 1e9 // seconds; more would overflow a Duration
)

type command struct {
	folder  string
	json    bool
	options core.Options
}

// parseArguments returns flag.ErrHelp if the user asks for help.
func parseArguments(args []string) (command, error) {
	c := command{options: core.Options{Timeout: defaultTimeout}}
	flags := c.flags()
	var folders []string
	// The flag package stops at the first operand, so it is run again on what follows each.
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return c, reword(err)
		}
		if args = flags.Args(); len(args) > 0 {
			folders, args = append(folders, args[0]), args[1:]
		}
	}
	switch {
	case len(folders) == 0:
		return c, errors.New("name the task's folder")
	case len(folders) > 1:
		return c, fmt.Errorf("name one folder, not %d: %s", len(folders), strings.Join(folders, ", "))
	case c.options.Trace > 0 && c.options.Strategy != core.Paper:
		return c, errors.New("--trace needs --strategy=paper")
	}
	c.folder = folders[0]
	return c, nil
}

func (c *command) flags() *flag.FlagSet {
	flags := flag.NewFlagSet("poppi", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.BoolVar(&c.json, "json", false, "")
	flags.BoolVar(&c.options.Noisy, "noisy", false, "")
	flags.Func("max-vars", "", positive(&c.options.MaxVars))
	flags.Func("max-body", "", positive(&c.options.MaxBody))
	flags.Func("max-clauses", "", positive(&c.options.MaxClauses))
	flags.Func("trace", "", positive(&c.options.Trace))
	flags.BoolFunc("functional-test", "", func(value string) error {
		on, err := strconv.ParseBool(value)
		if c.options.FunctionalTest = &on; err != nil {
			return errors.New("write true or false")
		}
		return nil
	})
	flags.Func("timeout", "", func(value string) error {
		seconds, err := strconv.ParseFloat(value, 64)
		if isValid := err == nil && seconds >= 0; !isValid {
			return errors.New("give a number of seconds, or 0 for no limit")
		}
		if c.options.Timeout = time.Duration(min(seconds, longestTimeout) * float64(time.Second)); seconds > 0 {
			c.options.Timeout = max(c.options.Timeout, time.Nanosecond)
		}
		return nil
	})
	flags.Func("strategy", "", func(value string) error {
		if c.options.Strategy = core.Strategy(value); c.options.Strategy != core.Fast && c.options.Strategy != core.Paper {
			return errors.New("write fast or paper")
		}
		return nil
	})
	return flags
}

func positive(target *int) func(string) error {
	return func(value string) (err error) {
		if *target, err = strconv.Atoi(value); err != nil || *target < 1 {
			return errors.New("give a whole number from 1")
		}
		return nil
	}
}

// reword spells options as the help does.
func reword(err error) error {
	if errors.Is(err, flag.ErrHelp) {
		return err
	}
	return errors.New(strings.NewReplacer(
		"flag provided but not defined: -", "there is no option --",
		"flag needs an argument: -", "a value is missing after --",
		" for flag -", " for --",
		" for -", " for --",
	).Replace(err.Error()))
}
