package core

import (
	"errors"
	"fmt"
	"slices"

	"poppi/core/bias"
	"poppi/core/diagnostic"
	"poppi/core/task"
	"poppi/ground"
)

// cutShort rewrites the diagnostics of a load that was stopped. The task may be sound, so nothing counts from the
// first error on, which is most often the stop itself.
func cutShort(list diagnostic.List) diagnostic.List {
	at := diagnostic.Start(task.BackgroundFile)
	if i := slices.IndexFunc(list, func(d diagnostic.Diagnostic) bool { return d.Severity == diagnostic.Error }); i >= 0 {
		at, list = list[i].Position, list[:i]
	}
	list.Add(diagnostic.Warning, at, "the run was stopped while the task was loading: allow more time, or check here for a directive or a rule that loops")
	return list
}

var errTermMemory = errors.New("the terms that it built reached the term memory limit: use smaller examples, or narrow the bias with types, directions and lower bounds")

// limitsMet names the limits that leave a search's answer unproved. err is the strategy's.
func limitsMet(b *bias.Bias, err error) (list diagnostic.List) {
	for _, d := range b.Failure() {
		list.Add(diagnostic.Warning, d.Position, "some programs were passed over, as they could not be checked against the bias: %s", d.Message)
	}
	if err == nil || errors.Is(err, ground.ErrInterrupted) {
		return list
	}
	at, message := diagnostic.Start(task.BiasFile), err.Error()
	var fault *ground.Error
	if errors.As(err, &fault) {
		if message = fault.Message; fault.File == task.BiasFile {
			at.Line, at.Column = max(1, fault.Line), max(1, fault.Column)
		}
	}
	list.Add(diagnostic.Warning, at, "the search could not go on: %s", message)
	return list
}

// afterFault turns a panic into a result, which keeps the best program so far.
func (l *learner) afterFault(cause any) Result {
	severity := diagnostic.Warning
	if l.status == Invalid {
		severity = diagnostic.Error
	}
	l.diagnostics.Add(severity, diagnostic.Start(task.BiasFile), "%s", faultMessage(cause))
	return l.result()
}

func faultMessage(cause any) string {
	return fmt.Sprintf("Poppi stopped on an internal error (%v): please report it, with this task", cause)
}
