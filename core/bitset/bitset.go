// Package bitset holds sets of small integers, such as the examples that a clause covers.
package bitset

import (
	"iter"
	"math/bits"
)

// Set is a set of integers from 0. Sets that meet in one operation have the same length.
type Set []uint64

// Words is the length of a set that can hold 0..size-1.
func Words(size int) int { return (size + 63) >> 6 }

// New returns an empty set that can hold 0..size-1.
func New(size int) Set { return make(Set, Words(size)) }

// Full returns the set of 0..size-1.
func Full(size int) Set {
	set := New(size)
	set.Fill(size)
	return set
}

// Fill makes s, of length Words(size), the set of 0..size-1.
func (s Set) Fill(size int) {
	for i := range s {
		s[i] = ^uint64(0)
	}
	if size&63 != 0 {
		s[len(s)-1] = 1<<(size&63) - 1
	}
}

// Has reports whether i is in the set.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i in the set.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of the set.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// Len counts the members.
func (s Set) Len() (count int) {
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// IsEmpty reports whether the set has no member.
func (s Set) IsEmpty() bool {
	for _, word := range s {
		if word != 0 {
			return false
		}
	}
	return true
}

// Next returns the least member from start on, or -1.
func (s Set) Next(start int) int {
	for i, skip := start>>6, start&63; i < len(s); i, skip = i+1, 0 {
		if word := s[i] >> skip; word != 0 {
			return i<<6 + skip + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// All yields the members in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// SubsetOf reports whether every member is in other.
func (s Set) SubsetOf(other Set) bool {
	for i, word := range s {
		if word&^other[i] != 0 {
			return false
		}
	}
	return true
}

// Meets reports whether some member is in other.
func (s Set) Meets(other Set) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

// Unite adds the members of other.
func (s Set) Unite(other Set) {
	for i := range s {
		s[i] |= other[i]
	}
}

// Intersect keeps the members that other has too.
func (s Set) Intersect(other Set) {
	for i := range s {
		s[i] &= other[i]
	}
}

// Subtract takes out the members of other.
func (s Set) Subtract(other Set) {
	for i := range s {
		s[i] &^= other[i]
	}
}

// NextCommon returns the least member in [from, to) that other has too, or -1. other may be longer.
func (s Set) NextCommon(other Set, from, to int) int {
	for i, skip := from>>6, from&63; i<<6 < to; i, skip = i+1, 0 {
		if word := (s[i] & other[i]) >> skip; word != 0 {
			if found := i<<6 + skip + bits.TrailingZeros64(word); found < to {
				return found
			}
			break
		}
	}
	return -1
}

// CountOutside counts the members that other lacks, but may stop once they are more than enough.
func (s Set) CountOutside(other Set, enough int) (count int) {
	for i := 0; i < len(s) && count <= enough; i++ {
		count += bits.OnesCount64(s[i] &^ other[i])
	}
	return count
}

// Narrow keeps the members that other has too, unless none would be left. It reports whether it did.
func (s Set) Narrow(other Set) bool {
	meets := s.Meets(other)
	if meets {
		s.Intersect(other)
	}
	return meets
}
