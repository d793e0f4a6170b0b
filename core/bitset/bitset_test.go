package bitset

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestSetsAgreeWithSlices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(1, 200).Draw(t, "size")
		draw := func(name string) (Set, []int) {
			members := rapid.SliceOfDistinct(rapid.IntRange(0, size-1), rapid.ID).Draw(t, name)
			slices.Sort(members)
			set := New(size)
			for _, i := range members {
				set.Add(i)
			}
			return set, members
		}
		a, inA := draw("a")
		b, inB := draw("b")
		onlyA := slices.DeleteFunc(slices.Clone(inA), b.Has)
		if !slices.Equal(slices.Collect(a.All()), inA) || a.Len() != len(inA) || Full(size).Len() != size {
			t.Fatalf("members of %v", inA)
		}
		if a.SubsetOf(b) != (len(onlyA) == 0) || a.Meets(b) != (len(onlyA) < len(inA)) {
			t.Fatalf("comparing %v with %v", inA, inB)
		}
		a.Subtract(b)
		var walked []int
		for i := a.Next(0); i >= 0; i = a.Next(i + 1) {
			walked = append(walked, i)
		}
		if !slices.Equal(walked, onlyA) {
			t.Fatalf("%v less %v is %v", inA, inB, walked)
		}
	})
}
