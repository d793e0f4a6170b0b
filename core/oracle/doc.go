// Package oracle checks the learner's claims of optimality. It holds only tests.
//
// They draw small tasks at random, find the cheapest program of each by trying every one, and expect the same cost
// from both strategies. Larger tasks are checked against the program that was planted in them.
// These variables of the environment choose a run:
//
//	ORACLE_SEED      the first seed; 1 by default
//	ORACLE_COUNT     the number of tasks
//	ORACLE_STRATEGY  fast or paper; both by default
//	ORACLE_DIR       where the files of a failing task are written, for bin/poppi; a temporary folder by default
package oracle
