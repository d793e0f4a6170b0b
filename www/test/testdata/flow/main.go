// Command flow prints the results of every kind of control flow that the build's rewriting of WebAssembly must keep.
package main

import (
	"iter"
	"runtime"
)

// tangle has a loop with two ways in, and yields inside it.
func tangle(n int) (sum int) {
	if n%2 == 0 {
		goto even
	}
odd:
	sum += n
	runtime.Gosched()
	n--
even:
	sum ^= n << 2
	if n--; n > 0 {
		goto odd
	}
	return sum
}

func nested(size int) (sum int) {
rows:
	for i := range size {
		for j := range size {
			for k := j; k < size; k++ {
				switch {
				case (i+k)%11 == 0:
					runtime.Gosched()
					continue rows
				case i*j > 300:
					break rows
				case k%3 == 0:
					sum += deep(k)
				}
				sum += i ^ j
			}
		}
	}
	return sum
}

// deep outgrows its stack.
func deep(n int) int {
	var pad [40]int
	if pad[n%40] = n; n == 0 {
		return 0
	}
	return deep(n-1) + pad[n%40]
}

func recovered(kind int) (result int) {
	for i := range kind % 3 {
		defer func() { result += i + 1 }()
	}
	defer func() {
		if recover() != nil {
			result = -kind * 10
		}
	}()
	var missing *int
	var boxed any = "text"
	for i := 0; ; i++ {
		switch kind {
		case 0:
			result += []int{1, 2}[i]
		case 1:
			result += *missing
		case 2:
			result += 100 / (3 - i)
		case 3:
			result += boxed.(int)
		case 4:
			panic("thrown")
		default:
			return 7
		}
	}
}

// openCoded recovers through a defer that the compiler has inlined.
func openCoded(items []int) (sum int) {
	defer func() { _ = recover() }()
	for i := 0; ; i++ {
		sum += items[i]
	}
}

func squares(yield func(int) bool) {
	for i := 0; yield(i * i); i++ {
	}
}

func collected() (sum int) {
	kept := map[int][]int{}
	for i := range 20000 {
		kept[i%50] = append(make([]int, 0, 100), i)
		if i%5000 == 0 {
			runtime.GC()
		}
	}
	for _, items := range kept {
		sum += items[0]
	}
	return sum
}

func main() {
	println(tangle(20), tangle(21), nested(30), deep(5000), openCoded([]int{1, 2, 3}), collected())
	for kind := range 6 {
		println(recovered(kind))
	}
	next, stop := iter.Pull(squares)
	defer stop()
	for square := range squares {
		pulled, _ := next()
		if println(square, pulled); square > 10 {
			break
		}
	}
}
