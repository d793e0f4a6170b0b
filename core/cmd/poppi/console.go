package main

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"unicode"

	"poppi/core"
	"poppi/core/diagnostic"
)

// A console writes everything that is not the answer. All that it prints passes through harmless.
type console struct {
	out        io.Writer
	isTerminal bool

	// The lock is needed because a learner that was cut off may still send events.
	lock          sync.Mutex
	showsProgress bool
	ended         bool
	best          string
}

const eraseLine = "\r\x1b[K"

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && os.Getenv("TERM") != "dumb"
}

func (c *console) printf(format string, args ...any) {
	text := harmless(fmt.Sprintf(format, args...))
	if c.showsProgress {
		text, c.showsProgress = eraseLine+text, false
	}
	_, _ = io.WriteString(c.out, text) // there is nowhere left to report a failure
}

func (c *console) showEvent(event core.Event) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.ended {
		return
	}
	if step := event.Step; step != nil {
		c.printf("%s%% %s (%s)\n", step.Program, step.Outcome, scoreText(step.Score))
		for _, constraint := range step.Constraints {
			c.printf("%% %s: %s\n", constraint.Kind, strings.ReplaceAll(constraint.Text, "\n", "\n%   "))
		}
		c.printf("\n")
	}
	if best := event.Best; best != nil {
		c.best = fmt.Sprintf("; best: %d literals, %d wrong", best.Size, best.Train.FN+best.Train.FP)
	}
	if c.isTerminal {
		c.printf("%.1f s: size %d, %d tested%s", event.Seconds, event.Size, event.Tested, c.best)
		c.showsProgress = true
	}
}

func (c *console) endProgress() {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.ended = true
	c.printf("")
}

func (c *console) showDiagnostics(list diagnostic.List) {
	for _, d := range list {
		// Indented, so that a line of the user's text cannot pass for a message of its own.
		line := fmt.Sprintf("%s:%d:%d: %s: %s", d.File, d.Line, d.Column, d.Severity, d.Message)
		c.printf("%s\n", strings.ReplaceAll(line, "\n", "\n    "))
	}
}

var meanings = map[core.Status]string{
	core.Optimal:   "nothing cheaper is in the space",
	core.Solution:  "not proved the cheapest",
	core.Partial:   "stopped with no solution",
	core.Exhausted: "the space holds no solution",
	core.Invalid:   "the task cannot be run",
}

func (c *console) showSummary(result core.Result) {
	c.printf("%% %s: %s\n", result.Status, meanings[result.Status])
	if result.Status == core.Invalid {
		return
	}
	if result.Program != "" {
		c.printf("%% size %d; train: %s\n", result.Size, scoreText(result.Train))
		if result.Test != nil {
			c.printf("%% held out: %s\n", scoreText(*result.Test))
		}
	}
	c.printf("%% %d tested in %.2f s\n", result.Stats.Tested, result.Stats.Seconds)
}

func scoreText(s core.Score) string {
	return fmt.Sprintf("tp %d, fn %d, tn %d, fp %d", s.TP, s.FN, s.TN, s.FP)
}

// harmless shows the characters that a terminal would act on as Prolog escapes, so a quoted atom keeps its meaning.
func harmless(text string) string {
	var shown strings.Builder
	for _, r := range text {
		if r != '\n' && r != '\t' && unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			fmt.Fprintf(&shown, `\x%x\`, r)
		} else {
			shown.WriteRune(r)
		}
	}
	return shown.String()
}
