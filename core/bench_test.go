package core

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkSmallTask(b *testing.B) {
	task := files{}.task()
	for b.Loop() {
		Learn(b.Context(), task, Options{})
	}
}

// The time for each example should not grow with their number, whether or not there is a solution to explain.
func BenchmarkManyExamples(b *testing.B) {
	for _, c := range []struct {
		want  Status
		extra string
	}{{Optimal, ""}, {Exhausted, "pos(f(a,z)).\n"}} {
		for _, count := range []int{10_000, 100_000} {
			var background, examples strings.Builder
			for i := range count {
				fmt.Fprintf(&background, "link(n%d,n%d).\n", i, i+1)
				fmt.Fprintf(&examples, "pos(f(n%d,n%d)).\nneg(f(n%[1]d,n%[3]d)).\n", i, i+2, i+1)
			}
			fmt.Fprintf(&background, "link(n%d,n%d).\n", count, count+1)
			task := files{"bk.pl": background.String(), "exs.pl": examples.String() + c.extra, "test.pl": examples.String()}.task()
			b.Run(fmt.Sprint(c.want, "/", count), func(b *testing.B) {
				for b.Loop() {
					if result := Learn(b.Context(), task, Options{}); result.Status != c.want {
						b.Fatal(summary(result))
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*2*count), "ns/example")
			})
		}
	}
}
