// Command poppi learns the smallest logic program that explains the examples in a task folder.
package main

import (
	"context"
	"errors"
	"flag"
	"io"
	"os"
	"os/signal"
	"syscall"

	"poppi/core"
)

const (
	exitSolved   = 0
	exitUnsolved = 1
	exitInvalid  = 2
)

func main() {
	ctx, restoreSignals := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, restoreSignals) // a second Ctrl-C ends the process at once
	os.Exit(run(ctx, os.Args[1:], os.Stdout, &console{out: os.Stderr, isTerminal: isTerminal(os.Stderr)}))
}

func run(ctx context.Context, args []string, stdout io.Writer, stderr *console) int {
	command, err := parseArguments(args)
	if errors.Is(err, flag.ErrHelp) {
		return emit(stdout, stderr, usage, exitSolved)
	}
	if err != nil {
		stderr.printf("poppi: %s\nRun poppi --help for the options.\n", err)
		return exitInvalid
	}

	task, problems := readFolder(command.folder)
	result := core.Result{Status: core.Invalid}
	if !problems.HasError() {
		command.options.OnEvent = stderr.showEvent
		result = supervise(ctx, command.options, func(options core.Options) core.Result { return core.Learn(ctx, task, options) })
	}
	result.Diagnostics = append(problems, result.Diagnostics...)
	stderr.endProgress()

	if command.json {
		return emit(stdout, stderr, string(result.JSON())+"\n", exitCode(result.Status))
	}
	stderr.showDiagnostics(result.Diagnostics)
	defer stderr.showSummary(result)
	return emit(stdout, stderr, harmless(result.Program), exitCode(result.Status))
}

func emit(stdout io.Writer, stderr *console, text string, code int) int {
	if _, err := io.WriteString(stdout, text); err != nil {
		stderr.printf("poppi: %s\n", err)
		return exitInvalid
	}
	return code
}

func exitCode(status core.Status) int {
	switch status {
	case core.Optimal, core.Solution:
		return exitSolved
	case core.Invalid:
		return exitInvalid
	}
	return exitUnsolved
}
