package combine

import (
	"fmt"
	"testing"

	"poppi/core/bitset"
)

const benchmarkEffort = 50_000_000

// measure reports the cost reached, whether it is proved, and how long a unit of effort really takes.
func measure(b *testing.B, solve func(Limits) Choice) {
	b.ReportAllocs()
	var choice Choice
	for b.Loop() {
		choice = solve(Limits{Effort: benchmarkEffort})
	}
	proved := 0.0
	if choice.Complete {
		proved = 1
	}
	b.ReportMetric(float64(choice.Cost), "cost")
	b.ReportMetric(proved, "proved")
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*choice.Work), "ns/work")
}

func BenchmarkCover(b *testing.B) {
	for _, size := range [][2]int{{30, 10}, {1000, 60}, {20_000, 300}} {
		parts, need := scatteredParts(1, size[0], size[1], 0.25), bitset.Full(size[1])
		b.Run(fmt.Sprintf("parts=%d/examples=%d", size[0], size[1]), func(b *testing.B) {
			measure(b, func(limits Limits) Choice { return Cover(parts, need, limits) })
		})
	}
}

func BenchmarkNoisy(b *testing.B) {
	for _, size := range [][2]int{{30, 50}, {600, 550}, {5000, 200}, {50_000, 4000}} {
		parts, positives := ruleParts(1, size[0], size[1], 6, 0.15)
		b.Run(fmt.Sprintf("parts=%d/examples=%d", size[0], size[1]), func(b *testing.B) {
			measure(b, func(limits Limits) Choice { return Noisy(parts, positives, nil, limits) })
		})
	}
}

func BenchmarkCanCover(b *testing.B) {
	for _, parts := range []int{100, 2000} {
		index, needs := indexQueries(parts, 100)
		for _, below := range []int{4, 8, 12, 20} {
			b.Run(fmt.Sprintf("parts=%d/below=%d", parts, below), func(b *testing.B) {
				const effort = 10_000
				unknown, work := 0, 0
				for i := 0; b.Loop(); i++ {
					index.effort = allowance(effort)
					if index.CanCover(needs[i%len(needs)], Limits{Below: below, Effort: effort}) == Unknown {
						unknown++
					}
					work += 1 + effort - index.effort*workUnit
				}
				b.ReportMetric(float64(unknown)/float64(b.N), "unknown/op")
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(work), "ns/work")
			})
		}
	}
}
