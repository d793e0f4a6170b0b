package search

import "context"

type disabledKey struct{}

// WithDisabled returns a context under which core.Learn switches the named pruning rules off.
// It is for benchmarks and tests, which is why it is not one of the learner's options.
func WithDisabled(ctx context.Context, rules ...string) context.Context {
	return context.WithValue(ctx, disabledKey{}, rules)
}

// DisabledIn returns the rules that WithDisabled named.
func DisabledIn(ctx context.Context) []string {
	rules, _ := ctx.Value(disabledKey{}).([]string)
	return rules
}
