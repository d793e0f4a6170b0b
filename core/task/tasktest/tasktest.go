// Package tasktest lets tests write tasks and hypotheses as text.
package tasktest

import (
	"slices"
	"strings"
	"testing"

	"poppi/core/bias"
	"poppi/core/hypothesis"
	"poppi/core/task"
)

// Load returns the task with these files, which must be valid.
func Load(t testing.TB, background, examples, biasText string) *task.Task {
	t.Helper()
	loaded, diagnostics := task.Load(task.Files{Background: []byte(background), Examples: []byte(examples), Bias: []byte(biasText)}, task.Options{})
	if loaded == nil {
		t.Fatalf("the task is invalid: %v", diagnostics)
	}
	return loaded
}

// Program reads clauses such as "f(A,B) :- inv1(A,C), p(C,B).", in which A is variable 0, B is 1, and so on.
func Program(t testing.TB, b *bias.Bias, text string) (program hypothesis.Program) {
	t.Helper()
	for clause := range strings.SplitSeq(strings.TrimSuffix(strings.TrimSpace(text), "."), ".") {
		var literals []hypothesis.Literal
		for literal := range strings.SplitSeq(strings.TrimSuffix(clause, ")"), ")") {
			name, args, _ := strings.Cut(strings.TrimLeft(literal, ":-, \n\t"), "(")
			var vars []hypothesis.Var
			for arg := range strings.SplitSeq(args, ",") {
				vars = append(vars, hypothesis.Var(arg[0]-'A'))
			}
			literals = append(literals, hypothesis.NewLiteral(predNamed(t, b, name), vars...))
		}
		program = append(program, hypothesis.Clause{Head: literals[0], Body: literals[1:]})
	}
	return program
}

func predNamed(t testing.TB, b *bias.Bias, name string) hypothesis.Pred {
	t.Helper()
	if declared := slices.IndexFunc(b.Preds, func(pred bias.Pred) bool { return pred.Name == name }); declared >= 0 {
		return hypothesis.Pred(declared)
	}
	number := strings.TrimPrefix(name, "inv")
	if len(number) != 1 || number == name {
		t.Fatalf("the bias does not declare %q", name)
	}
	return hypothesis.Invented(int(number[0] - '1'))
}
