//go:build js && wasm

// Command wasm is the learner as WebAssembly. It gives its worker one function, poppiCall, and only translates:
// JavaScript values in, JSON text out.
package main

import (
	"context"
	"fmt"
	"runtime"

	"github.com/hack-pad/safejs"

	"poppi/core"
)

func main() {
	call, err := safejs.FuncOf(handle)
	if err == nil {
		err = safejs.Global().Set("poppiCall", call.Value())
	}
	if err != nil {
		println("poppi:", err.Error())
		return
	}
	select {}
}

// handle is poppiCall(request, onEvent). It returns {text} or {error}.
func handle(_ safejs.Value, arguments []safejs.Value) any {
	if len(arguments) != 2 {
		return map[string]any{"error": "poppiCall takes a request and an event listener"}
	}
	text, err := answer(arguments[0], arguments[1])
	if err != nil {
		return map[string]any{"error": err.Error()}
	}
	return map[string]any{"text": text}
}

// yielding passes through the scheduler whenever the learner asks whether to stop. That leaves and re-enters every
// function on the stack, which is the only way for a running loop to reach the optimised code that V8 has made for it.
type yielding struct{ context.Context }

func (y yielding) Err() error {
	runtime.Gosched()
	return y.Context.Err()
}

func answer(value, onEvent safejs.Value) (string, error) {
	r, err := readRequest(value)
	if err != nil {
		return "", err
	}
	var ctx context.Context = yielding{context.Background()}
	if r.method == "learn" {
		r.options.OnEvent = func(event core.Event) {
			// A listener that fails loses its event; the run and its result are unharmed.
			_, _ = onEvent.Invoke(string(event.JSON()))
		}
		return string(core.Learn(ctx, r.task, r.options).JSON()), nil
	}
	if r.options.Timeout > 0 {
		limited, cancel := context.WithTimeout(context.Background(), r.options.Timeout)
		defer cancel()
		ctx = yielding{limited}
	}
	return useTool(ctx, r)
}

// useTool answers the playground's requests other than learning.
func useTool(ctx context.Context, r request) (string, error) {
	switch r.method {
	case "check":
		return string(core.DiagnosticsJSON(core.Check(ctx, r.task, r.options))), nil
	case "query":
		return string(core.Query(ctx, r.task, r.program, r.goal).JSON()), nil
	case "inspect":
		return string(core.Inspect(ctx, r.task, r.program).JSON()), nil
	case "explain":
		proof := core.Explain(ctx, r.task, r.program, r.goal)
		if proof == nil {
			return "null", nil
		}
		return string(proof.JSON()), nil
	case "decode":
		return core.Decode(r.task.Background), nil
	}
	return "", fmt.Errorf("unknown method %q", r.method)
}
