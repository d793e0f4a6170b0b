package main

import "poppi/core"

// A workload is a task on which the learner itself is measured.
type workload struct {
	name string
	job  job
}

// workloads returns a spread of the paper's tasks and of tasks with facts alone, for the fast strategy.
func (b *bench) workloads() (list []workload) {
	add := func(name string, from generator, as func(problem) job) {
		j := as(b.generate(name, 0, from))
		j.Timeout, j.Strategy = b.timeout, core.Fast
		list = append(list, workload{name, j})
	}
	add("trains", trains(300, 0), problem.withoutInvention)
	add("noisy trains", trains(150, 0.05), problem.withoutInvention)
	add("game", game, problem.withoutInvention)
	add("robots 16", robot(16, false), problem.withInvention)
	add("robots 12, recursion", robot(12, true), problem.withInvention)
	add("robots 20, metarules", robot(20, false), problem.withMetarules)
	add("k-th 10, recursion", element(10, true), problem.withInvention)
	for _, name := range []string{"last", "len", "droplast", "sorted"} {
		add(name, puzzleNamed(name), problem.withInvention)
	}
	return list
}
