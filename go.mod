module poppi

go 1.26.8

require (
	github.com/crillab/gophersat v1.4.0 // indirect
	github.com/hack-pad/safejs v0.1.0 // indirect
	pgregory.net/rapid v1.3.0 // indirect
)
