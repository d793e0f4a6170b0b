package core_test

import (
	"context"
	"fmt"
	"time"

	"poppi/core"
)

func ExampleLearn() {
	task := core.Task{
		Background: []byte("parent(ada,ben). parent(ben,cleo). parent(cleo,dan)."),
		Examples:   []byte("pos(grandparent(ada,cleo)). pos(grandparent(ben,dan)). neg(grandparent(ada,ben))."),
		Bias:       []byte("head_pred(grandparent,2). body_pred(parent,2)."),
	}
	result := core.Learn(context.Background(), task, core.Options{Timeout: time.Minute})
	fmt.Printf("%s, %d literals, %+v\n%s", result.Status, result.Size, result.Train, result.Program)
	// Output:
	// optimal, 3 literals, {TP:2 FN:0 TN:1 FP:0}
	// grandparent(A,B) :- parent(A,C), parent(C,B).
}

func ExampleCheck() {
	task := core.Task{
		Background: []byte("parent(ada,ben)."),
		Examples:   []byte("pos(child(ben,ada))."),
		Bias:       []byte("head_pred(child,2).\nbody_pred(parents,2)."),
	}
	for _, d := range core.Check(context.Background(), task, core.Options{}) {
		fmt.Printf("%s:%d: %s\n", d.File, d.Line, d.Message)
	}
	// Output:
	// bias.pl:2: parents/2 is not defined in the background, so no clause can use it: did you mean parent/2?
}
