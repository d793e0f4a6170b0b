package ground

import (
	"errors"
	"fmt"
)

// Position is a place in a source. Lines and columns count from 1, columns in characters.
type Position struct {
	File         string
	Line, Column int
}

// Error is a fault in a program, with its place.
type Error struct {
	Position
	Message string
	// Limit names the field of [Limits] that was passed, if that is the fault.
	Limit string
}

func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}

// ErrInterrupted is returned once [Input.Interrupted] has reported true.
var ErrInterrupted = errors.New("interrupted")

// abort unwinds the parser or the grounder to its entry point, which keeps
// error results out of the inner loops.
type abort struct{ err error }

func fail(at Position, format string, args ...any) {
	panic(abort{&Error{Position: at, Message: fmt.Sprintf(format, args...)}})
}

// catch, when deferred, turns an abort into the function's error.
func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case abort:
		*err = cause.err
	default:
		panic(cause)
	}
}
