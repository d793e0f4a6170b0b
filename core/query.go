package core

import (
	"context"
	"fmt"
	"strings"

	"poppi/core/diagnostic"
	"poppi/core/prolog"
	"poppi/core/task"
)

const (
	programFile = "program.pl"
	queryBudget = 5 * task.ProofBudget
	maxAnswers  = 50
	// maxAnswerBytes ends the answers early if they are large.
	maxAnswerBytes = 256 << 10
)

// loadProgram loads the background, the examples and then a program's text. problem is the first reason why not all did.
func loadProgram(ctx context.Context, files Task, program string) (loaded *task.Task, problem string) {
	loaded, diagnostics := task.LoadProlog(files.files(), startClock(ctx, 0).expired)
	for _, d := range diagnostics {
		if d.Severity == diagnostic.Error && d.File == task.BackgroundFile {
			return loaded, fmt.Sprintf("%s:%d:%d: %s", d.File, d.Line, d.Column, d.Message)
		}
	}
	for _, message := range loaded.Machine.Consult(programFile, task.Decode([]byte(program))) {
		if message.Fatal || message.Syntax {
			return loaded, fmt.Sprintf("%s:%d:%d: %s", message.File, message.Line, message.Column, message.Text)
		}
	}
	return loaded, ""
}

// Query runs a goal against the background and a program, under a budget of inferences, and returns its first answers.
func Query(ctx context.Context, files Task, program, goal string) (answers Answers) {
	defer func() {
		if cause := recover(); cause != nil {
			answers.Error = faultMessage(cause)
		}
	}()
	loaded, problem := loadProgram(ctx, Task{Background: files.Background, Files: files.Files}, program)
	if problem != "" {
		return Answers{Error: problem}
	}
	machine := loaded.Machine
	term, names, err := machine.ParseTerm(strings.TrimPrefix(strings.TrimSpace(goal), "?-"))
	if err != nil {
		return Answers{Error: err.Error()}
	}
	row := []prolog.Term{term}
	for i := range names {
		row = append(row, prolog.Var(i))
	}

	written, size := machine.Output(), 0
	outcome := machine.Solve(machine.Pred("call", 1), row, []int{0}, queryBudget, func(answer []prolog.Term) bool {
		if answers.More = len(answers.Bindings) == maxAnswers || size > maxAnswerBytes; answers.More {
			return false
		}
		bindings := describeBindings(machine, names, answer[1:])
		answers.Bindings, size = append(answers.Bindings, bindings), size+len(bindings)
		return bindings != "true" || len(names) > 0 // further proofs of a ground goal say nothing new
	})
	answers.Output = strings.TrimPrefix(machine.Output(), written)
	switch outcome.End {
	case prolog.Threw:
		answers.Error = machine.Describe(outcome.Error)
	case prolog.OutOfBudget:
		answers.Error = fmt.Sprintf("the query was stopped after %d inferences; does it loop?", queryBudget)
	case prolog.Interrupted:
		answers.Error = "the query was stopped"
	}
	return answers
}

// describeBindings leaves out the variables whose names start with an underscore, and shows an unbound one as `_`.
func describeBindings(machine *prolog.Machine, names []string, values []prolog.Term) string {
	var bindings []string
	firstName := map[prolog.Term]string{}
	for i, name := range names {
		if name == "" || name[0] == '_' {
			continue
		}
		value := machine.Format(values[i])
		if _, isUnbound := values[i].VarIndex(); isUnbound {
			if value = firstName[values[i]]; value == "" {
				value, firstName[values[i]] = "_", name
			}
		}
		if len(value) > maxAnswerBytes {
			value = strings.ToValidUTF8(value[:maxAnswerBytes], "") + "..."
		}
		bindings = append(bindings, name+" = "+value)
	}
	if len(bindings) == 0 {
		return "true"
	}
	return strings.Join(bindings, ", ")
}
