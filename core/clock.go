package core

import (
	"context"
	"time"
)

// A clock says when a run must stop. It reads the time itself, because in WebAssembly no timer fires while Go computes.
type clock struct {
	ctx        context.Context
	started    time.Time
	limit      time.Duration // zero if there is none
	hasExpired bool
}

func startClock(ctx context.Context, timeout time.Duration) *clock {
	c := &clock{ctx: ctx, started: time.Now(), limit: timeout}
	if deadline, ok := ctx.Deadline(); ok && (timeout == 0 || deadline.Sub(c.started) < timeout) {
		c.limit = max(deadline.Sub(c.started), time.Nanosecond)
	}
	return c
}

func (c *clock) elapsed() time.Duration { return time.Since(c.started) }

func (c *clock) expired() bool { return c.expiredAt(c.elapsed()) }

func (c *clock) expiredAt(elapsed time.Duration) bool {
	c.hasExpired = c.hasExpired || c.limit != 0 && elapsed >= c.limit || c.ctx.Err() != nil
	return c.hasExpired
}
