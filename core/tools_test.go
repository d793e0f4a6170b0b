package core

import "testing"

func TestQuery(t *testing.T) {
	for goal, want := range map[string]string{
		"f(X,Y)":           `{"bindings":["X = a, Y = c","X = b, Y = d"],"more":false,"output":"","error":""}`,
		"?- f(a,c).":       `{"bindings":["true"],"more":false,…`,
		"f(d,_)":           `{"bindings":[],"more":false,"output":"","error":""}`,
		"X = Y, print(hi)": `{"bindings":["X = _, Y = X"],"more":false,"output":"hi","error":""}`,
		"between(1,inf,N)": `{"bindings":["N = 1",…"N = 50"],"more":true,…`,
		"repeat, fail":     `…"error":"the query was stopped after 5000000 inferences; does it loop?"}`,
		"X is foo":         `…"error":"…foo/0…"}`,
		"f(a":              `{"bindings":[],…"error":"…)…"}`,
	} {
		expectText(t, string(Query(t.Context(), files{}.task(), baseProgram, goal).JSON()), want)
	}
	expectText(t, Query(t.Context(), files{}.task(), "f(A :- g.", "true").Error, "program.pl:1:…syntax error…")
}

func TestInspectPutsMistakesFirst(t *testing.T) {
	task := files{"exs.pl": "pos(f(a,c)).\n", "test.pl": "neg(f(b,d)).\n"}.task()
	expectText(t, string(Inspect(t.Context(), task, baseProgram).JSON()),
		`{"examples":[{"goal":"f(b,d)","positive":false,"heldOut":true,"entailed":true},{"goal":"f(a,c)","positive":true,"heldOut":false,"entailed":true}],`+
			`"calls":[{"from":"f/2","to":"link/2"}]}`)
}

func TestExplainATabledProgram(t *testing.T) {
	const program = ":- table f/2.\nf(A,B) :- f(A,C), link(C,B).\nf(A,B) :- link(A,B).\n"
	task := inBackground("link(b,a).\n").task()
	expectText(t, string(Explain(t.Context(), task, program, "f(a,c)").JSON()),
		`{"goal":"f(a,c)","learned":true,"children":[{"goal":"f(a,b)","learned":true,"children":[{"goal":"link(a,b)","learned":false,"children":[]}]},`+
			`{"goal":"link(b,c)","learned":false,"children":[]}]}`)
	expectText(t, string(Explain(t.Context(), task, program, "f(d,a)").JSON()), "null")
}
