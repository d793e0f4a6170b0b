// Package diagnostic holds messages to the user as data with positions; the edges render them.
package diagnostic

import "fmt"

// Severity says whether a task can still run.
type Severity string

// An Error makes a task invalid; a Warning is probably a mistake; Info explains a result.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
	Info    Severity = "info"
)

// Position is a place in one of a task's files. Lines and columns count from 1.
type Position struct {
	File         string
	Line, Column int
}

// Start is the position for a message about a file as a whole.
func Start(file string) Position { return Position{File: file, Line: 1, Column: 1} }

// Diagnostic is one message. It says what is wrong and what to change.
type Diagnostic struct {
	Severity Severity
	Position
	Message string
}

// List collects diagnostics in the order in which they were found.
type List []Diagnostic

// Add appends a message, formatted as by fmt.Sprintf.
func (l *List) Add(severity Severity, at Position, format string, args ...any) {
	*l = append(*l, Diagnostic{severity, at, fmt.Sprintf(format, args...)})
}

// HasError reports whether any message makes the task invalid.
func (l List) HasError() bool {
	for _, d := range l {
		if d.Severity == Error {
			return true
		}
	}
	return false
}
