package main

import (
	"context"
	"sync/atomic"
	"time"

	"poppi/core"
	"poppi/core/diagnostic"
	"poppi/core/task"
)

// grace is how long the learner has to stop by itself.
const grace = 2 * time.Second

// supervise runs the learner, and answers with its last best program if it does not stop when it should:
// a call of the SAT solver cannot be interrupted.
func supervise(ctx context.Context, options core.Options, learn func(core.Options) core.Result) core.Result {
	started := time.Now()
	if options.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Timeout)
		defer cancel()
	}
	var best atomic.Pointer[core.Result]
	best.Store(&core.Result{Status: core.Partial})
	observe := options.OnEvent
	options.OnEvent = func(event core.Event) {
		latest := *best.Load()
		if event.Best != nil {
			latest = *event.Best
		}
		latest.Stats.Size, latest.Stats.Tested = event.Size, event.Tested
		best.Store(&latest)
		observe(event)
	}

	done := make(chan core.Result, 1)
	go func() { done <- learn(options) }()
	select {
	case result := <-done:
		return result
	case <-ctx.Done():
	}
	select {
	case result := <-done:
		return result
	case <-time.After(grace):
	}
	result := *best.Load()
	result.Stats.Seconds = time.Since(started).Seconds()
	result.Diagnostics.Add(diagnostic.Info, diagnostic.Start(task.BiasFile), "the search was cut off in the middle of a long step: allow more time, or lower the bounds")
	return result
}
