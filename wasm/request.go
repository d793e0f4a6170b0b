//go:build js && wasm

package main

import (
	"errors"
	"time"

	"github.com/hack-pad/safejs"

	"poppi/core"
)

// request is what encode in www/worker/main.ts sends.
type request struct {
	method        string
	task          core.Task
	options       core.Options
	program, goal string
}

func readRequest(value safejs.Value) (request, error) {
	var r reader
	options := r.field(value, "options")
	result := request{
		method:  read(&r, value, "method", safejs.Value.String),
		program: read(&r, value, "program", safejs.Value.String),
		goal:    read(&r, value, "goal", safejs.Value.String),
		task: core.Task{
			Background: read(&r, value, "bk", toBytes),
			Examples:   read(&r, value, "exs", toBytes),
			Bias:       read(&r, value, "bias", toBytes),
			Test:       read(&r, value, "test", toBytes),
			Files:      read(&r, value, "files", toFiles),
		},
		options: core.Options{
			Timeout:        time.Duration(read(&r, options, "timeout", safejs.Value.Float) * float64(time.Second)),
			Noisy:          read(&r, options, "noisy", safejs.Value.Bool),
			FunctionalTest: read(&r, options, "functionalTest", toOptionalBool),
			MaxVars:        read(&r, options, "maxVars", safejs.Value.Int),
			MaxBody:        read(&r, options, "maxBody", safejs.Value.Int),
			MaxClauses:     read(&r, options, "maxClauses", safejs.Value.Int),
			Strategy:       core.Strategy(read(&r, options, "strategy", safejs.Value.String)),
			Trace:          read(&r, options, "trace", safejs.Value.Int),
		},
	}
	return result, r.err
}

// reader gathers errors, so that a request reads as one expression.
type reader struct{ err error }

func (r *reader) field(object safejs.Value, name string) safejs.Value {
	value, err := object.Get(name)
	r.err = errors.Join(r.err, err)
	return value
}

// read converts a field. One that is absent gives the zero value.
func read[T any](r *reader, object safejs.Value, name string, convert func(safejs.Value) (T, error)) (result T) {
	value := r.field(object, name)
	if value.IsUndefined() {
		return result
	}
	result, err := convert(value)
	r.err = errors.Join(r.err, err)
	return result
}

func toOptionalBool(value safejs.Value) (*bool, error) {
	truth, err := value.Bool()
	return &truth, err
}

func toBytes(array safejs.Value) ([]byte, error) {
	length, err := array.Length()
	if err != nil {
		return nil, err
	}
	data := make([]byte, length)
	_, err = safejs.CopyBytesToGo(data, array)
	return data, err
}

// toFiles reads an array of {name, data}.
func toFiles(array safejs.Value) (map[string][]byte, error) {
	count, err := array.Length()
	r := reader{err}
	files := make(map[string][]byte, count)
	for i := range count {
		file, err := array.Index(i)
		if err != nil {
			return nil, err
		}
		files[read(&r, file, "name", safejs.Value.String)] = read(&r, file, "data", toBytes)
	}
	return files, r.err
}
